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
    [InlineData("new_cases_today", @"\mathit{new}_{\text{cases\_today}}")]
    public void A_name_is_set_as_a_paper_would(string name, string expected)
    {
        Model model = Bind($"equations\n X' = 0\nparameters\n {name} = 1");
        Assert.Equal(expected, new LatexPrinter(model).Names.Of(model.Parameters[0]).Tex);
    }

    [Theory]
    [InlineData("a·X/(b + c)", @"\frac{aX}{b + c}")]
    [InlineData("a/b*c", @"\frac{a}{b}c")]
    [InlineData("a/b/c", @"\frac{a}{bc}")]
    [InlineData("a − (b − c)", "a - (b - c)")]
    [InlineData("(a/b)^2", @"\biggl(\frac{a}{b}\biggr)^{2}")]
    [InlineData("(−a)^b", "(-a)^{b}")]
    [InlineData("a^(b^c)", "a^{b^{c}}")]
    [InlineData("a*2*3", @"a \cdot 2 \cdot 3")]
    [InlineData("2*(1/3)", @"2 \cdot \frac{1}{3}")]
    [InlineData("a*-b", "a(-b)")]
    [InlineData("4.11e-5", @"4.11{\times}10^{-5}")]
    [InlineData("e^(−a·t)", @"\mathrm{e}^{-at}")]
    public void An_equation_is_printed_as_written(string written, string expected)
    {
        Model model = Simple(written);
        Assert.Equal(
            expected,
            new LatexPrinter(model).Of(model.Written.BodyOf(model.States[0]), Typesetter.Unbroken).Tex
        );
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

    [Fact]
    public void Breaking_a_formula_loses_nothing_and_prefers_the_outer_sum()
    {
        Model model = Simple(string.Join(" + ", Enumerable.Range(1, 12).Select(k => $"{k}a(b + c + X^{k})")));
        Formula formula = new LatexPrinter(model).Of(model.Written.BodyOf(model.States[0]), Typesetter.Unbroken);
        List<string> lines = LineBreaker.Break(formula, 30);
        Assert.InRange(lines.Count, 3, 5);
        Assert.Equal(formula.Tex, string.Join(" ", lines));
        Assert.All(lines, line => Assert.EndsWith(")", line, StringComparison.Ordinal));
    }

    [Fact]
    public void Prose_joins_a_relation_into_one_formula_and_keeps_its_text_as_text()
    {
        Model model = Simple("a");
        var writer = new LatexProse(new LatexPrinter(model), new LatexDisplays(44));
        Assert.Equal(
            @"50\% of $X$: $\mathcal{R}_0  < 1$, and $a = 0.5$.",
            writer.Paragraph($"50% of {model.States[0]}: {Notation.R0} < 1, and {model.Parameters[0]} = {0.5}.")
        );
        Assert.Equal("So\n\\[\nX,\n\\]\nthen.", writer.Paragraph($"So {Prose.Display($"{model.States[0]}")}, then."));
    }

    private static Model Simple(string rate) => Bind($"equations\n X' = {rate}\nparameters\n a = 1, b = 2, c = 3");

    private static Model Bind(string text) =>
        ModelCompiler.Compile(text, "Test.epi", new CompileOptions { Effort = Effort.Equations }).Analysis!.Model;
}
