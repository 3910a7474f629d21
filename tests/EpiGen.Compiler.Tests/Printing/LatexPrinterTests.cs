using EpiGen.Analysis;
using EpiGen.Compiler.Printing;
using EpiGen.Language.Semantics;

namespace EpiGen.Compiler.Tests.Printing;

public sealed class LatexPrinterTests
{
    [Theory]
    [InlineData("β₁", @"\beta_{1}")]
    [InlineData("beta_hv", @"\beta_{hv}")]
    [InlineData("I_severe", @"I_{\mathrm{severe}}")]
    [InlineData("rate", @"\mathit{rate}")]
    [InlineData("φ", @"\varphi")]
    [InlineData("ϕ", @"\phi")]
    [InlineData("phi", @"\phi")]
    [InlineData(@"\hat S_1", @"\hat{S}_{1}")]
    [InlineData(@"\bar\mu", @"\bar{\mu}")]
    [InlineData(@"\mathcal{N} = 2, N", @"\mathcal{N}")]
    [InlineData("new_cases_today", @"\mathit{new}_{\text{cases\_today}}")]
    public void A_name_is_set_as_a_paper_would(string name, string expected)
    {
        Model model = Bind($"equations\n X' = 0\nparameters\n {name} = 1");
        Assert.Equal(expected, new LatexPrinter(model).Names.Of(model.Parameters[0]).Tex);
    }

    [Theory]
    [InlineData("a/(b·c)", "a/(bc)")]
    [InlineData("(a + b)/c^2", "(a + b)/c^{2}")]
    [InlineData("−a/(b + c)", "-a/(b + c)")]
    [InlineData("(a/b + 1)^(1/3)", @"\sqrt[3]{a/b + 1}")]
    [InlineData("a^(2/3)", "a^{2/3}")]
    public void A_slash_never_changes_the_meaning(string written, string expected)
    {
        Model model = Simple(written);
        Assert.Equal(expected, new LatexPrinter(model).Of(model.States[0].Rate, Typesetter.Unbroken.InLine).Tex);
    }

    [Theory]
    [InlineData(4.329004329, 7, "4.329004")]
    [InlineData(-0.00025, 7, "-0.00025")]
    [InlineData(3.4e-5, 7, @"3.4{\times}10^{-5}")]
    [InlineData(206011565, 10, @"206\,011\,565")]
    [InlineData(1e300, 7, "10^{300}")]
    [InlineData(999.99999999, 7, "1000")]
    [InlineData(-0.0, 7, "0")]
    [InlineData(double.NaN, 7, @"\text{undefined}")]
    public void A_number_is_rounded(double value, int digits, string expected) =>
        Assert.Equal(expected, LatexNumbers.Of(value, digits).Tex);

    private static Model Simple(string rate) => Bind($"equations\n X' = {rate}\nparameters\n a = 1, b = 2, c = 3");

    private static Model Bind(string text) =>
        ModelCompiler.Compile(text, "Test.epi", new CompileOptions { Effort = Effort.Equations }).Analysis!.Model;
}
