using System.Text;

namespace EpiGen.Data;

/// <summary>Selects the rows of a data file, and settles what the file itself leaves open.</summary>
public sealed record DataOptions
{
    /// <summary>The date of t = 0. By default it is the date of the first selected row.</summary>
    public DateOnly? Start { get; init; }

    /// <summary>The first date to keep.</summary>
    public DateOnly? From { get; init; }

    /// <summary>The last date to keep.</summary>
    public DateOnly? To { get; init; }

    /// <summary>The first model time to keep.</summary>
    public double? FromTime { get; init; }

    /// <summary>The last model time to keep.</summary>
    public double? ToTime { get; init; }

    /// <summary>
    /// The column that holds dates or model time. By default it is found from the header and the values.
    /// </summary>
    public string? TimeColumn { get; init; }

    /// <summary>How to read a date such as 03/04/2020 when no other date in its column settles it.</summary>
    public DateOrder? DateOrder { get; init; }

    /// <summary>The decimal mark, <c>'.'</c> or <c>','</c>. By default it is found from the numbers.</summary>
    public char? DecimalMark { get; init; }

    /// <summary>
    /// The encoding of a file that has no byte-order mark. By default UTF-8, UTF-16 or Windows-1252, whichever fits.
    /// </summary>
    public Encoding? Encoding { get; init; }
}

/// <summary>The order of the parts of a date written in digits.</summary>
public enum DateOrder
{
    /// <summary>03/04/2020 is 3 April.</summary>
    DayMonthYear,

    /// <summary>03/04/2020 is 4 March.</summary>
    MonthDayYear,

    /// <summary>20/04/03 is 3 April 2020.</summary>
    YearMonthDay,
}
