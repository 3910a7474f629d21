using System.Globalization;
using System.Xml.Linq;
using EpiGen.Plots;

namespace EpiGen.Runtime.Tests.Plots;

public class PlotTests
{
    private static Plot Example(string name = "infectious") =>
        new Plot("Title") { XLabel = "days", YLabel = "people" }
            .Band("range", [0, 1, 2], [0, 1, 2], [1, 2.5, 3])
            .Line(name, [0, 1, 2], [0.5, 1.5, 2.5])
            .Points("data", [0, 2], [0.25, double.NaN]);

    private static string[] Texts(Plot plot) =>
        [
            .. XDocument
                .Parse(plot.ToSvg())
                .Descendants()
                .Where(element => element.Name.LocalName == "text")
                .Select(text => text.Value.Replace("\u200B", "")),
        ];

    [Fact]
    public void A_plot_has_labelled_axes_and_a_legend() =>
        Assert.Superset(
            new HashSet<string> { "Title", "days", "people", "range", "infectious", "data" },
            Texts(Example()).ToHashSet()
        );

    [Theory]
    [InlineData("</text><script>a & b</script>")]
    [InlineData("I_{u")]
    [InlineData("β^{2} S[child] 𝛽")]
    public void A_name_stays_text(string name) => Assert.Contains(name, Texts(Example(name)));

    [Fact]
    public void Every_culture_gives_the_same_bytes()
    {
        CultureInfo before = CultureInfo.CurrentCulture;
        string expected = Example().ToSvg();
        CultureInfo.CurrentCulture = new CultureInfo("de-DE");
        try
        {
            Assert.Equal(expected, Example().ToSvg());
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Theory]
    [InlineData(0, 0, false)]
    [InlineData(0, 0, true)]
    [InlineData(5, 5.000000000000001, false)]
    [InlineData(1e-200, 1e200, true)]
    [InlineData(-1e300, 1e300, false)]
    [InlineData(double.NaN, double.PositiveInfinity, false)]
    public void Flat_and_extreme_series_are_drawn(double first, double second, bool logScale)
    {
        Plot plot = new Plot { LogScale = logScale }.Line("x", [0, 1], [first, second]);

        Assert.Contains("time", Texts(plot));
        Assert.DoesNotContain("NaN", plot.ToSvg());
    }
}
