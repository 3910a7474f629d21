namespace EpiGen.Compiler.Printing;

/// <summary>Sets formulas on lines of their own, in the environments of amsmath.</summary>
/// <param name="Width">The width of the text, in ems.</param>
internal sealed record LatexDisplays(double Width)
{
    // Widths are estimates, so a twentieth of the line stays free.
    private double Room => 0.95 * Width;

    /// <summary>Leaves room for a short left side and a relation beside the widest fraction.</summary>
    public Typesetter Setter => new(MathStyle.Display, Room - Math.Min(5.5, Room / 8));

    /// <summary>One formula, followed by its legend if it has one.</summary>
    public string Display(Formula formula, string punctuation = "")
    {
        List<string> rows = Rows(formula);
        string end = formula.Legend.IsEmpty ? punctuation : ",";
        string display = rows.Count == 1 ? $"\\[\n{rows[0]}{end}\n\\]" : Environment("align*", rows, end);
        return display + Where(formula.Legend, punctuation);
    }

    /// <summary>The formula as a box, for a table's cell or a macro. Its legend follows in further rows.</summary>
    public string Box(Formula formula, string punctuation = "")
    {
        List<string> rows = formula.Legend.IsEmpty
            ? Rows(formula)
            : [.. formula.Legend.Prepend(formula).SelectMany(Hanging)];
        rows[^1] += punctuation;
        return rows.Count == 1 ? rows[0] : $"\\begin{{aligned}}[t]\n{string.Join(" \\\\\n", rows)}\n\\end{{aligned}}";
    }

    /// <summary>Equations one below the other, aligned at their first relation, with commas between them.</summary>
    public string System(IReadOnlyList<Formula> equations, string punctuation = ".")
    {
        // A legend stands right below its matrix.
        return equations.Count == 1 || equations.Any(equation => !equation.Legend.IsEmpty)
            ? string.Join(
                "\nand\n",
                equations.Select((equation, i) => Display(equation, i < equations.Count - 1 ? "," : punctuation))
            )
            : Environment("align*", AlignedRows(equations, ","), punctuation);
    }

    /// <summary>The rows of <see cref="System"/>, for another environment.</summary>
    public List<string> AlignedRows(IReadOnlyList<Formula> equations, string separator)
    {
        double third = Room / 3;
        List<(Formula Left, Formula Right)> sides =
        [
            .. equations.Select(Split).Select(side => (side.Left.ShrunkTo(third), side.Right)),
        ];
        double rest = Room - sides.Max(side => side.Left.Width);
        return
        [
            .. sides.SelectMany(
                (side, i) =>
                {
                    List<string> rows = Align(side.Left.Tex, LineBreaker.Break(side.Right, rest));
                    rows[^1] += i < sides.Count - 1 ? separator : "";
                    return rows;
                }
            ),
        ];
    }

    /// <summary>Short equations side by side, as many to a line as fit.</summary>
    public string Several(IReadOnlyList<Formula> equations, string punctuation = ".")
    {
        if (
            equations.Sum(equation => equation.Width + 2.3) <= Room + 2
            && equations.All(equation => equation.Legend.IsEmpty)
        )
            return $"\\[\n{string.Join(", \\qquad\n", equations.Select(equation => equation.Tex))}{punctuation}\n\\]";

        // As few rows as can be, and then as even as can be: four equations are two and two, not three and one.
        IEnumerable<int> counts = Enumerable
            .Range(2, 3)
            .Where(columns => columns < equations.Count)
            .OrderBy(columns => (equations.Count - 1) / columns);
        return counts
            .Select(columns => InColumns(equations, columns, punctuation))
            .FirstOrDefault(tex => tex is not null)
            ?? System(equations, punctuation);
    }

    /// <summary>Equations row by row in columns; null if they do not fit.</summary>
    public string? InColumns(IReadOnlyList<Formula> equations, int columns, string punctuation = ".")
    {
        List<(Formula Left, Formula Right)> sides = [.. equations.Select(Split)];
        ILookup<int, (Formula Left, Formula Right)> places = Enumerable
            .Range(0, sides.Count)
            .ToLookup(i => i % columns, i => sides[i]);
        if (
            places.Sum(column => column.Max(side => side.Left.Width) + column.Max(side => side.Right.Width) + 2) > Room
            || equations.Any(equation => !equation.Legend.IsEmpty)
        )
        {
            return null;
        }

        IEnumerable<string> cells = sides.Select(
            (side, i) =>
                $"{side.Left.Tex} &{side.Right.Tex}{(i == sides.Count - 1 ? "" : (i + 1) % columns == 0 ? ", \\\\\n" : ", & ")}"
        );
        return Environment("align*", [string.Concat(cells)], punctuation);
    }

    private string Where(ImmutableArray<Formula> legend, string punctuation) =>
        legend.IsEmpty ? "" : $"\nwhere\n{Several(legend, punctuation)}";

    private List<string> Rows(Formula formula)
    {
        if (formula.Width <= Room)
            return [formula.Tex];
        (Formula left, Formula right) = Split(formula);
        List<string> rows =
            left.Width < Room / 4 && LineBreaker.Widest(right) + left.Width + 1 <= Room
                ? Align(left.Tex, LineBreaker.Break(right, Room - left.Width))
                : Hanging(formula);
        return rows.Count == 1 ? [formula.ShrunkTo(Room).Tex] : rows;
    }

    private List<string> Hanging(Formula formula) => Align("", LineBreaker.Break(formula, Room));

    // A further relation stands under the first; anything else is indented.
    private static List<string> Align(string left, List<string> lines) =>
        [
            .. lines.Select(
                (line, i) =>
                    i == 0 ? $"{left} &{line}".TrimStart()
                    : left.Length > 0 && line[0] == '=' ? $"&{line}"
                    : $@"&\quad {(line[0] is '+' or '-' ? "{}" : "")}{line}"
            ),
        ];

    private static (Formula Left, Formula Right) Split(Formula formula)
    {
        int at = formula.Runs.TakeWhile(run => run.BreakCost != 0).Count();
        at = at == formula.Runs.Length ? 0 : at;
        return (formula with { Runs = [.. formula.Runs.Take(at)] }, formula with { Runs = [.. formula.Runs.Skip(at)] });
    }

    private static string Environment(string name, List<string> rows, string punctuation) =>
        $"\\begin{{{name}}}\n{string.Join(" \\\\\n", rows)}{punctuation}\n\\end{{{name}}}";
}
