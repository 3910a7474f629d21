using EpiGen.Compiler.Printing;
using Sides = (EpiGen.Compiler.Printing.Formula Left, EpiGen.Compiler.Printing.Formula Right);

namespace EpiGen.Report.Latex;

/// <summary>Sets formulas on lines of their own, in the environments of amsmath.</summary>
/// <param name="Width">The width of the text, in ems.</param>
internal sealed record LatexDisplays(double Width)
{
    private const double ColumnGap = 2;
    private const double CommaAndGap = 2.3;
    private const double WidestLeftSide = 5.5;

    private static readonly int[] ColumnCounts = [2, 3, 4];

    /// <summary>Leaves room for a short left side and a relation beside the widest fraction.</summary>
    public Typesetter Setter => new(MathStyle.Display, Room - Math.Min(WidestLeftSide, Room / 8));

    /// <summary>The most that a formula may take of a line of text.</summary>
    public double WidestInLine => 0.9 * Width;

    // Widths are estimates, so a twentieth of the line stays free.
    private double Room => 0.95 * Width;

    /// <summary>Equations on one line, however wide they are.</summary>
    public static string SideBySide(IReadOnlyList<Formula> equations, string punctuation) =>
        Align(string.Join(", &\n", equations.Select(Split).Select(Cell)), punctuation);

    /// <summary>One formula, followed by its legend if it has one.</summary>
    public string Display(Formula formula, string punctuation)
    {
        List<string> rows = Rows(formula);
        string end = formula.Legend.IsEmpty ? punctuation : ",";
        string display = rows.Count == 1 ? OneLine(rows[0], end) : Align(Tex.Rows(rows), end);
        return formula.Legend.IsEmpty ? display : Tex.Lines(display, "where", Packed(formula.Legend, punctuation));
    }

    /// <summary>The formula as a box, for a table's cell or a macro. Its legend follows in further rows.</summary>
    public string Box(Formula formula, string punctuation = "")
    {
        List<string> rows = formula.Legend.IsEmpty
            ? Rows(formula)
            : [.. formula.Legend.Prepend(formula).SelectMany(Hanging)];
        rows[^1] += punctuation;
        return rows.Count == 1 ? rows[0] : Tex.Environment("aligned", Tex.Rows(rows), "[t]");
    }

    /// <summary>Equations one below the other, aligned at their first relation, with commas between them.</summary>
    public string Stacked(IReadOnlyList<Formula> equations, string punctuation)
    {
        if (equations.Count != 1 && !HaveLegend(equations))
            return Align(Tex.Rows(AlignedRows(equations)), punctuation);

        // A legend stands right below its matrix.
        int last = equations.Count - 1;
        IEnumerable<string> displays = equations.Select(
            (equation, i) => Display(equation, i < last ? "," : punctuation)
        );
        return string.Join("\nand\n", displays);
    }

    /// <summary>Like <see cref="Stacked"/>, with a number on the last line of each equation.</summary>
    public string Numbered(IReadOnlyList<Formula> equations, string punctuation)
    {
        const double WidthOfNumber = 2.5;
        if (HaveLegend(equations))
            return Stacked(equations, punctuation);

        List<string> rows = (this with { Width = Width - WidthOfNumber }).AlignedRows(equations);
        bool EndsEquation(int row) => row == rows.Count - 1 || rows[row].EndsWith(',');
        return Tex.Environment(
            "align",
            Tex.Rows(rows.Select((row, i) => EndsEquation(i) ? row : row + @" \notag")) + punctuation
        );
    }

    /// <summary>The rows of <see cref="Stacked"/>, for another environment.</summary>
    public List<string> AlignedRows(IReadOnlyList<Formula> equations)
    {
        List<Sides> all = [.. equations.Select(Split).Select(sides => (sides.Left.ShrunkTo(Room / 3), sides.Right))];
        double rest = Room - all.Max(sides => sides.Left.Width);
        List<string> rows = [];
        foreach (Sides sides in all)
        {
            if (rows.Count > 0)
                rows[^1] += ",";
            rows.AddRange(AlignedLines(sides.Left.Tex, LineBreaker.Break(sides.Right, rest)));
        }

        return rows;
    }

