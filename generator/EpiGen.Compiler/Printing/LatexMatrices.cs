using System.Globalization;

namespace EpiGen.Compiler.Printing;

internal readonly record struct MatrixCell(int Row, int Column, Formula Value);

/// <summary>
/// Makes a matrix fit: at full size, else a little smaller, else with its widest entries named and listed below it.
/// </summary>
internal static class LatexMatrices
{
    public const int MostRows = 16;

    private const int MostListed = 24;
    private const int MostListedOfMany = 7;
    private const int MostNamedGladly = 12;
    private const int MostColumnsOfAmsmath = 10;
    private const double SmallestScale = 0.8;
    private const double SmallestLegibleScale = 0.6;

    // In ems.
    private const double ColumnGap = 1;
    private const double BracketsWidth = 1.8;
    private const double WidestNeverNamed = 2.5;

    private static readonly Formula Zero = Formula.Atom("0", 0.5);

    /// <param name="entries">Those other than zero, row by row. The ones that are not needed are never made.</param>
    /// <param name="letter">What to call the entries that are taken out.</param>
    public static Formula Of(int rows, int columns, IEnumerable<MatrixCell> entries, double room, char letter)
    {
        if (Math.Max(rows, columns) > MostRows && !double.IsInfinity(room))
            return Listed(rows, columns, [.. entries.Take(MostListed + 1)], letter);

        List<MatrixCell> all = [.. entries];
        Formula[][] whole = Grid(rows, columns, all);
        Formula[][] cells = Grid(rows, columns, all);
        HashSet<(int Row, int Column)> named = NameWidest(cells, all, room, letter);

        // Small print is better than a legend of many entries, up to a point.
        if (named.Count > MostNamedGladly && WidthOf(whole) * SmallestLegibleScale <= room)
            return Bracketed(whole, room);
        if (named.Count > MostListed)
            return Listed(rows, columns, all, letter);

        IEnumerable<MatrixCell> takenOut = all.Where(entry => named.Contains((entry.Row, entry.Column)));
        return Bracketed(cells, room) with { Legend = [.. takenOut.Select(entry => Equation(letter, entry))] };
    }

    private static Formula[][] Grid(int rows, int columns, List<MatrixCell> entries)
    {
        Formula[][] cells = [.. Enumerable.Range(0, rows).Select(_ => Enumerable.Repeat(Zero, columns).ToArray())];
        foreach (MatrixCell entry in entries)
            cells[entry.Row][entry.Column] = entry.Value;
        return cells;
    }

    private static int ColumnsOf(Formula[][] cells) => cells.Length == 0 ? 0 : cells[0].Length;

    private static double WidthOf(Formula[][] cells)
    {
        int columns = ColumnsOf(cells);
        double content = Enumerable.Range(0, columns).Sum(j => cells.Max(row => row[j].Width));
        return BracketsWidth + ColumnGap * (columns - 1) + content;
    }

    /// <summary>Puts names for the widest cells until the matrix fits, and returns their places.</summary>
    private static HashSet<(int, int)> NameWidest(Formula[][] cells, List<MatrixCell> all, double room, char letter)
    {
        HashSet<(int, int)> named = [];
        IEnumerable<MatrixCell> wide = all.Where(entry => entry.Value.Width > WidestNeverNamed);
        foreach (MatrixCell entry in wide.OrderByDescending(entry => entry.Value.Width))
        {
            // Once a legend is needed anyway, it may as well bring the matrix to its full size.
            double scale = named.Count == 0 ? SmallestScale : 1;
            if (WidthOf(cells) * scale <= room)
                break;
            named.Add((entry.Row, entry.Column));
            cells[entry.Row][entry.Column] = Name(letter, entry);
        }

        return named;
    }

    private static Formula Bracketed(Formula[][] cells, double room)
    {
        bool hasFractions = cells.SelectMany(row => row).Any(cell => cell.Height >= Formula.Stacked);
        IEnumerable<string> rows = cells.Select(row => string.Join(" & ", row.Select(Cell)));
        string body = string.Join(hasFractions ? " \\\\[2.5ex]\n" : " \\\\\n", rows);
        int columns = ColumnsOf(cells);
        string format = "@{}" + new string('c', columns) + "@{}";
        string tex =
            columns <= MostColumnsOfAmsmath
                ? $"\\begin{{pmatrix}}\n{body}\n\\end{{pmatrix}}"
                : $"\\left(\\begin{{array}}{{{format}}}\n{body}\n\\end{{array}}\\right)";
        return Formula.Atom(tex, WidthOf(cells)).ShrunkTo(room) with { Height = Formula.Tall };
    }

    /// <summary>A name for the whole matrix, with its first entries in the legend.</summary>
    private static Formula Listed(int rows, int columns, List<MatrixCell> first, char letter)
    {
        bool isCutShort = first.Count > MostListed;
        IEnumerable<MatrixCell> listed = first.Take(isCutShort ? MostListedOfMany : MostListed);
        Formula rest = LatexSymbols.Words(isCutShort ? "and so on" : "all other entries are 0");
        string size = FormattableString.Invariant($@"{rows} \times {columns}");
        return Formula.Atom($@"(\mathsf{{{letter}}}_{{ij}})_{{{size}}}", 6) with
        {
            Height = Formula.Tall,
            Legend = [.. listed.Select(entry => Equation(letter, entry)), rest],
        };
    }

    // After \\ an opening square bracket would be read as a length.
    private static string Cell(Formula cell) =>
        cell.Tex.StartsWith("[", StringComparison.Ordinal) ? $"{{{cell.Tex}}}" : cell.Tex;

    private static Formula Equation(char letter, MatrixCell entry) => Name(letter, entry).Equal(entry.Value);

    private static Formula Name(char letter, MatrixCell entry)
    {
        string row = (entry.Row + 1).ToString(CultureInfo.InvariantCulture);
        string column = (entry.Column + 1).ToString(CultureInfo.InvariantCulture);
        string place = row.Length == 1 && column.Length == 1 ? row + column : $"{row},{column}";
        return Formula.Atom($@"\mathsf{{{letter}}}_{{{place}}}", 0.6 + 0.4 * place.Length);
    }
}
