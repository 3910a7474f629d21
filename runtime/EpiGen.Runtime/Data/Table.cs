namespace EpiGen.Data;

/// <summary>The header and the data rows of a file, without the titles above them and the remarks below.</summary>
internal sealed record Table(Source Source, string[] Names, Row[] Rows, int TimeColumn, char? Separator)
{
    public const int MostLinesAboveHeader = 200;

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

    public bool HasDates => MostlyDates(Rows, TimeColumn);

    public static Table FromText(string text, DataOptions options, Source source)
    {
        foreach (char separator in DelimitedText.Separators(text))
        {
            IEnumerable<Row> rows = DelimitedText.Split(text, separator);
            if (FindHeader(rows, options) is { } header)
                return Below(header, rows, options, source, separator);
        }

        throw NoHeader(source, options, isEmpty: string.IsNullOrWhiteSpace(text));
    }

    public static Table FromRows(Row[] rows, DataOptions options, Source source) =>
        FindHeader(rows, options) is { } header
            ? Below(header, rows, options, source, separator: null)
            : throw NoHeader(source, options, isEmpty: rows.All(row => row.Width == 0));

    public int ColumnOf(string name) => ColumnOf(Names, name, Source);

    private static int ColumnOf(string[] names, string name, Source source) =>
        ColumnNames.Find(names, name) switch
        {
            [var only] => only,
            [] => throw source.Error(
                $"there is no column '{name}'. The columns are {List(names.Where(other => other.Length > 0))}."
            ),
            var several => throw source.Error(
                $"'{name}' names {several.Length} columns: {List(several.Select(i => names[i]))}. Rename all but one."
            ),
        };

    /// <summary>The first row with a name for time above a time. Failing that, the first with words above a date or a leading number.</summary>
    private static Row? FindHeader(IEnumerable<Row> rows, DataOptions options)
    {
        Row[] top = [.. rows.Where(row => row.Width > 0).Take(MostLinesAboveHeader)];
        Row? First(Func<Row, Row, int, bool> marksTime, int reach) =>
            top.Where(
                    (row, i) =>
                        row.Width > 1
                        && !row.Cells.Any(cell => cell.IsDate)
                        && top.Skip(i + 1)
                            .Where(next => !IsComment(next))
                            .Take(reach)
                            .Any(next =>
                                next.Cells.Length > 1
                                && Enumerable
                                    .Range(0, row.Width)
                                    .Any(c => !IsTime(row[c]) && IsTime(next[c]) && marksTime(row, next, c))
                            )
                )
                .FirstOrDefault();

        bool IsNamedTime(Row row, Row next, int c) =>
            options.TimeColumn is { } name
                ? ColumnNames.Find([row[c].Text], name).Length > 0
                : ColumnNames.IsTime(row[c].Text);

        // A reach of three passes over a row of units, or first rows that are empty but for their time.
        Row? found = First(IsNamedTime, reach: 1)
            ?? First(IsNamedTime, reach: 3)
            ?? First(
                (row, next, c) =>
                    (next[c].IsDate || next.Cells[..c].All(cell => cell.Text.Length == 0)) && row.Width >= next.Width,
                reach: 1
            )
            ?? First((row, next, c) => options.TimeColumn is not null && row.FilledCount > 1, reach: 1);
        return found is null ? null : top.First(found.ReadsAs);
    }

