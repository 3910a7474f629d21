using EpiGen.Algebra;
using EpiGen.Compiler.Printing;
using EpiGen.Report.Documents;

namespace EpiGen.Report.Latex;

/// <summary>
/// Sets a table. The widths of its columns, in ems, are fixed here, so that one pass of LaTeX is enough even if it runs
/// over pages.
/// </summary>
internal sealed class LatexTable
{
    private const int MostLinesOfFloat = 32;
    private const int MostRowsUnfolded = 16;
    private const int MostRows = 160;
    private const double Gap = 1.2;
    private const double WidestFormula = 14;

    private readonly Table _table;
    private readonly LatexColumn _page;
    private readonly LatexColumn _inCell;
    private readonly List<Column> _columns = [];
    private readonly List<double> _naturalWidths = [];
    private readonly double[] _widths;
    private readonly List<SetCell[]> _rows;

    public LatexTable(Table table, LatexColumn page)
    {
        _table = table;
        _page = page;
        _inCell = page with { WidestInLine = WidestFormula };
        List<SetCell[]> rows = [.. table.Rows.Take(MostRows).Select(row => row.Select(Set).ToArray())];
        double[] natural =
        [
            .. table.Columns.Select((column, j) => NaturalWidth(column, rows.Max(row => row[j].Width))),
        ];

        // A long and narrow table is folded into parts that stand side by side.
        int partsThatFit = (int)(LatexColumn.FullWidth / natural.Sum(width => width + Gap));
        int parts = Math.Clamp(partsThatFit, 1, 1 + (rows.Count - 1) / MostRowsUnfolded);
        for (int part = 0; part < parts; part++)
        {
            _columns.AddRange(table.Columns);
            _naturalWidths.AddRange(natural);
        }

        _rows = Folded(rows, parts);
        _widths = Shared(_naturalWidths);
    }

    private bool MayNeedPages => _rows.Sum(LinesOf) > MostLinesOfFloat;

    /// <summary>The table alone, for a manuscript's own float.</summary>
    public string Tabular() =>
        Tex.Command("EpiFit", Tex.Environment("tabular", Tex.Lines(Heading(), Body()), ColumnFormats()));

    public string WithCaption()
    {
        string caption = Tex.Command("caption", _page.Of(_table.Caption));
        if (!MayNeedPages)
            return Tex.Environment("table", Tex.Lines(@"\centering", caption, Tabular()), "[!htbp]");
        string body = Tex.Lines(caption + @" \\", Heading(), @"\endfirsthead", Heading(), @"\endhead", Body());
        return Tex.Environment("longtable", body, ColumnFormats());
    }

    private static double NaturalWidth(Column column, double widestCell)
    {
        // A heading that is flush right keeps a space from the column before it.
        int characters = column.Heading.Length + (column.IsNumeric ? 1 : 0);
        return 0.3 + Math.Max(0.55 * characters, 1.05 * widestCell);
    }

    private static List<SetCell[]> Folded(List<SetCell[]> rows, int parts)
    {
        int height = (rows.Count + parts - 1) / parts;
        SetCell[] blank = [.. rows[0].Select(_ => new SetCell("", 0))];
        List<SetCell[]> folded = [];
        for (int i = 0; i < height; i++)
        {
            List<SetCell> cells = [];
            for (int part = 0; part < parts; part++)
                cells.AddRange(rows.ElementAtOrDefault(part * height + i) ?? blank);
            folded.Add([.. cells]);
        }

        return folded;
    }

    /// <summary>Columns that fit in an equal share keep their width, and the others share what is left.</summary>
    private static double[] Shared(List<double> natural)
    {
        double room = LatexColumn.FullWidth - Gap * natural.Count;
        double[] widths = new double[natural.Count];
        int waiting = natural.Count;
        foreach (int j in Enumerable.Range(0, natural.Count).OrderBy(j => natural[j]))
        {
            widths[j] = Math.Min(natural[j], room / waiting);
            room -= widths[j];
            waiting--;
        }

        return widths;
    }

    /// <summary>A formula that is a little too wide is scaled. A wider one breaks into lines.</summary>
    private static string Fitted(SetCell cell, double width)
    {
        bool isLittleTooWide = cell.Width > width && cell.Width < 1.5 * width + 4;
        return isLittleTooWide && cell.Tex.StartsWith('$') ? Tex.Command("EpiFit", cell.Tex) : cell.Tex;
    }

    private SetCell Set(Cell cell) => new(_inCell.Of(cell.Content), WidthOf(cell));

    /// <summary>On one line. The constants are the widths of the words and commas around the parts.</summary>
    private double WidthOf(Cell cell) =>
        cell switch
        {
            TextCell text => 0.92 * LatexSymbols.Words(text.Text).Width,
            MathCell math => _inCell.InLine(math.Formula).Width,
            ListCell list => list.Items.Sum(item => WidthOf(item) + 0.6),
            ExceptionsCell but => WidthOf(but.Exceptions) + 2,
            SpanCell span => 9.5 + WidthOf(span.Least) + WidthOf(span.Most),
            _ => throw Unhandled.Case(cell),
        };

    private double LinesOf(SetCell[] row) => row.Zip(_widths, (cell, width) => Math.Ceiling(cell.Width / width)).Max();

    private string ColumnFormats()
    {
        bool mayNeedPages = MayNeedPages;
        IEnumerable<string> formats = _columns.Select((column, j) => Format(column, j, mayNeedPages));
        return Tex.Group("@{}" + string.Concat(formats) + "@{}");
    }

    private string Format(Column column, int place, bool mayNeedPages)
    {
        if (!mayNeedPages && _widths[place] >= _naturalWidths[place])
            return column.IsNumeric ? "r" : "l";
        string ragged = column.IsNumeric ? @"\raggedleft" : @"\raggedright";
        return $@">{{{ragged}\arraybackslash}}p{{{LatexNumbers.Plain(_widths[place])}em}}";
    }

    private string Heading()
    {
        string headings = string.Join(" & ", _columns.Select(column => LatexText.Escape(column.Heading)));
        return Tex.Lines(@"\toprule", headings + @" \\", @"\midrule");
    }

    private string Body()
    {
        List<string> rows = _rows.ConvertAll(row => string.Join(" & ", row.Zip(_widths, Fitted)));
        int omitted = _table.Rows.Count - MostRows;
        if (omitted > 0)
            rows.Add(Tex.Command("multicolumn", "2", "@{}l", Tex.Command("rlap", $"and {Tex.Count(omitted)} more")));
        return Tex.Lines(Tex.Rows(rows) + @" \\", @"\bottomrule");
    }

    private sealed record SetCell(string Tex, double Width);
}
