namespace EpiGen.Data;

/// <summary>Makes a table of the rows below a header, and refuses those that do not fit it.</summary>
internal sealed class TableReader(Row header, char? separator, Source source)
{
    private static readonly string[] SummaryLabels =
    [
        "total",
        "totals",
        "grand total",
        "subtotal",
        "sum",
        "mean",
        "average",
        "summe",
        "gesamt",
    ];

    private readonly string[] _names = NamesOf(header);

    public static Table FromText(string text, DataOptions options, Source source)
    {
        foreach (char separator in DelimitedText.Separators(text))
        {
            IEnumerable<Row> rows = DelimitedText.Split(text, separator);
            if (new HeaderFinder(rows, options).Find() is { } header)
                return new TableReader(header, separator, source).Read(rows, options);
        }

        throw NoHeader(source, options, isEmpty: string.IsNullOrWhiteSpace(text));
    }

    public static Table FromRows(Row[] rows, DataOptions options, Source source)
    {
        if (new HeaderFinder(rows, options).Find() is { } header)
            return new TableReader(header, separator: null, source).Read(rows, options);

        throw NoHeader(source, options, isEmpty: rows.All(row => row.Width == 0));
    }

    private static string[] NamesOf(Row header)
    {
        string[] names = [.. header.Cells.Take(header.Width).Select(cell => cell.Text)];
        string uncommented = names[0].TrimStart('#', ' ');
        if (uncommented.Length > 0)
            names[0] = uncommented;
        return names;
    }

    private static bool HasValues(Row row, int time) =>
        row.Cells.Where((_, column) => column != time).Any(cell => cell.IsNumber);

    private static bool IsSummaryLabel(Cell cell) =>
        SummaryLabels.Contains(cell.Text.TrimEnd(':'), StringComparer.OrdinalIgnoreCase);

    private static CaseDataException NoHeader(Source source, DataOptions options, bool isEmpty)
    {
        if (isEmpty)
            return source.Error("there is no data.");

        string time = options.TimeColumn ?? "date";
        return source.Error(
            $"found no header with data below it. The table needs a row of column names, such as '{time},cases', "
                + "then rows that each have a time, or a date with its day, month and year. "
                + "--time (DataOptions.TimeColumn) names the time column."
        );
    }

    private Table Read(IEnumerable<Row> all, DataOptions options)
    {
        List<Row> rows = [.. all.Where(IsInBody)];
        if (rows.Find(row => row.HasOpenQuote) is { } open)
            throw source.Error(open, "a quotation mark opens here and never closes.");

        int time = options.TimeColumn is { } name
            ? ColumnNames.FindOnly(_names, name, source)
            : TimeColumnFinder.Find(_names, rows, options, source);
        return new Table(source, _names, DataRows(rows, time), time, separator);
    }

    private bool IsInBody(Row row)
    {
        bool isBlank = row.Width == 0 && !row.HasOpenQuote;
        return row.Line > header.Line && !isBlank && !row.IsComment && !row.ReadsAs(header);
    }

    /// <summary>The rows that have a time, without the units above them, the remarks below and the totals.</summary>
    private Row[] DataRows(List<Row> rows, int time)
    {
        int first = rows.FindIndex(row => row[time].IsTime);
        int last = rows.FindLastIndex(row => row[time].IsTime);
        if (first < 0)
        {
            throw source.Error(
                $"column '{_names[time]}' holds neither dates nor numbers. "
                    + "Name the time column with --time (DataOptions.TimeColumn)."
            );
        }

        List<Row> kept = [];
        foreach ((int i, Row row) in rows.Index())
        {
            bool isRemark = (i < first || i > last) && !HasValues(row, time);
            if (isRemark)
                continue;
            if (!row[time].IsTime && row.Cells.Any(IsSummaryLabel))
            {
                source.Note(row, "this row sums up others and was left out.");
                continue;
            }

            CheckRow(row, time);
            if (!row[time].IsMissing)
                kept.Add(row);
        }

        return [.. kept];
    }

    private void CheckRow(Row row, int time)
    {
        if (row[time].IsMissing && !row.Cells.All(cell => cell.IsMissing))
            throw source.Error(row, $"the row has no time in column '{_names[time]}'. Fill it in or remove the row.");
        if (separator is not null && row.Width > header.Cells.Length)
            throw WrongWidth(row, $"Put quotes round a value that contains '{separator}'.");
        if (separator == ' ' && row.Width < header.Width)
            throw WrongWidth(row, "Between spaces, write NA for a missing value.");
    }

    private CaseDataException WrongWidth(Row row, string remedy) =>
        source.Error(row, $"the row has {row.Width} cells but the header has {header.Width}. {remedy}");
}
