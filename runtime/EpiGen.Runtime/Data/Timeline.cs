using System.Globalization;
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
    private const double FirstSerialDate = 10_000,
        LastSerialDate = 80_000;

    public static Timeline Of(Table table, DataOptions options)
    {
        Source source = table.Source;
        string name = table.Names[table.TimeColumn];
        (double[] keys, bool dated) = ReadTimes(table, options);
        if (!dated && (options.From ?? options.To) is not null)
            throw source.Error(
                $"column '{name}' holds model time, not dates, so select its rows by numbers, as in --from 10."
            );
        if (!dated && options.Start is not null)
            source.Note($"column '{name}' holds model time, not dates, so the start date has no effect.");

        int[] order = [.. Enumerable.Range(0, keys.Length).OrderBy(i => keys[i])];
        int[] kept =
        [
            .. order.Where(i => !(keys[i] < options.From?.DayNumber || keys[i] >= options.To?.DayNumber + 1)),
        ];
        DateOnly? start = dated && kept.Length > 0 ? options.Start ?? DateOnly.FromDayNumber((int)keys[kept[0]]) : null;
        double origin = start?.DayNumber ?? 0;
        kept = [.. kept.Where(i => !(keys[i] - origin < options.FromTime || keys[i] - origin > options.ToTime))];

        string Written(int i) => table.Rows[i][table.TimeColumn].Text;
        if (kept.Length == 0)
            throw source.Error(
                $"no row lies between --from and --to. The rows run from {Written(order[0])} to {Written(order[^1])}."
            );
        if (keys[kept[0]] < origin)
        {
            throw source.Error(
                table.Rows[kept[0]],
                $"'{Written(kept[0])}' is before t = 0, where the model starts. "
                    + (
                        start is null
                            ? "Leave such rows out with --from 0."
                            : string.Create(
                                CultureInfo.InvariantCulture,
                                $"Give an earlier --start, or leave such rows out with --from {start:O}."
                            )
                    )
            );
        }

        foreach (
            (int earlier, int later) in kept.Zip(kept.Skip(1)).Where(pair => keys[pair.First] == keys[pair.Second])
        )
        {
            throw source.Error(
                table.Rows[later],
                $"the time '{Written(later)}' is also on line {table.Rows[earlier].Line}. "
                    + "Each time needs one row: put several regions or series in columns of their own."
            );
        }

        int position = Array.IndexOf(order, kept[0]);
        double? before = position > 0 ? keys[order[position - 1]] - origin : null;
        return new Timeline(
            [.. kept.Select(i => table.Rows[i])],
            [.. kept.Select(i => keys[i] - origin)],
            before,
            start
        );
    }

    /// <summary>Each row's model time, or its day number where the column holds dates.</summary>
    private static (double[] Keys, bool Dated) ReadTimes(Table table, DataOptions options)
    {
        if (table.HasDates)
            return (
                [
                    .. DateColumn
                        .Read(table, options)
                        .Select(date => DateOnly.FromDateTime(date).DayNumber + date.TimeOfDay.TotalDays),
                ],
                true
            );

        string name = table.Names[table.TimeColumn];
        string[] texts = [.. table.Rows.Select(row => row[table.TimeColumn].Text)];
        if (texts.All(DayAndMonth().IsMatch) && (ColumnNames.IsDate(name) || texts.Any(text => text[0] == '0')))
            throw table.Source.Error(
                table.Rows[0],
                $"'{texts[0]}' in column '{name}' looks like a date without its year. Add the year to each date."
            );

        double[] numbers = NumberColumn.Read(table, table.TimeColumn, table.Rows, options.DecimalMark);
        if (!ColumnNames.IsDate(name) || !numbers.All(number => number is >= FirstSerialDate and <= LastSerialDate))
            return (numbers, false);

        table.Source.Note(
            $"the numbers in column '{name}' were read as a spreadsheet's dates, which count days from 30 December 1899."
        );
        return ([.. numbers.Select(number => number + new DateOnly(1899, 12, 30).DayNumber)], true);
    }

    [GeneratedRegex(@"^((0?[1-9]|[12][0-9]|3[01])\.(0[1-9]|1[0-2])|(0[1-9]|1[0-2])\.[0-3][0-9])\z")]
    private static partial Regex DayAndMonth();
}
