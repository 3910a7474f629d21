using EpiGen.Analysis;
using EpiGen.Compiler.Printing;
using EpiGen.Language.Semantics;
using EpiGen.Report.Documents;
using EpiGen.Report.Latex;

namespace EpiGen.Report.Tests.Latex;

public sealed class LatexMathTests
{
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
    public void An_equation_is_printed_as_written(string written, string expected) =>
        Assert.Equal(expected, AsWritten(written).Tex);

    [Fact]
    public void Breaking_a_formula_loses_nothing_and_prefers_the_outer_sum()
    {
        Formula formula = AsWritten(string.Join(" + ", Enumerable.Range(1, 12).Select(k => $"{k}a(b + c + X^{k})")));

        List<string> lines = LineBreaker.Break(formula, 30);

        Assert.InRange(lines.Count, 3, 5);
        Assert.Equal(formula.Tex, string.Join(" ", lines));
        Assert.All(lines, line => Assert.EndsWith(")", line, StringComparison.Ordinal));
    }

    [Fact]
    public void Prose_joins_a_relation_into_one_formula_and_keeps_its_text_as_text()
    {
        Model model = WithRate("a");
        var writer = new LatexProse(new LatexMath(model), new LatexDisplays(44));

        Assert.Equal(
            @"50\% of $X$: $\mathcal{R}_0  < 1$, and $a = 0.5$.",
            writer.Paragraph($"50% of {model.States[0]}: {Notation.R0} < 1, and {model.Parameters[0]} = {0.5}.")
        );
        Assert.Equal("So\n\\[\nX,\n\\]\nthen.", writer.Paragraph($"So {Prose.Display($"{model.States[0]}")}, then."));
    }

    private static Formula AsWritten(string rate)
    {
        Model model = WithRate(rate);
        return new LatexMath(model).Of(new WrittenMath(model.Written.BodyOf(model.States[0])), Typesetter.Unbroken);
    }

    private static Model WithRate(string rate) =>
        Reports.Analyze($"equations\n X' = {rate}\nparameters\n a = 1, b = 2, c = 3").Model;
}
