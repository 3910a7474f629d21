using System.Globalization;
using System.Text.RegularExpressions;
using EpiGen.Text;

namespace EpiGen.Report.Tests;

public sealed class ReportContentTests
{
    public static TheoryData<string> Papers => [.. ReferenceModels.Papers];

    [Theory]
    [MemberData(nameof(Papers))]
    public void The_summary_comes_first_with_the_expected_R0_and_every_claim_has_a_verdict(string paper)
    {
        string report = Reports.Of(paper).Report;
        string r0 = ReferenceModels
            .Expected(paper)
            .GetProperty("r0")
            .GetDouble()
            .ToString("G7", CultureInfo.InvariantCulture);
        Assert.Contains($"= {r0}", Section(report, "Summary"));
        Assert.Equal(
            report.IndexOf(@"\section{", StringComparison.Ordinal),
            report.IndexOf(@"\section{Summary}", StringComparison.Ordinal)
        );
        Assert.Equal(
            ReferenceModels.Expected(paper).GetProperty("claims").EnumerateObject().Count(),
            Regex.Count(
                report,
                @"^\\Claim\{.*\\Verdict\{(proved|agrees|refuted|undecided)\}\}$",
                RegexOptions.Multiline
            )
        );
    }

    [Fact]
    public void Indexed_equations_stand_once()
    {
        string report = Reports.Of("AgeGroups").Report;
        Assert.Equal(4, Regex.Count(Section(report, "The model"), @"\\frac\{d"));
        Assert.Contains(@"\frac{dI_{a}}{dt} &= \sigma E_{a} - \gamma I_{a}", report);
        Assert.Contains(@"\mathcal{F}_{E_{a}} &", report);
        Assert.DoesNotContain(@"\mathcal{F}_{E_{\mathrm{child}}}", report);
    }

    [Theory]
    [InlineData("AgeGroups", "depends on time and has events")]
    [InlineData("AgeGroups", @"\emph{frozen at $t = 0$}")]
    [InlineData("AgeGroups", "the radius is computed numerically")]
    [InlineData("SquareRoot", "is undefined for this model, because")]
    [InlineData("BlowUp", "no infection was found")]
    [InlineData("BlowUp", "The solver could not go much further")]
    public void The_report_says_what_limits_it(string model, string words) =>
        Assert.Contains(words, Reports.Of(model).Report);

    [Theory]
    [InlineData("tr-TR")]
    [InlineData("sv-SE")]
    [InlineData("ar-SA")]
    public void Every_culture_gives_the_same_bytes(string culture)
    {
        (_, string report, string macros) = Reports.Of("Sir");
        CultureInfo before = CultureInfo.CurrentCulture;
        try
        {
            CultureInfo.CurrentCulture = new CultureInfo(culture);
            Assert.Equal(
                [("Sir.tex", report), ("Sir.macros.tex", macros)],
                ReportWriter.Render(Audit.Run(new SourceText(Reports.Text("Sir"), "Sir.epi")).Analysis!)
            );
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Theory]
    [InlineData("2020 model", "2020 model")]
    [InlineData("../a%b", "_a_b")]
    [InlineData("-shell-escape", "_shell-escape")]
    [InlineData("..", "Model")]
    public void A_file_name_stays_in_its_folder(string model, string stem) =>
        Assert.Equal(stem, ReportWriter.FileStem(model));

    internal static string Section(string report, string title) =>
        Regex.Match(report, $@"\\section\{{{title}\}}.*?(?=\\section)", RegexOptions.Singleline).Value;
}
