using EpiGen.Algebra;
using EpiGen.Language.Binding;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Tests.Binding;

public class OptionTests
{
    [Fact]
    public void Overrides_replace_parameters_members_and_initial_values_in_order()
    {
        var model = Front.Bind(
            GroupTests.Ages,
            new BindOptions
            {
                Overrides = ["gamma=1/4", "C=7", "C[child, b]=[1, 2]", "N=[10, 20]", "I[child](0)=5", "I[adult]=q"],
            }
        );

        Assert.Equal([0.05, 0.25, 10, 20, 1, 2, 7, 7], model.Parameters.Select(parameter => parameter.Approximation));
        Assert.Equal([10, 20, 5, 0.05], model.States.Select(state => model.AtStart(state.Initial)));
        Assert.Equal("1/4", model.Parameters[1].ValueText);
    }

    [Theory]
    [InlineData("gama=1", "Did you mean 'γ'?")]
    [InlineData("γ", "Expected '='")]
    [InlineData("", "Expected a name")]
    [InlineData("γ=0,5", "comma")]
    [InlineData("γ=-1", "negative")]
    [InlineData("γ=2γ", "depends on itself")]
    [InlineData("λ=1", "is a definition")]
    [InlineData("N[old]=1", "{child, adult}")]
    public void A_wrong_override_is_quoted_in_its_error(string option, string words)
    {
        var (model, diagnostics) = Front.Run(GroupTests.Ages, new BindOptions { Overrides = [option] });

        var error = Assert.Single(diagnostics, d => d.Severity == Severity.Error);
        Assert.Null(model);
        Assert.Equal(("EPI0119", 0), (error.Code, error.Span.End));
        Assert.StartsWith($"In '{option}': ", error.Message, StringComparison.Ordinal);
        Assert.Contains(words, error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void An_extra_output_is_the_last_definition()
    {
        var model = Front.Bind(
            GroupTests.Ages,
            new BindOptions { ExtraDefinitions = [("new cases", "sum(a, λ[a]S[a])")] }
        );

        Assert.Same(model.Definitions[^1], model.Find("new cases"));
        Assert.Equal(4.5, model.AtStart(model.Definitions[^1].Value), 12);
    }

    [Fact]
    public void A_freed_initial_value_is_a_parameter_that_other_initial_values_follow()
    {
        var options = new BindOptions { InitialsAsParameters = ["I(0)", "n"], Overrides = ["I=4"] };
        var model = Front.Bind("equations\nS' = 0\nI' = 0\nparameters\nn = 10\ninitial\nS = n − I, I = 1", options);

        Assert.Equal(
            [("n", 10.0), ("I(0)", 4)],
            model.Parameters.Select(parameter => (parameter.Text, parameter.Approximation))
        );
        Assert.Equal("n − I(0)", model.States[0].Initial.ToString());
        Assert.Same(model.Parameters[1], model.Find("I(0)"));
    }

    [Theory]
    [InlineData("C[child, adult]", "C[child,adult]")]
    [InlineData("C[a, adult]", "C[child,adult] C[adult,adult]")]
    [InlineData("lambda", "λ[child] λ[adult]")]
    [InlineData("C[child]", "")]
    [InlineData("a", "")]
    [InlineData("(", "")]
    public void A_spelling_finds_its_members(string spelling, string found) =>
        Assert.Equal(found, string.Join(" ", Front.Bind(GroupTests.Ages).FindAll(spelling)));
}
