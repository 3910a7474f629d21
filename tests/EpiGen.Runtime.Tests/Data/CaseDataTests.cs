using System.Globalization;
using System.Text;
using EpiGen.Data;

namespace EpiGen.Runtime.Tests.Data;

public class CaseDataTests
{
    [Theory]
    [InlineData("date,cases\n2020-04-12,5\n2020-04-13,8\n2020-04-15,1300")]
    [InlineData("Date;CASES\r\n12.04.2020;5\r\n13.04.2020;8\r\n15.04.2020;1.300\r\n")]
    [InlineData("date\tcases\r4/12/20\t5\r4/13/20\t8\r4/15/20\t1,300\r")]
    [InlineData("sep=|\ndate|cases\n12 April 2020|5\n13 Apr 2020|8\n15-Apr-20|1 300")]
    [InlineData("date cases\n20200412   5\n20200413   8\n20200415 1.3e3")]
    [InlineData(
        "Daily reports, spring\nExported,2020-05-01\nYear,2020\n\n date , \"cases\"\n\n"
            + "2020/4/15,\"1,300\"\n,\n2020/4/12,5\n2020/4/13,8\nSource: the ministry"
    )]
    [InlineData(
        "# comment\nregion,day of report,cases,note\nNorth,\"Sunday, April 12th, 2020\",5,\"a, \"\"b\"\"\nc\"\n"
            + "North,Apr 13 2020,8\nNorth,15 avr. 2020,1'300,x"
    )]
    [InlineData(
        ",date,cases\n0,2020-04-12T00:00:00Z,5.0\n1,2020-04-13 12:00:00 AM,8.0\ndate2,2020-04-15 00:00,1300.0\n"
    )]
    [InlineData("date,cases\n,persons\n2020-04-12,=\"5\"\ndate,cases\n2020-04-13,８\n2020-04-15,+1300\nTotal,1313")]
    [InlineData("date,cases\n43933,5\n43934,8\n43936,1300")]
    [InlineData(
        "day,month,year,dateRep,cases\n12,4,2020,12/04/2020,5\n13,4,2020,13/04/2020,8\n15,4,2020,15/04/2020,1300"
    )]
    public void Ordinary_spellings_give_the_same_series(string text)
    {
        CaseData data = CaseData.Parse(text);

        Assert.Equal(new DateOnly(2020, 4, 12), data.Start);
        Assert.Equal([0, 1, 3], data.Times);
        Assert.Equal([5, 8, 1300], data["cases"]);
    }

