using EpiGen.Compiler.Printing;

namespace EpiGen.Report.Latex;

/// <summary>The content of a table's cell, with its width on one line in ems.</summary>
internal sealed record Cell(string Tex, double Width)
{
    private const double WidestFormula = 14;

    public static Cell Text(string? text) =>
        new(LatexText.Escape(text ?? ""), text is null ? 0 : 0.92 * LatexSymbols.Words(text).Width);

    public static Cell Math(Formula formula)
    {
        Formula fitted = LineBreaker.Widest(formula) > WidestFormula ? formula.ShrunkTo(WidestFormula) : formula;
        return new(LatexProse.InLine(fitted), fitted.Width);
    }

    /// <summary>Several cells in one, with commas between them.</summary>
    public static Cell List(IReadOnlyList<Cell> items) =>
        new(string.Join(", ", items.Select(item => item.Tex)), items.Sum(item => item.Width + 0.6));

    public static Cell Number(double value, int digits = 7) => Math(LatexNumbers.Of(value, digits));
}

/// <summary>A table whose columns have widths fixed here, so that one pass of LaTeX is enough even if it runs over pages.</summary>
internal sealed class Table
{
    private const int MostRowsOfFloat = 32;
    private const int MostRowsUnfolded = 16;
    private const int MostRows = 160;
    private const double Gap = 1.2;

    private readonly double[] _widths;
    private readonly double[] _natural;
    private readonly bool[] _isRight;

    /// <param name="columns">Headings. One that starts with a space is set flush right. A column without content is left out.</param>
    public Table(IReadOnlyList<string> columns, IEnumerable<Cell[]> rows)
    {
        List<Cell[]> all = [.. rows];
        int[] kept = [.. Enumerable.Range(0, columns.Count).Where(j => all.Any(row => row[j].Tex.Length > 0))];
        Omitted = Math.Max(0, all.Count - MostRows);
        all = [.. all.Take(MostRows)];
        double Natural(int j) => 0.3 + Math.Max(0.55 * columns[j].Length, 1.05 * all.Max(row => row[j].Width));

        // A long and narrow table is folded into parts that stand side by side.
        int parts = Math.Clamp(
            (int)(Page.FullWidth / kept.Sum(j => Natural(j) + Gap)),
            1,
            1 + (all.Count - 1) / MostRowsUnfolded
        );
        int height = (all.Count + parts - 1) / parts;
        (int Part, int Column)[] places =
        [
            .. Enumerable.Range(0, parts).SelectMany(part => kept.Select(j => (part, j))),
        ];
        _isRight = [.. places.Select(place => columns[place.Column].StartsWith(' '))];
        _natural = [.. places.Select(place => Natural(place.Column))];
        List<Cell[]> folded =
        [
            .. Enumerable
                .Range(0, height)
                .Select(i =>
                    places
                        .Select(place =>
                            all.ElementAtOrDefault(place.Part * height + i)?[place.Column] ?? Cell.Text(null)
                        )
                        .ToArray()
                ),
        ];

        // Columns that fit in an equal share keep their width, and the others share what is left.
        double room = Page.FullWidth - Gap * places.Length;
        _widths = new double[places.Length];
        foreach ((int done, int j) in Enumerable.Range(0, places.Length).OrderBy(j => _natural[j]).Index())
            room -= _widths[j] = Math.Min(_natural[j], room / (places.Length - done));

        Heading = string.Join(" & ", places.Select(place => columns[place.Column].Trim()));
        Rows = folded.ConvertAll(row => string.Join(" & ", row.Zip(_widths, Fitted)));
        IsLong =
            folded.Sum(row => row.Zip(_widths, (cell, width) => Math.Ceiling(cell.Width / width)).Max())
            > MostRowsOfFloat;
    }

    public string Heading { get; }

    public List<string> Rows { get; }

    public int Omitted { get; }

    /// <summary>Whether it may need more than a page.</summary>
    public bool IsLong { get; }

    public string Columns =>
        string.Concat(
            _widths.Select(
                (width, j) =>
                    !IsLong && width >= _natural[j]
                        ? _isRight[j]
                            ? "r"
                            : "l"
                        : $@">{{\{(_isRight[j] ? "raggedleft" : "raggedright")}\arraybackslash}}p{{{LatexNumbers.Plain(width)}em}}"
            )
        );

    /// <summary>The table alone, for a manuscript's own float.</summary>
    public string Tabular() => Templates.Render("table", new { Table = this, Caption = (string?)null });

    public string WithCaption(string caption) => Templates.Render("table", new { Table = this, Caption = caption });

    private static string Fitted(Cell cell, double width) =>
        cell.Width > width && cell.Width < 1.5 * width + 4 && cell.Tex.StartsWith('$')
            ? $@"\EpiFit{{{cell.Tex}}}"
            : cell.Tex;
}
