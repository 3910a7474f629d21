using System.Globalization;
using System.Text.RegularExpressions;

namespace EpiGen.Data;

/// <summary>
/// A date as written: three numbers, whose order the text may leave open, and a time of day. A time zone is ignored.
/// </summary>
/// <param name="Parts">The digits of each part, with a month's name replaced by its number.</param>
/// <param name="Order">The order that the text itself shows, by a month's name or a leading year.</param>
/// <param name="TimeOfDay">The time after midnight.</param>
internal sealed partial record DateText(string[] Parts, DateOrder? Order, TimeSpan TimeOfDay)
{
    // English, German, French, Spanish, Portuguese, Italian and Dutch. Any start of three letters or more that fits one
    // month is taken.
    private static readonly string[][] MonthNames =
    [
        .. new[]
        {
            "january januar jänner janvier enero janeiro gennaio januari",
            "february februar février fevrier febrero fevereiro febbraio februari",
            "march märz maerz mrz mars marzo março maart mrt",
            "april avril abril aprile",
            "may mai mayo maio maggio mei",
            "june juni juin junio junho giugno",
            "july juli juillet julio julho luglio",
            "august août aout agosto augustus",
            "september septembre septiembre setembro settembre",
            "october oktober octobre octubre outubro ottobre",
            "november novembre noviembre novembro",
            "december dezember décembre decembre diciembre dezembro dicembre",
        }.Select(names => names.Split(' ')),
    ];

    private static readonly string[] Weekdays =
    [
        "monday",
        "tuesday",
        "wednesday",
        "thursday",
        "friday",
        "saturday",
        "sunday",
    ];
    private static readonly string[] Fillers =
    [
        "st",
        "nd",
        "rd",
        "th",
        "er",
        "of",
        "de",
        "年",
        "月",
        "日",
        "년",
        "월",
        "일",
    ];

    /// <summary>Whether the text is an ISO week, which stands for the Sunday that ends it.</summary>
    public bool IsWeek { get; private init; }

    public static DateText? Parse(string text)
    {
        Match week = Week().Match(text);
        if (week.Success)
            return OfWeek(Integer(week.Groups["year"].Value), Integer(week.Groups["week"].Value));

        Match clock = Clock().Match(text);
        string date = clock.Success ? text[..clock.Index] : text;
        if (Compact().IsMatch(date))
            date = $"{date[..4]}-{date[4..6]}-{date[6..]}";
        if (!Shape().IsMatch(date) || NumberText.IsNumber(date))
            return null;

        string[] parts = PartsOf(date);
        if (parts.Length != 3 || parts.Any(part => IsDigits(part) && part.Length is 3 or > 4))
            return null;

        // One part may be a month's name, though never the last.
        int named = Array.FindIndex(parts, part => !IsDigits(part));
        if (named >= 0)
        {
            if (named == 2 || parts.Count(IsDigits) != 2 || MonthOf(parts[named]) is not { } month)
                return null;
            parts[named] = month.ToString(CultureInfo.InvariantCulture);
        }

        return new DateText(parts, OrderShown(parts, named), clock.Success ? TimeOf(clock) : TimeSpan.Zero);
    }

    /// <summary>
    /// The date under an order, or null if there is no such day. A year of two digits is the one nearest to
    /// <paramref name="nearYear"/>.
    /// </summary>
    public DateOnly? Read(DateOrder order, int nearYear)
    {
        (string yearText, string monthText, string dayText) = (Order ?? order) switch
        {
            DateOrder.DayMonthYear => (Parts[2], Parts[1], Parts[0]),
            DateOrder.MonthDayYear => (Parts[2], Parts[0], Parts[1]),
            DateOrder.YearMonthDay => (Parts[0], Parts[1], Parts[2]),
        };
        int year = Integer(yearText);
        int month = Integer(monthText);
        int day = Integer(dayText);
        if (yearText.Length == 2)
            year += 100 * ((nearYear - year + 49) / 100);

        bool exists =
            yearText.Length > 1
            && year is >= 1 and <= 9999
            && month is >= 1 and <= 12
            && day >= 1
            && day <= DateTime.DaysInMonth(year, month);
        return exists ? new DateOnly(year, month, day) : null;
    }

