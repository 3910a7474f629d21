using System.Globalization;

namespace EpiGen.Data;

/// <summary>Reads a column of dates under the one order of day, month and year that fits them all.</summary>
internal static class DateColumn
{
    public const int DefaultNearYear = 2000;

    public static DateTime[] Read(Table table, DataOptions options)
    {
        int column = table.TimeColumn;
        int nearYear = (options.Start ?? options.From ?? options.To)?.Year ?? DefaultNearYear;
        DateText[] texts =
        [
            .. table.Rows.Select(row => DateText.Parse(row[column].Text) ?? throw NotADate(table, row)),
        ];
        if (texts.Any(text => text.IsWeek))
            table.Source.Note("each ISO week stands for the Sunday that ends it.");

        DateOrder order = options.DateOrder ?? FindOrder(table, texts, nearYear);
        var dates = new DateTime[texts.Length];
        foreach ((int i, DateText text) in texts.Index())
        {
            DateOnly date = text.Read(order, nearYear) ?? throw NotADate(table, table.Rows[i], text.Order ?? order);
            dates[i] = date.ToDateTime(TimeOnly.MinValue);
        }

        // In a daily series the hour says when a report was filed. It counts only where it tells the rows of one day
        // apart.
        if (dates.Distinct().Count() < dates.Length)
            return [.. dates.Zip(texts, (date, text) => date + text.TimeOfDay)];
        if (texts.Any(text => text.TimeOfDay != texts[0].TimeOfDay))
            table.Source.Note("there is one row a day at most, so the times of day were ignored.");
        return dates;
    }

    private static DateOrder FindOrder(Table table, DateText[] texts, int nearYear)
    {
        List<Reading> readings = [];
        foreach (DateOrder order in Enum.GetValues<DateOrder>())
            readings.Add(new Reading(order, Array.ConvertAll(texts, text => text.Read(order, nearYear))));

        // If no order fits all rows, the one that fits most is the one under which to report a fault.
        List<Reading> whole = readings.FindAll(reading => reading.DateCount == texts.Length);
        if (whole.Count == 0)
            return readings.MaxBy(reading => reading.DateCount)!.Order;

        // Nearly any day/month/yy is also a yy/month/day, but one that scatters neighbouring days over decades.
        Reading first = whole[0];
        Reading last = whole[^1];
        if (whole.Count > 1 && last.Order is DateOrder.YearMonthDay && last.SpanInDays() >= first.SpanInDays())
            whole.Remove(last);

        foreach (Reading other in whole.Skip(1))
        {
            int agreeing = other.Dates.AsSpan().CommonPrefixLength(first.Dates);
            if (agreeing < texts.Length)
                throw Ambiguous(table, agreeing, first, other);
        }

        return first.Order;
    }

    private static string Flag(DateOrder order) =>
        order switch
        {
            DateOrder.DayMonthYear => "dmy",
            DateOrder.MonthDayYear => "mdy",
            DateOrder.YearMonthDay => "ymd",
        };

    private static CaseDataException Ambiguous(Table table, int position, Reading one, Reading other)
    {
        string InWords(Reading reading) =>
            reading.Dates[position]!.Value.ToString("d MMMM yyyy", CultureInfo.InvariantCulture);

        Row row = table.Rows[position];
        return table.Source.Error(
            row,
            $"the date '{row[table.TimeColumn].Text}' is ambiguous: "
                + $"it may be {InWords(one)} or {InWords(other)}, and no other date settles it. "
                + $"Give --date-order {Flag(one.Order)} or --date-order {Flag(other.Order)} (DataOptions.DateOrder)."
        );
    }

    private static CaseDataException NotADate(Table table, Row row, DateOrder? order = null)
    {
        string inOrder = order is { } known ? $" in the column's order, {Flag(known)}" : "";
        return table.Source.Error(
            row,
            $"'{row[table.TimeColumn].Text}' in column '{table.TimeName}' is not a date{inOrder}. "
                + "A date such as 2020-04-23 is always understood."
        );
    }

    /// <summary>The column under one order, with null where that gives no date.</summary>
    private sealed record Reading(DateOrder Order, DateOnly?[] Dates)
    {
        public int DateCount => Dates.Count(date => date is not null);

        public int SpanInDays() => Dates.Max()!.Value.DayNumber - Dates.Min()!.Value.DayNumber;
    }
}
