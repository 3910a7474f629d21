using System.CommandLine;
using System.Globalization;
using System.Text;
using EpiGen.Cli.Hosting;
using EpiGen.Data;

namespace EpiGen.Cli.Experiments;

/// <summary>The DATA argument, and the options that say how to read it.</summary>
internal sealed class DataFile
{
    private readonly Argument<string> _path = new("DATA")
    {
        Description = "The observations: CSV or an Excel workbook, with a column of dates or of model time.",
    };
    private readonly Option<string> _from = Declare.Text(
        "--from",
        "DATE",
        "The first row to use: a date, or a model time."
    );
    private readonly Option<string> _to = Declare.Text("--to", "DATE", "The last row to use: a date, or a model time.");
    private readonly Option<string> _start = Declare.Text(
        "--start",
        "DATE",
        "The date of t = 0; by default that of the first row used."
    );
    private readonly Option<string> _time = Declare.Text(
        "--time",
        "COLUMN",
        "The column of dates or of model time, where the header leaves it open."
    );
    private readonly Option<string> _dateOrder = Declare.Text(
        "--date-order",
        "dmy|mdy|ymd",
        "How to read dates such as 03/04/2020."
    );
    private readonly Option<string> _decimal = Declare.Text(
        "--decimal",
        "point|comma",
        "The decimal mark, for numbers such as 1,234."
    );
    private readonly Option<string> _encoding = Declare.Text(
        "--encoding",
        "NAME",
        "The encoding of a text file, such as windows-1251."
    );
    private readonly Option<string> _sheet = Declare.Text(
        "--sheet",
        "NAME",
        "The sheet of a workbook; by default the one with the observed columns."
    );

    public IEnumerable<Option> Options => [_from, _to, _start, _time, _dateOrder, _decimal, _encoding, _sheet];

    public Argument Argument => _path;

    public CaseData Read(ParseResult call, IReadOnlyList<string> columns)
    {
        DataOptions options = OptionsOf(call);
        string path = call.GetRequiredValue(_path);
        byte[] content = InputFile.Read(path);
        string? sheet = call.GetValue(_sheet);
        if (TextDecoder.IsWorkbook(content))
            return Workbook.Read(content, path, sheet, options, columns);
        if (sheet is not null)
            throw CommandException.WrongCall($"--sheet needs a workbook, and '{path}' is text.");
        return CaseData.FromBytes(content, options, path);
    }

    private DataOptions OptionsOf(ParseResult call)
    {
        DateOrder? order = DateOrderOf(call.GetValue(_dateOrder));
        double? fromTime = ModelTimeOf(call.GetValue(_from));
        double? toTime = ModelTimeOf(call.GetValue(_to));
        var options = new DataOptions
        {
            Start = Date(_start),
            From = fromTime is null ? Date(_from) : null,
            To = toTime is null ? Date(_to) : null,
            FromTime = fromTime,
            ToTime = toTime,
            TimeColumn = call.GetValue(_time),
            DateOrder = order,
            DecimalMark = DecimalMarkOf(call.GetValue(_decimal)),
            Encoding = call.GetValue(_encoding) is { } name ? EncodingOf(name) : null,
        };
        if (options.From > options.To || fromTime > toTime)
            throw CommandException.WrongCall("--from is later than --to.");
        return options;

        DateOnly? Date(Option<string> option) =>
            call.GetValue(option) is { } text ? DateOf(text, option.Name, order) : null;
    }

    private static DateOrder? DateOrderOf(string? text) =>
        text?.ToLowerInvariant() switch
        {
            null => null,
            "dmy" => DateOrder.DayMonthYear,
            "mdy" => DateOrder.MonthDayYear,
            "ymd" => DateOrder.YearMonthDay,
            var other => throw CommandException.WrongCall($"--date-order must be dmy, mdy or ymd, not '{other}'."),
        };

    private static char? DecimalMarkOf(string? text) =>
        text?.ToLowerInvariant() switch
        {
            null => null,
            "point" or "." => '.',
            "comma" or "," => ',',
            var other => throw CommandException.WrongCall($"--decimal must be point or comma, not '{other}'."),
        };

    /// <summary>Null for a date, and for a number with a comma, which could be read in two ways.</summary>
    private static double? ModelTimeOf(string? text)
    {
        if (text is null || DateText.Parse(text) is not null || text.Contains(','))
            return null;
        return NumberText.Read(text, '.');
    }

    private static DateOnly DateOf(string text, string option, DateOrder? order)
    {
        DateText? written = DateText.Parse(Cell.OfText(text).Text);
        DateOrder[] orders = order is { } given ? [given] : [DateOrder.DayMonthYear, DateOrder.MonthDayYear];
        IEnumerable<DateOnly?> readings = orders.Select(each => written?.Read(each, DateColumn.DefaultNearYear));
        DateOnly[] dates = [.. readings.OfType<DateOnly>().Distinct()];
        if (dates.Length == 0)
            throw CommandException.WrongCall($"{option}: '{text}' is not a date. Write it like 2020-04-23.");
        if (dates.Length == 1)
            return dates[0];

        string choices = string.Create(CultureInfo.InvariantCulture, $"{dates[0]:O} or {dates[1]:O}");
        throw CommandException.WrongCall($"{option}: '{text}' is ambiguous. Write {choices}, or give --date-order.");
    }

    private static Encoding EncodingOf(string name)
    {
        try
        {
            return CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw CommandException.WrongCall(
                $"--encoding: '{name}' is not a known encoding. Examples are utf-8, windows-1251 and shift_jis."
            );
        }
    }
}