    private static DateText? OfWeek(int year, int week)
    {
        bool exists = year is >= 1 and < 9999 && week >= 1 && week <= ISOWeek.GetWeeksInYear(year);
        if (!exists)
            return null;

        DateOnly sunday = ISOWeek.ToDateOnly(year, week, DayOfWeek.Sunday);
        DateText date = Parse(sunday.ToString("O", CultureInfo.InvariantCulture))!;
        return date with { IsWeek = true };
    }

    /// <summary>The numbers and words of a date, without weekdays and words such as "of".</summary>
    private static string[] PartsOf(string date)
    {
        List<string> parts = [];
        foreach (Match match in Token().Matches(date))
        {
            string token = match.Value.ToLowerInvariant();
            bool isWeekday = Weekdays.Any(day => Abbreviates(token, day));
            if (!isWeekday && !Fillers.Contains(token))
                parts.Add(token);
        }

        return [.. parts];
    }

    private static bool IsDigits(string part) => char.IsAsciiDigit(part[0]);

    /// <summary>The month that a word names, from 1, or null if it fits none or several.</summary>
    private static int? MonthOf(string word)
    {
        bool Fits(int month) => MonthNames[month - 1].Any(name => Abbreviates(word, name));
        int[] months = [.. Enumerable.Range(1, MonthNames.Length).Where(Fits)];
        return months.Length == 1 ? months[0] : null;
    }

    private static DateOrder? OrderShown(string[] parts, int positionOfMonthName)
    {
        if (parts[0].Length == 4)
            return DateOrder.YearMonthDay;
        return positionOfMonthName switch
        {
            0 => DateOrder.MonthDayYear,
            1 => DateOrder.DayMonthYear,
            _ => null,
        };
    }

    private static bool Abbreviates(string token, string word) =>
        token.Length >= 3 && word.StartsWith(token, StringComparison.Ordinal);

    private static TimeSpan TimeOf(Match clock)
    {
        int hour = Integer(clock.Groups["h"].Value);
        if (clock.Groups["half"].Success)
            hour = (hour % 12) + (clock.Groups["half"].Value is "p" or "P" ? 12 : 0);
        int minute = Integer(clock.Groups["m"].Value);
        int second = clock.Groups["s"].Success ? Integer(clock.Groups["s"].Value) : 0;
        return new TimeSpan(hour, minute, second);
    }

    private static int Integer(string digits) => int.Parse(digits, CultureInfo.InvariantCulture);

    [GeneratedRegex("^(?<year>[0-9]{4})[- ]?[Ww](?<week>[0-9]{1,2})$")]
    private static partial Regex Week();

    [GeneratedRegex(
        @"(T|,? )(?<h>[01]?[0-9]|2[0-3]):(?<m>[0-5][0-9])(:(?<s>[0-5][0-9])([.,][0-9]+)?)?"
            + @" ?((?<half>[AaPp])\.?[Mm]\.?)? ?(Z|UTC|GMT)? ?([+-][0-9]{2}(:?[0-9]{2})?)?$"
    )]
    private static partial Regex Clock();

    [GeneratedRegex("^(1[6-9]|2[01])[0-9]{2}(0[1-9]|1[0-2])(0[1-9]|[12][0-9]|3[01])$")]
    private static partial Regex Compact();

    [GeneratedRegex(@"^[\p{L}0-9][\p{L}0-9 ,./-]{4,50}$")]
    private static partial Regex Shape();

    [GeneratedRegex(@"[0-9]+|\p{L}+")]
    private static partial Regex Token();
}
