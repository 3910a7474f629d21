namespace EpiGen.Data;

/// <summary>
/// Observed series against time, in order of time. A file is read rightly or refused with the cause: see
/// <see cref="CaseDataException"/>.
/// </summary>
public sealed class CaseData
{
    private readonly Table _table;
    private readonly Timeline _timeline;
    private readonly char? _decimalMark;

    private CaseData(Table table, DataOptions options)
    {
        if (options.DecimalMark is not (null or '.' or ','))
            throw new ArgumentException("The decimal mark must be '.' or ','.", nameof(options));

        _table = table;
        _timeline = Timeline.Of(table, options);
        _decimalMark = options.DecimalMark;
    }

    /// <summary>The model time of each row. Dates count days from <see cref="Start"/>.</summary>
    public IReadOnlyList<double> Times => _timeline.Times;

    /// <summary>The date of t = 0, or null if the rows have no dates.</summary>
    public DateOnly? Start => _timeline.Start;

    /// <summary>The names of the columns other than time.</summary>
    public IReadOnlyList<string> Columns =>
        [.. _table.Names.Where((name, column) => column != _table.TimeColumn && name.Length > 0)];

    /// <summary>
    /// The choices made so far in reading the file that deserve a look, such as a row of totals left out.
    /// </summary>
    public IReadOnlyList<string> Notes => _table.Source.Notes;

    /// <summary>The time from which the first row's incidence accumulates.</summary>
    internal double TimeBeforeFirstRow => _timeline.TimeBefore ?? 0;

    /// <summary>The values of a column, whatever the case of its name, with NaN where one is missing.</summary>
    /// <exception cref="CaseDataException">
    /// There is no such column, or a value in it is not a number or could be two.
    /// </exception>
    public IReadOnlyList<double> this[string column]
    {
        get
        {
            int index = _table.ColumnOf(column);
            if (index == _table.TimeColumn)
            {
                throw _table.Source.Error(
                    $"'{column}' is the time column. Name another with --time (DataOptions.TimeColumn)."
                );
            }

            return NumberColumn.Read(_table, index, _timeline.Rows, _decimalMark);
        }
    }

    /// <summary>Reads a text file whose cells are separated by commas, semicolons, tabs, bars or spaces.</summary>
    /// <exception cref="CaseDataException">The file is faulty or ambiguous.</exception>
    public static CaseData Read(string path, DataOptions? options = null) =>
        FromBytes(File.ReadAllBytes(path), options ?? new(), path);

    /// <summary>Reads the text of such a file.</summary>
    /// <exception cref="CaseDataException">The text is faulty or ambiguous.</exception>
    public static CaseData Parse(string text, DataOptions? options = null) =>
        FromText(text, options ?? new(), new Source("data"));

    /// <summary>Reads the rows of a sheet, header included. A cell is a number, a date, text or null.</summary>
    /// <exception cref="CaseDataException">The cells are faulty or ambiguous.</exception>
    public static CaseData FromCells(IEnumerable<IEnumerable<object?>> rows, DataOptions? options = null) =>
        FromCells(rows, options ?? new(), "data");

    /// <summary>Takes series that are already in memory, with NaN where a value is missing.</summary>
    /// <exception cref="CaseDataException">A time is negative, missing or repeated.</exception>
    public static CaseData FromColumns(
        IReadOnlyList<double> times,
        params (string Name, IReadOnlyList<double> Values)[] columns
    )
    {
        if (times.Count == 0 || columns.Any(column => column.Values.Count != times.Count))
            throw new ArgumentException(
                "There must be at least one time, and each column needs one value for each time.",
                nameof(columns)
            );

        var source = new Source("data");
        var rows = new Row[times.Count];
        for (int i = 0; i < rows.Length; i++)
        {
            Cell time = Cell.Of(times[i]);
            rows[i] = new Row(i + 1, [time, .. columns.Select(column => Cell.Of(column.Values[i]))]);
            if (time.Number is null)
                throw source.Error(rows[i], "the time is not a finite number.");
        }

        string[] names = ["", .. columns.Select(column => Cell.OfText(column.Name).Text)];
        return new CaseData(new Table(source, names, rows, TimeColumn: 0, Separator: null), new DataOptions());
    }

    internal static CaseData FromBytes(byte[] bytes, DataOptions options, string name)
    {
        var source = new Source(name);
        return FromText(TextDecoder.Decode(bytes, options.Encoding, source), options, source);
    }

    internal static CaseData FromCells(IEnumerable<IEnumerable<object?>> rows, DataOptions options, string name)
    {
        Row[] numbered = [.. rows.Select((cells, i) => new Row(i + 1, [.. cells.Select(Cell.Of)]))];
        return new CaseData(TableReader.FromRows(numbered, options, new Source(name)), options);
    }

    internal CaseDataException Error(int row, string message) => _table.Source.Error(_timeline.Rows[row], message);

    private static CaseData FromText(string text, DataOptions options, Source source) =>
        new(TableReader.FromText(text, options, source), options);
}