    [Theory]
    [InlineData("de-DE")]
    [InlineData("fr-FR")]
    [InlineData("tr-TR")]
    [InlineData("en-US")]
    public void Fault_13_a_semicolon_file_has_decimal_commas_in_every_culture(string culture)
    {
        CultureInfo before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new CultureInfo(culture);
        try
        {
            CaseData data = CaseData.Parse("t;cases\n7;43,176");
            Assert.Equal([7], data.Times);
            Assert.Equal([43.176], data["cases"]);
            Assert.Equal([3], CaseData.Parse("TIME,IN_BED\n1,3")["in_bed"]);
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Theory]
    [InlineData("t;x\n1;43.176\n2;0.5", 43.176)]
    [InlineData("t;x\n0.5;43.176", 43.176)]
    [InlineData("t;x\n1;1.234,5", 1234.5)]
    [InlineData("t;x\n1;1,234\n2;1,234,567", 1234)]
    [InlineData("t,x\n1,\"43,176\"\n2,\"0,5\"", 43.176)]
    [InlineData("t,x\n1,43.176\n2,137", 43.176)]
    [InlineData("t,x\n1,\"12,34,567\"", 1234567)]
    [InlineData("t\tx\n1\t1\u202F234,5", 1234.5)]
    [InlineData("t,x\n1,−2.5", -2.5)]
    public void The_other_numbers_settle_the_decimal_mark(string text, double first) =>
        Assert.Equal(first, CaseData.Parse(text)["x"][0]);

    [Fact]
    public void Thousands_that_rest_on_convention_alone_are_reported_and_can_be_overruled()
    {
        const string text = "t,x\n1,\"43,176\"";
        CaseData data = CaseData.Parse(text);

        Assert.Equal([43176], data["x"]);
        Assert.Contains("--decimal", Assert.Single(data.Notes));
        Assert.Equal([43.176], CaseData.Parse(text, new() { DecimalMark = ',' })["x"]);
    }

    [Theory]
    [InlineData("date,x\n03/04/2020,1\n04/04/2020,2", "line 2", "3 April 2020 or 4 March 2020", "--date-order")]
    [InlineData("date,x\n20/04/13,1\n20/04/14,2", "ambiguous", "ymd")]
    [InlineData("date,x\n13/04/2020,1\n14/04/2020,1\n04/15/2020,2", "line 4", "04/15/2020")]
    [InlineData("date,x\n2020-02-28,1\n2020-02-30,2", "line 3", "not a date")]
    [InlineData("date,x\n2020-02-27,1\n2020-02-28,1\n28 Febrary,2", "line 4", "not a date")]
    [InlineData("t\tx\n1\t43,176", "decimals or thousands", "--decimal")]
    [InlineData("t;x\n1;43.176\n2;137.000", "decimals or thousands")]
    [InlineData("t;x\n1;870\n2;954\n3;1,020", "line 4", "decimals or thousands")]
    [InlineData("t;x\n1;0,5\n2;0.5", "line 2", "line 3")]
    [InlineData("t,x\n1,5\n2,1,300", "line 3", "3 cells")]
    [InlineData("t,x\n1,5\n2,<5", "line 3", "'<5'")]
    [InlineData("t,x\n1,5\n2,12%", "line 3", "not a number")]
    [InlineData("t,x\n1,5\n2,1e999", "line 3", "not a number")]
    [InlineData("t,x\n1,5\n1,6", "line 3", "also on line 2")]
    [InlineData("t,x\n1,5\n,6\n3,7", "line 3", "no time")]
    [InlineData("t,x\n1,5\nabout 2,6\n3,7", "line 3", "not a number", "remove the row")]
    [InlineData("t,x\n1,5\n2,\"6\n3,7", "line 3", "never closes")]
    [InlineData("t,x\n-1,5\n2,6", "before t = 0", "--from")]
    [InlineData("t,x,x\n1,5,6", "2 columns")]
    [InlineData("t,cases\n1,5", "no column 'x'", "'cases'")]
    [InlineData("onset,report,x\n2020-01-01,2020-01-03,5", "'onset', 'report'", "--time")]
    [InlineData("1,5\n2,6", "no header")]
    [InlineData("t,x\n", "no header with data")]
    [InlineData(" \n", "no data")]
    public void What_is_faulty_or_ambiguous_is_refused_with_its_cause(string text, params string[] expected)
    {
        string message = Assert.Throws<CaseDataException>(() => CaseData.Parse(text)["x"]).Message;

        Assert.All(expected, part => Assert.Contains(part, message));
    }

    [Theory]
    [InlineData(DateOrder.DayMonthYear, 1)]
    [InlineData(DateOrder.MonthDayYear, 31)]
    public void The_date_order_settles_ambiguous_dates(DateOrder order, double days) =>
        Assert.Equal(
            [0, days],
            CaseData.Parse("date,x\n03/04/2020,1\n04/04/2020,2", new() { DateOrder = order }).Times
        );

    [Fact]
    public void A_year_of_two_digits_lies_near_the_start() =>
        Assert.Equal([13], CaseData.Parse("date,x\n14/10/18,1", new() { Start = new DateOnly(1918, 10, 1) }).Times);

    [Fact]
    public void Hours_count_when_a_day_has_several_rows() =>
        Assert.Equal([0.25, 0.75], CaseData.Parse("date,x\n2020-01-01 06:00,1\n2020-01-01 6:00 pm,2").Times);

    [Fact]
    public void Missing_values_are_not_zeros() =>
        Assert.Equal(
            [double.NaN, double.NaN, double.NaN, 0, double.NaN],
            CaseData.Parse("t,x\n1,\n2,NA\n3,–\n4,0\n5")["x"]
        );

    [Fact]
    public void A_selection_remembers_the_row_before_it()
    {
        var options = new DataOptions
        {
            Start = new(2020, 1, 1),
            From = new(2020, 1, 10),
            To = new(2020, 1, 22),
        };

        CaseData data = CaseData.Parse("date,x\n2020-01-08,1\n2020-01-15,2\n2020-01-22,3\n2020-01-29,oops", options);

        Assert.Equal([14, 21], data.Times);
        Assert.Equal([2, 3], data["x"]);
        Assert.Equal(7, data.TimeBeforeFirstRow);
    }

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-8", false)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    [InlineData("latin1", false)]
    public void Common_encodings_are_read(string name, bool marked)
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] bytes = [.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes("Tag;Fälle\n1;2,5\n")];

        Assert.Equal([2.5], CaseData.FromBytes(bytes, new DataOptions(), "file")["fälle"]);
    }

    [Fact]
    public void Numbers_that_a_sheet_stores_are_never_reinterpreted()
    {
        CaseData data = CaseData.FromCells([
            ["Title"],
            [null, "date", "x"],
            [null, new DateTime(2020, 3, 4), 1.234],
            [null, "2020-03-06", "2,5"],
        ]);

        Assert.Equal([0, 2], data.Times);
        Assert.Equal([1.234, 2.5], data["x"]);
    }
}
