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
    private readonly Option<string> _from = Text("--from", "DATE", "The first row to use: a date, or a model time.");
    private readonly Option<string> _to = Text("--to", "DATE", "The last row to use: a date, or a model time.");
    private readonly Option<string> _start = Text(
        "--start",
        "DATE",
        "The date of t = 0; by default that of the first row used."
    );
    private readonly Option<string> _time = Text(
        "--time",
        "COLUMN",
        "The column of dates or of model time, where the header leaves it open."
    );
    private readonly Option<string> _dateOrder = Text(
        "--date-order",
        "dmy|mdy|ymd",
        "How to read dates such as 03/04/2020."
    );
    private readonly Option<string> _decimal = Text(
        "--decimal",
        "point|comma",
        "The decimal mark, for numbers such as 1,234."
    );
    private readonly Option<string> _encoding = Text(
        "--encoding",
        "NAME",
        "The encoding of a text file, such as windows-1251."
    );
    private readonly Option<string> _sheet = Text(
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
        return TextDecoder.IsWorkbook(content) ? Workbook.Read(content, path, call.GetValue(_sheet), options, columns)
            : call.GetValue(_sheet) is null ? CaseData.FromBytes(content, options, path)
            : throw ArgumentText.Wrong($"--sheet needs a workbook, and '{path}' is text.");
    }

    private static Option<string> Text(string name, string helpName, string description) =>
        new(name) { HelpName = helpName, Description = description };

    private DataOptions OptionsOf(ParseResult call)
    {
        DateOrder? order = call.GetValue(_dateOrder)?.ToLowerInvariant() switch
        {
            null => null,
            "dmy" => DateOrder.DayMonthYear,
            "mdy" => DateOrder.MonthDayYear,
            "ymd" => DateOrder.YearMonthDay,
            var other => throw ArgumentText.Wrong($"--date-order must be dmy, mdy or ymd, not '{other}'."),
        };
        double? Time(Option<string> option) =>
            call.GetValue(option) is { } text && DateText.Parse(text) is null
                ? NumberText.Read(text.Contains(',') ? "" : text, '.')
                : null;
        DateOnly? Date(Option<string> option) =>
            call.GetValue(option) is { } text ? DateOf(text, option.Name, order) : null;

        var options = new DataOptions
        {
            Start = Date(_start),
            From = Time(_from) is null ? Date(_from) : null,
            To = Time(_to) is null ? Date(_to) : null,
            FromTime = Time(_from),
            ToTime = Time(_to),
            TimeColumn = call.GetValue(_time),
            DateOrder = order,
            DecimalMark = call.GetValue(_decimal)?.ToLowerInvariant() switch
            {
                null => null,
                "point" or "." => '.',
                "comma" or "," => ',',
                var other => throw ArgumentText.Wrong($"--decimal must be point or comma, not '{other}'."),
            },
            Encoding = call.GetValue(_encoding) is { } name ? EncodingOf(name) : null,
        };
        return options.From > options.To || options.FromTime > options.ToTime
            ? throw ArgumentText.Wrong("--from is later than --to.")
            : options;
    }

    private static DateOnly DateOf(string text, string option, DateOrder? order)
    {
        DateText? written = DateText.Parse(Cell.OfText(text).Text);
        DateOrder[] orders = order is { } given ? [given] : [DateOrder.DayMonthYear, DateOrder.MonthDayYear];
        return orders
            .Select(each => written?.Read(each, DateColumn.DefaultNearYear))
            .OfType<DateOnly>()
            .Distinct()
            .ToArray() switch
        {
            [var date] => date,
            [] => throw ArgumentText.Wrong($"{option}: '{text}' is not a date. Write it like 2020-04-23."),
            var dates => throw ArgumentText.Wrong(
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"{option}: '{text}' is ambiguous. Write {dates[0]:O} or {dates[1]:O}, or give --date-order."
                )
            ),
        };
    }

    private static Encoding EncodingOf(string name)
    {
        try
        {
            return CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw ArgumentText.Wrong(
                $"--encoding: '{name}' is not a known encoding. Examples are utf-8, windows-1251 and shift_jis."
            );
        }
    }
}