    private static Table Below(Row header, IEnumerable<Row> all, DataOptions options, Source source, char? separator)
    {
        string[] names = [.. header.Cells.Take(header.Width).Select(cell => cell.Text)];
        names[0] = names[0].TrimStart('#', ' ') is [_, ..] uncommented ? uncommented : names[0];
        List<Row> rows =
        [
            .. all.Where(row =>
                row.Line > header.Line && (row.Width > 0 || row.HasOpenQuote) && !IsComment(row) && !row.ReadsAs(header)
            ),
        ];
        if (rows.Find(row => row.HasOpenQuote) is { } open)
            throw source.Error(open, "a quotation mark opens here and never closes.");

        int time = options.TimeColumn is { } name
            ? ColumnOf(names, name, source)
            : FindTimeColumn(names, rows, options, source);
        int first = rows.FindIndex(row => IsTime(row[time])),
            last = rows.FindLastIndex(row => IsTime(row[time]));
        if (first < 0)
            throw source.Error(
                $"column '{names[time]}' holds neither dates nor numbers. Name the time column with --time (DataOptions.TimeColumn)."
            );

        var kept = new List<Row>();
        foreach ((int i, Row row) in rows.Index())
        {
            bool hasValues = row.Cells.Where((cell, column) => column != time).Any(cell => cell.IsNumber);
            if ((i < first || i > last) && !hasValues)
                continue;

            if (!IsTime(row[time]) && row.Cells.Any(IsSummaryLabel))
                source.Note(row, "this row sums up others and was left out.");
            else if (row[time].IsMissing && !row.Cells.All(cell => cell.IsMissing))
                throw source.Error(
                    row,
                    $"the row has no time in column '{names[time]}'. Fill it in or remove the row."
                );
            else if (separator is not null && row.Width > Math.Max(header.Cells.Length, header.Width))
                throw source.Error(
                    row,
                    $"the row has {row.Width} cells but the header has {header.Width}. Put quotes round a value that contains '{separator}'."
                );
            else if (separator == ' ' && row.Width < header.Width)
                throw source.Error(
                    row,
                    $"the row has {row.Width} cells but the header has {header.Width}. Between spaces, write NA for a missing value."
                );
            else if (!row[time].IsMissing)
                kept.Add(row);
        }

        return new Table(source, names, [.. kept], time, separator);
    }

    private static int FindTimeColumn(string[] names, List<Row> rows, DataOptions options, Source source)
    {
        int[] columns = [.. Enumerable.Range(0, names.Length)];
        int[] dates =
        [
            .. columns.Where(c =>
                MostlyDates(rows, c) && (!rows.Any(row => row[c].IsNumber) || ColumnNames.IsTime(names[c]) || c == 0)
            ),
        ];
        int[] named =
        [
            .. columns.Except(dates).Where(c => ColumnNames.IsTime(names[c]) && rows.Any(row => IsTime(row[c]))),
        ];

        // Only a lower-case t outranks a date, since T may be a compartment.
        int[] modelTime = [.. named.Where(c => ColumnNames.IsModelTime(names[c]) && names[c] != "T")];
        bool wantsDates = (options.Start ?? options.From ?? options.To) is not null;
        int[][] choices =
        [
            wantsDates ? [] : modelTime,
            [.. dates.Where(c => ColumnNames.IsDate(names[c]))],
            dates,
            modelTime,
            named,
        ];
        int[] best = choices.FirstOrDefault(
            choice => choice.Length > 0,
            [Array.FindIndex(names, name => name.Length > 0)]
        );
        if (best.Length > 1)
            throw source.Error(
                $"any of {List(best.Select(c => names[c]))} could be the time column. Name it with --time (DataOptions.TimeColumn)."
            );

        if (dates.Length + named.Length != 1)
            source.Note($"column '{names[best[0]]}' was taken as time. --time (DataOptions.TimeColumn) names another.");
        return best[0];
    }

    private static bool MostlyDates(IReadOnlyList<Row> rows, int column) =>
        rows.Count(row => row[column].IsDate) > rows.Count(row => row[column] is { IsNumber: true, IsDate: false });

    private static bool IsTime(Cell cell) => cell.IsNumber || cell.IsDate;

    private static bool IsComment(Row row) =>
        row[0].Text is ['#', ..] or ['/', '/', ..]
        && !row[0].IsMissing
        && !row[0].Text.EndsWith('!')
        && row[0].Text.Trim('#').Length > 0;

    private static bool IsSummaryLabel(Cell cell) =>
        SummaryLabels.Contains(cell.Text.TrimEnd(':'), StringComparer.OrdinalIgnoreCase);

    private static CaseDataException NoHeader(Source source, DataOptions options, bool isEmpty) =>
        source.Error(
            isEmpty
                ? "there is no data."
                : $"found no header with data below it. The table needs a row of column names, such as '{options.TimeColumn ?? "date"},cases', "
                    + "then rows that each have a time, or a date with its day, month and year. --time (DataOptions.TimeColumn) names the time column."
        );

    private static string List(IEnumerable<string> names) => string.Join(", ", names.Select(name => $"'{name}'"));
}
