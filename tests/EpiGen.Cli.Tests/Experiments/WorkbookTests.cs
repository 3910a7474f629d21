using System.IO.Compression;
using System.Text;
using EpiGen.Cli.Experiments;
using EpiGen.Cli.Hosting;
using EpiGen.Data;

namespace EpiGen.Cli.Tests.Experiments;

public class WorkbookTests
{
    private const string Schemas = "http://schemas.openxmlformats.org";
    private const string Main = $"{Schemas}/spreadsheetml/2006/main";
    private const string Links = $"{Schemas}/officeDocument/2006/relationships";

    private const string Header =
        """<row r="2"><c r="B2" t="inlineStr"><is><t>Date</t></is></c>"""
        + """<c r="C2" t="inlineStr"><is><t>Cases</t></is></c></row>""";

    // Style 1 is a date, and day 43894 is 4 March 2020.
    private const string Rows = """
        <row r="3"><c r="B3" s="1"><v>43894</v></c><c r="C3"><f>1+0.234</f><v>1.234</v></c></row>
        <row r="5"><c r="B5" s="1"><v>43896</v></c><c r="C5" t="e"><v>#N/A</v></c></row>
        """;

    [Fact]
    public void The_sheet_with_the_observed_column_is_read()
    {
        CaseData data = Read(
            null,
            """<row r="1"><c r="A1" t="inlineStr"><is><t>Notes</t></is></c></row>""",
            Header + Rows
        );

        Assert.Equal(new DateOnly(2020, 3, 4), data.Start);
        Assert.Equal([0, 2], data.Times);
        Assert.Equal([1.234, double.NaN], data["cases"]);
    }

    [Fact]
    public void Two_such_sheets_need_a_choice()
    {
        string[] sheets = [Header + Rows, Header + Rows.Replace("<v>1.234", "<v>7")];

        Assert.Contains("--sheet", Assert.Throws<CommandException>(() => Read(null, sheets)).Message);
        Assert.Equal(7, Read("sheet1", sheets)["cases"][0]);
    }

    [Fact]
    public void A_failed_formula_is_not_a_missing_value()
    {
        string sheet = Header + Rows.Replace("#N/A", "#DIV/0!");

        var error = Assert.Throws<CaseDataException>(() => Read(null, sheet)["cases"]);

        Assert.Contains("line 5", error.Message);
    }

    private static CaseData Read(string? wanted, params string[] sheets)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
            WriteWorkbook(zip, sheets);
        return Workbook.Read(bytes.ToArray(), "cases.xlsx", wanted, new DataOptions(), ["cases"]);
    }

    private static void WriteWorkbook(ZipArchive zip, string[] sheets)
    {
        string list = "";
        string links = $"<Relationship Id='t' Type='{Links}/styles' Target='styles.xml'/>";
        foreach ((int i, string rows) in sheets.Index())
        {
            list += $"<sheet name='Sheet{i}' sheetId='{i + 1}' r:id='s{i}'/>";
            links += $"<Relationship Id='s{i}' Type='{Links}/worksheet' Target='worksheets/{i}.xml'/>";
            Part($"xl/worksheets/{i}.xml", $"<worksheet xmlns='{Main}'><sheetData>{rows}</sheetData></worksheet>");
        }

        const string Styles = "<cellXfs><xf numFmtId='0'/><xf numFmtId='14' applyNumberFormat='1'/></cellXfs>";
        const string Relationships = $"{Schemas}/package/2006/relationships";
        Part("xl/workbook.xml", $"<workbook xmlns='{Main}' xmlns:r='{Links}'><sheets>{list}</sheets></workbook>");
        Part("xl/_rels/workbook.xml.rels", $"<Relationships xmlns='{Relationships}'>{links}</Relationships>");
        Part("xl/styles.xml", $"<styleSheet xmlns='{Main}'>{Styles}</styleSheet>");

        void Part(string name, string xml)
        {
            using Stream part = zip.CreateEntry(name).Open();
            part.Write(Encoding.UTF8.GetBytes(xml));
        }
    }
}
