using System.Globalization;

namespace EpiGen.Compiler.Printing;

/// <summary>Makes a matrix fit: at full size, else a little smaller, else with its widest entries named and listed below it.</summary>
internal static class LatexMatrices
{
    public const int MostRows = 16;

    private const int MostListed = 24;
    private const double SmallestScale = 0.8;
    private const double SmallestLegibleScale = 0.6;
    private const double ColumnGap = 1;

    /// <param name="entries">The entries other than zero, row by row. Those that are not needed are never made.</param>
    /// <param name="letter">What to call the entries that are taken out.</param>
    public static Formula Of(
        int rows,
        int columns,
        IEnumerable<(int Row, int Column, Formula Value)> entries,
        double room,
        char letter
    )
    {
        if (Math.Max(rows, columns) > MostRows && !double.IsInfinity(room))
            return Listed(rows, columns, [.. entries.Take(MostListed + 1)], letter);

        Formula[][] cells =
        [
            .. Enumerable.Range(0, rows).Select(_ => Enumerable.Repeat(Formula.Atom("0", 0.5), columns).ToArray()),
        ];
        List<(int Row, int Column, Formula Value)> all = [.. entries];
        all.ForEach(entry => cells[entry.Row][entry.Column] = entry.Value);
        double Width() =>
            1.8 + ColumnGap * (columns - 1) + Enumerable.Range(0, columns).Sum(j => cells.Max(row => row[j].Width));

        Formula[][] whole = [.. cells.Select(row => row.ToArray())];
        double wholeWidth = Width();
        HashSet<(int, int)> named = [];
        foreach (var entry in all.Where(entry => entry.Value.Width > 2.5).OrderByDescending(entry => entry.Value.Width))
        {
            // Once a legend is needed anyway, it may as well bring the matrix to its full size.
            if (Width() * (named.Count == 0 ? SmallestScale : 1) <= room)
                break;
            named.Add((entry.Row, entry.Column));
            cells[entry.Row][entry.Column] = Name(letter, entry.Row, entry.Column);
        }

        // Small print is better than a legend of many entries, up to a point.
        if (named.Count > MostListed / 2 && wholeWidth * SmallestLegibleScale <= room)
            (cells, named) = (whole, []);
        if (named.Count > MostListed)
            return Listed(rows, columns, all, letter);

        bool isStacked = cells.Any(row => row.Any(cell => cell.Height >= Formula.Stacked));
        string body = string.Join(
            isStacked ? " \\\\[2.5ex]\n" : " \\\\\n",
            cells.Select(row => string.Join(" & ", row.Select(Cell)))
        );

        // amsmath's matrices stop at ten columns.
        string tex =
            columns <= 10
                ? $"\\begin{{pmatrix}}\n{body}\n\\end{{pmatrix}}"
                : $"\\left(\\begin{{array}}{{@{{}}{new string('c', columns)}@{{}}}}\n{body}\n\\end{{array}}\\right)";
        return Formula.Atom(tex, Width()).ShrunkTo(room) with
        {
            Height = Formula.Tall,
            Legend =
            [
                .. all.Where(entry => named.Contains((entry.Row, entry.Column)))
                    .Select(entry => Equation(letter, entry)),
            ],
        };
    }

    private static Formula Listed(int rows, int columns, List<(int Row, int Column, Formula Value)> first, char letter)
    {
        Formula rest = LatexSymbols.Words(first.Count > MostListed ? "and so on" : "all other entries are 0");
        string size = FormattableString.Invariant($@"{rows} \times {columns}");
        return Formula.Atom($@"(\mathsf{{{letter}}}_{{ij}})_{{{size}}}", 6) with
        {
            Height = Formula.Tall,
            Legend =
            [
                .. first
                    .Take(first.Count > MostListed ? MostListed / 3 - 1 : MostListed)
                    .Select(entry => Equation(letter, entry)),
                rest,
            ],
        };
    }

    // After \\ an opening square bracket would be read as a length.
    private static string Cell(Formula cell) =>
        cell.Tex.StartsWith("[", StringComparison.Ordinal) ? $"{{{cell.Tex}}}" : cell.Tex;

    private static Formula Equation(char letter, (int Row, int Column, Formula Value) entry) =>
        Name(letter, entry.Row, entry.Column).Equal(entry.Value);

    private static Formula Name(char letter, int row, int column)
    {
        string place = string.Join(
            Math.Max(row, column) < 9 ? "" : ",",
            new[] { row, column }.Select(k => (k + 1).ToString(CultureInfo.InvariantCulture))
        );
        return Formula.Atom($@"\mathsf{{{letter}}}_{{{place}}}", 0.6 + 0.4 * place.Length);
    }
}
