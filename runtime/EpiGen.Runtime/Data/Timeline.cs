using System.Text.RegularExpressions;

namespace EpiGen.Data;

/// <summary>The selected rows of a table in order of time.</summary>
/// <param name="Rows">The rows.</param>
/// <param name="Times">The model time of each.</param>
/// <param name="TimeBefore">The time of the row before the first, where the selection cut one off.</param>
/// <param name="Start">The date of t = 0, where the table has dates.</param>
internal sealed partial record Timeline(Row[] Rows, double[] Times, double? TimeBefore, DateOnly? Start)
{
    // Spreadsheets count days from 30 December 1899. These are the years 1927 to 2119.
    private const double FirstSerialDate = 10_000;
    private const double LastSerialDate = 80_000;

    private static readonly int SerialOrigin = new DateOnly(1899, 12, 30).DayNumber;

    public static Timeline Of(Table table, DataOptions options)
    {
        (double[] keys, bool dated) = ReadTimes(table, options);
        if (!dated)
            CheckOptionsWithoutDates(table, options);

        // Dates select first, because the first row that they keep sets t = 0, from which model times count.
        Entry[] all = [.. table.Rows.Select((row, i) => new Entry(row, keys[i])).OrderBy(entry => entry.Key)];
        Entry[] kept = Array.FindAll(all, entry => IsWithinDates(entry.Key, options));
        DateOnly? start = null;
        if (dated && kept.Length > 0)
            start = options.Start ?? DateOnly.FromDayNumber((int)kept[0].Key);
        double origin = start?.DayNumber ?? 0;
        kept = Array.FindAll(kept, entry => IsWithinTimes(entry.Key - origin, options));

        if (kept.Length == 0)
            throw NothingSelected(table, all[0], all[^1]);
        if (kept[0].Key < origin)
            throw BeforeStart(table, kept[0], start);
        CheckNoTimeRepeats(table, kept);

        int position = Array.IndexOf(all, kept[0]);
        double? before = position > 0 ? all[position - 1].Key - origin : null;
        Row[] rows = Array.ConvertAll(kept, entry => entry.Row);
        double[] times = Array.ConvertAll(kept, entry => entry.Key - origin);
        return new Timeline(rows, times, before, start);
    }

    // A comparison with a limit that is not given is false, so such a limit excludes nothing.
    private static bool IsWithinDates(double day, DataOptions options) =>
        !(day < options.From?.DayNumber || day >= options.To?.DayNumber + 1);

    private static bool IsWithinTimes(double t, DataOptions options) => !(t < options.FromTime || t > options.ToTime);

    private static void CheckOptionsWithoutDates(Table table, DataOptions options)
    {
        string noDates = $"column '{table.TimeName}' holds model time, not dates";
        if (options.From is not null || options.To is not null)
            throw table.Source.Error($"{noDates}, so select its rows by numbers, as in --from 10.");
        if (options.Start is not null)
            table.Source.Note($"{noDates}, so the start date has no effect.");
    }

    private static void CheckNoTimeRepeats(Table table, Entry[] entries)
    {
        foreach ((Entry earlier, Entry later) in entries.Zip(entries.Skip(1)))
        {
            if (earlier.Key != later.Key)
                continue;
            throw table.Source.Error(
                later.Row,
                $"the time '{Written(table, later)}' is also on line {earlier.Row.Line}. "
                    + "Each time needs one row: put several regions or series in columns of their own."
            );
        }
    }

    private static CaseDataException NothingSelected(Table table, Entry first, Entry last)
    {
        string extent = $"from {Written(table, first)} to {Written(table, last)}";
        return table.Source.Error($"no row lies between --from and --to. The rows run {extent}.");
    }

    private static CaseDataException BeforeStart(Table table, Entry entry, DateOnly? start)
    {
        string remedy = start is null
            ? "Leave such rows out with --from 0."
            : FormattableString.Invariant($"Give an earlier --start, or leave such rows out with --from {start:O}.");
        string fault = $"'{Written(table, entry)}' is before t = 0, where the model starts.";
        return table.Source.Error(entry.Row, $"{fault} {remedy}");
    }

    private static string Written(Table table, Entry entry) => entry.Row[table.TimeColumn].Text;

    /// <summary>Each row's model time, or its day number where the column holds dates.</summary>
    private static (double[] Keys, bool Dated) ReadTimes(Table table, DataOptions options)
    {
        if (table.HasDates)
            return (Array.ConvertAll(DateColumn.Read(table, options), DayNumber), Dated: true);

        CheckYearIsNotMissing(table);
        double[] numbers = NumberColumn.Read(table, table.TimeColumn, table.Rows, options.DecimalMark);
        bool areSerialDates =
            ColumnNames.IsDate(table.TimeName)
            && numbers.All(number => number is >= FirstSerialDate and <= LastSerialDate);
        if (!areSerialDates)
            return (numbers, Dated: false);

        table.Source.Note(
            $"the numbers in column '{table.TimeName}' were read as a spreadsheet's dates, "
                + "which count days from 30 December 1899."
        );
        return (Array.ConvertAll(numbers, number => number + SerialOrigin), Dated: true);
    }

    private static double DayNumber(DateTime date) => DateOnly.FromDateTime(date).DayNumber + date.TimeOfDay.TotalDays;

    /// <summary>A day and a month, such as 03.04, would otherwise pass for a model time.</summary>
    private static void CheckYearIsNotMissing(Table table)
    {
        string[] texts = Array.ConvertAll(table.Rows, row => row[table.TimeColumn].Text);
        if (!texts.All(DayAndMonth().IsMatch))
            return;
        if (ColumnNames.IsDate(table.TimeName) || texts.Any(text => text[0] == '0'))
        {
            throw table.Source.Error(
                table.Rows[0],
                $"'{texts[0]}' in column '{table.TimeName}' looks like a date without its year. "
                    + "Add the year to each date."
            );
        }
    }

    [GeneratedRegex(@"^((0?[1-9]|[12][0-9]|3[01])\.(0[1-9]|1[0-2])|(0[1-9]|1[0-2])\.[0-3][0-9])\z")]
    private static partial Regex DayAndMonth();

    /// <summary>A row with its model time or day number.</summary>
    private readonly record struct Entry(Row Row, double Key);
}
