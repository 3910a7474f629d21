using System.Globalization;

namespace EpiGen.Data;

/// <summary>Reads a column of dates under the one order of day, month and year that fits them all.</summary>
internal static class DateColumn
{
    public const int DefaultNearYear = 2000;

    public static DateTime[] Read(Table table, DataOptions options)
    {
        int column = table.TimeColumn,
            nearYear = (options.Start ?? options.From ?? options.To)?.Year ?? DefaultNearYear;
        DateText[] texts =
        [
            .. table.Rows.Select(row => DateText.Parse(row[column].Text) ?? throw NotADate(table, row)),
        ];
        if (texts.Any(text => text.IsWeek))
            table.Source.Note("each ISO week stands for the Sunday that ends it.");

        DateOrder order = options.DateOrder ?? FindOrder(table, texts, nearYear);
        DateTime[] dates =
        [
            .. texts.Select(
                (text, i) =>
                    text.Read(order, nearYear)?.ToDateTime(TimeOnly.MinValue)
                    ?? throw NotADate(table, table.Rows[i], text.Order ?? order)
            ),
        ];

        // In a daily series the hour says when a report was filed. It counts only where it tells the rows of one day apart.
        if (dates.Distinct().Count() < dates.Length)
            return [.. dates.Zip(texts, (date, text) => date + text.TimeOfDay)];
        if (texts.Any(text => text.TimeOfDay != texts[0].TimeOfDay))
            table.Source.Note("there is one row a day at most, so the times of day were ignored.");
        return dates;
    }

    private static DateOrder FindOrder(Table table, DateText[] texts, int nearYear)
    {
        var readings = Enum.GetValues<DateOrder>()
            .Select(order => (Order: order, Dates: texts.Select(text => text.Read(order, nearYear)).ToArray()))
            .ToList();
        var whole = readings.Where(reading => reading.Dates.All(date => date is not null)).ToList();
        if (whole.Count == 0)
            return readings.MaxBy(reading => reading.Dates.Count(date => date is not null)).Order;

        // Nearly any day/month/yy is also a yy/month/day, but one that scatters neighbouring days over decades.
        static int Span(DateOnly?[] dates) => dates.Max()!.Value.DayNumber - dates.Min()!.Value.DayNumber;
        if (whole is [var first, .., { Order: DateOrder.YearMonthDay } last] && Span(last.Dates) >= Span(first.Dates))
            whole.RemoveAt(whole.Count - 1);

        foreach ((DateOrder order, DateOnly?[] dates) in whole.Skip(1))
        {
            int i = dates.AsSpan().CommonPrefixLength(whole[0].Dates);
            if (i < dates.Length)
            {
                throw table.Source.Error(
                    table.Rows[i],
                    string.Create(
                        CultureInfo.InvariantCulture,
                        $"the date '{table.Rows[i][table.TimeColumn].Text}' is ambiguous: "
                            + $"it may be {whole[0].Dates[i]:d MMMM yyyy} or {dates[i]:d MMMM yyyy}, and no other date settles it. "
                            + $"Give --date-order {Flag(whole[0].Order)} or --date-order {Flag(order)} (DataOptions.DateOrder)."
                    )
                );
            }
        }

        return whole[0].Order;
    }

    private static string Flag(DateOrder order) =>
        order switch
        {
            DateOrder.DayMonthYear => "dmy",
            DateOrder.MonthDayYear => "mdy",
            _ => "ymd",
        };

    private static CaseDataException NotADate(Table table, Row row, DateOrder? order = null) =>
        table.Source.Error(
            row,
            $"'{row[table.TimeColumn].Text}' in column '{table.Names[table.TimeColumn]}' is not a date"
                + $"{(order is { } known ? $" in the column's order, {Flag(known)}" : "")}. A date such as 2020-04-23 is always understood."
        );
}