    /// <summary>Short equations side by side, as many to a line as fit.</summary>
    public string Packed(IReadOnlyList<Formula> equations, string punctuation)
    {
        bool fitOneLine = equations.Sum(equation => equation.Width + CommaAndGap) <= Room + ColumnGap;
        if (fitOneLine && !HaveLegend(equations))
            return OneLine(string.Join(", \\qquad\n", equations.Select(equation => equation.Tex)), punctuation);

        // As few rows as can be, and then as even as can be: four equations are two and two, not three and one.
        IEnumerable<int> counts = ColumnCounts.Where(columns => columns < equations.Count);
        foreach (int columns in counts.OrderBy(columns => (equations.Count - 1) / columns))
        {
            if (InColumns(equations, columns, punctuation) is { } tex)
                return tex;
        }

        return Stacked(equations, punctuation);
    }

    /// <summary>The first half of the equations beside the second, or all stacked if they do not fit.</summary>
    public string Paired(IReadOnlyList<Formula> equations, string punctuation)
    {
        int half = equations.Count / 2;
        List<Formula> rowByRow = [];
        for (int row = 0; row < half; row++)
            rowByRow.AddRange(equations[row], equations[half + row]);
        return InColumns(rowByRow, 2, punctuation) ?? Stacked(equations, punctuation);
    }

    private static bool HaveLegend(IReadOnlyList<Formula> equations) =>
        equations.Any(equation => !equation.Legend.IsEmpty);

    private static string OneLine(string line, string punctuation) => Tex.Lines(@"\[", line + punctuation, @"\]");

    private static string Align(string rows, string punctuation) => Tex.Environment("align*", rows + punctuation);

    private static string Cell(Sides sides) => $"{sides.Left.Tex} &{sides.Right.Tex}";

    /// <summary>A further relation stands under the first; anything else is indented.</summary>
    private static List<string> AlignedLines(string left, List<string> lines)
    {
        List<string> rows = [$"{left} &{lines[0]}".TrimStart()];
        foreach (string line in lines.Skip(1))
        {
            // An empty group before a sign makes TeX space it as an operator.
            string operand = line[0] is '+' or '-' ? "{}" : "";
            rows.Add(left.Length > 0 && line[0] == '=' ? $"&{line}" : $@"&\quad {operand}{line}");
        }

        return rows;
    }

    /// <summary>At the first relation. A formula without one is all on the right.</summary>
    private static Sides Split(Formula formula)
    {
        int beforeRelation = formula.Runs.TakeWhile(run => run.BreakCost != 0).Count();
        int at = beforeRelation == formula.Runs.Length ? 0 : beforeRelation;
        return (formula with { Runs = formula.Runs[..at] }, formula with { Runs = formula.Runs[at..] });
    }

    /// <summary>Equations row by row in columns; null if they do not fit.</summary>
    private string? InColumns(IReadOnlyList<Formula> equations, int columns, string punctuation)
    {
        List<Sides> all = [.. equations.Select(Split)];
        double width = 0;
        for (int column = 0; column < columns; column++)
        {
            List<Sides> inColumn = [.. all.Where((_, i) => i % columns == column)];
            width += inColumn.Max(sides => sides.Left.Width) + inColumn.Max(sides => sides.Right.Width) + ColumnGap;
        }

        if (width > Room || HaveLegend(equations))
            return null;
        IEnumerable<string> rows = all.Select(Cell).Chunk(columns).Select(cells => string.Join(", & ", cells));
        return Align(string.Join(", \\\\\n", rows), punctuation);
    }

    private List<string> Rows(Formula formula)
    {
        if (formula.Width <= Room)
            return [formula.Tex];
        (Formula left, Formula right) = Split(formula);
        bool canAlign = left.Width < Room / 4 && LineBreaker.Widest(right) + left.Width + 1 <= Room;
        List<string> rows = canAlign
            ? AlignedLines(left.Tex, LineBreaker.Break(right, Room - left.Width))
            : Hanging(formula);
        return rows.Count == 1 ? [formula.ShrunkTo(Room).Tex] : rows;
    }

    private List<string> Hanging(Formula formula) => AlignedLines("", LineBreaker.Break(formula, Room));
}
