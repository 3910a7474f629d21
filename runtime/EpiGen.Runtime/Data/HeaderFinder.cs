namespace EpiGen.Data;

/// <summary>Finds the row of column names among the titles and remarks at the top of a file.</summary>
internal sealed class HeaderFinder(IEnumerable<Row> rows, DataOptions options)
{
    /// <summary>Passes over a row of units, or first rows that are empty but for their time.</summary>
    private const int LongReach = 3;

    private readonly Row[] _top = [.. rows.Where(row => row.Width > 0).Take(Table.MostLinesAboveHeader)];

    /// <summary>Whether a cell of a row, which has a time below it, heads the time column.</summary>
    private delegate bool HeadsTime(Row row, Row below, int column);

    /// <summary>
    /// The first row with a name for time above a time. Failing that, the first with words above a date or a leading
    /// number.
    /// </summary>
    public Row? Find()
    {
        Row? found = FirstHeader(NamesTime, reach: 1)
            ?? FirstHeader(NamesTime, LongReach)
            ?? FirstHeader(IsAboveDateOrLeadingNumber, reach: 1);
        if (options.TimeColumn is not null)
            found ??= FirstHeader((row, _, _) => row.FilledCount > 1, reach: 1);

        // A header may be repeated further down, and the table starts at its first copy.
        return found is null ? null : _top.First(found.ReadsAs);
    }

    private static bool IsAboveDateOrLeadingNumber(Row row, Row below, int column)
    {
        bool isLeading = below.Cells[..column].All(cell => cell.Text.Length == 0);
        return (isLeading || below[column].IsDate) && row.Width >= below.Width;
    }

    private static bool IsHeaderOf(Row row, Row below, HeadsTime headsTime)
    {
        if (below.Cells.Length <= 1)
            return false;

        int width = row.Width;
        for (int column = 0; column < width; column++)
        {
            if (!row[column].IsTime && below[column].IsTime && headsTime(row, below, column))
                return true;
        }

        return false;
    }

    private bool NamesTime(Row row, Row below, int column)
    {
        string text = row[column].Text;
        return options.TimeColumn is { } name ? ColumnNames.Find([text], name).Length > 0 : ColumnNames.IsTime(text);
    }

    /// <summary>The first row that heads one of the <paramref name="reach"/> rows below it, comments aside.</summary>
    private Row? FirstHeader(HeadsTime headsTime, int reach)
    {
        foreach ((int i, Row row) in _top.Index())
        {
            if (row.Width <= 1 || row.Cells.Any(cell => cell.IsDate))
                continue;

            IEnumerable<Row> inReach = _top.Skip(i + 1).Where(below => !below.IsComment).Take(reach);
            if (inReach.Any(below => IsHeaderOf(row, below, headsTime)))
                return row;
        }

        return null;
    }
}
