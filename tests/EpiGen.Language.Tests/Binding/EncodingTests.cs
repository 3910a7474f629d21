using System.Globalization;
using System.Text;
using EpiGen.Text;

namespace EpiGen.Language.Tests.Binding;

public class EncodingTests
{
    private const string Model =
        "equations\r\n  dI/dt = -µI \"décès\"\r\nparameters\r\n  µ = 0.25\r\ninitial\r\n  I = 2\r\n";

    [Theory]
    [InlineData("utf-8", false)]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-32", true)]
    public void Unicode_is_read(string name, bool hasMark)
    {
        var model = Front.Run(Saved(Encoding.GetEncoding(name), hasMark)).Model!;

        Assert.Equal([-0.5], model.RatesAtStart());
        Assert.Equal(("2020 model", "décès"), (model.Name, model.States[0].Description));
    }

    [Theory]
    [InlineData("iso-8859-1", "Windows-1252", 2)]
    [InlineData("utf-16", "UTF-16 without a byte order mark", 1)]
    public void Anything_else_is_refused_by_name(string name, string words, int line)
    {
        var source = Saved(Encoding.GetEncoding(name), hasMark: false);

        var error = Assert.Single(Front.Run(source).Diagnostics);
        Assert.Equal(("EPI0001", line), (error.Code, source.PositionOf(error.Span.Start).Line));
        Assert.Contains(words, error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_code_page_that_the_host_decoded_is_refused_at_the_same_place()
    {
        var fromHost = Assert.Single(Front.Run(new SourceText(Model) { LegacyEncoding = "windows-1252" }).Diagnostics);
        var fromBytes = Assert.Single(Front.Run(Saved(Encoding.Latin1, hasMark: false)).Diagnostics);

        Assert.Equal((fromBytes.Code, fromBytes.Span), (fromHost.Code, fromHost.Span));
    }

    [Fact]
    public void Columns_count_UTF16_units_from_one()
    {
        var source = new SourceText("equations\r\n\r\n𝑆' = 𝛽");

        Assert.Equal(
            new LinePosition(3, 7),
            source.PositionOf(Assert.Single(Front.Run(source).Diagnostics).Span.Start)
        );
    }

    [Theory]
    [InlineData("de-DE")]
    [InlineData("tr-TR")]
    [InlineData("sv-SE")]
    [InlineData("ar-SA")]
    public void The_culture_changes_nothing(string culture)
    {
        const string Text =
            "EQUATIONS\nI[j]' = if(t < 1.5e-1, min(I[j], 2), 0)\nGROUPS\nj in -1..0\nINITIAL\nI[-1] = 0.25\nINFECTED I";
        var before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new CultureInfo(culture);
        try
        {
            var model = Front.Bind(Text);
            Assert.Equal(["I[-1]", "I[0]"], model.System.DeclaredInfected.Select(state => state.Text));
            Assert.Equal([0.25, 0], model.RatesAtStart());
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    private static SourceText Saved(Encoding encoding, bool hasMark) =>
        SourceText.FromBytes(
            [.. hasMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(Model)],
            @"C:\models\2020 model.epi"
        );
}
