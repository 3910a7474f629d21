using EpiGen.Language.Semantics;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Tests.Semantics;

public class OccurrenceTests
{
    // With a, i, n, s and f declared, a keyword or a function could pass for a product.
    private const string Declarations = """
        groups
          g, h in {child, adult}
          j in 1..3
        equations
          S' = 0, I' = 0, S_h' = 0, E[g]' = 0, P[j]' = 0, rate(x) = x
        parameters
          β = 1, β₁ = 1, γ = 1, a = 1, i = 1, n = 1, s = 1, f = 1, C[g, h] = 1
        equations

        """;

    [Theory]
    [InlineData("d⟦R⟧/dt = ⟦β⟧⟦S⟧⟦I⟧ − 2⟦γ⟧⟦R⟧", "R β S I γ R")]
    [InlineData("⟦y⟧ = ⟦β₁⟧⟦S⟧⟦I⟧ + ⟦beta_1⟧ + ⟦gamma⟧⟦S_h⟧", "y β₁ S I β₁ γ S_h")]
    [InlineData("⟦y⟧ = ⟦𝛽⟧⟦𝑆⟧⟦𝐼⟧ + 𝑑⟦𝑆⟧/𝑑𝑡", "y β S I S")]
    [InlineData(@"\frac{d⟦R⟧}{dt} = ⟦\beta⟧ ⟦S⟧ ⟦I⟧ − ⟦\beta_{1}⟧⟦S_{h}⟧", "R β S I β₁ S_h")]
    [InlineData(@"\dot{⟦R⟧} = ⟦\mathrm{S}⟧ + \mathrm{⟦S⟧⟦I⟧} + \sqrt[⟦n⟧]{⟦I⟧}", "R S S I n I")]
    [InlineData("⟦Ṙ⟧ = ⟦S'_h⟧ + ⟦I⟧'(t)", "R S_h I")]
    [InlineData("⟦y⟧ = ⟦S⟧⟦ᵃ⟧⟦ⁿ⟧ + ⟦I⟧⁻⟦ᵞ⟧", "y S a n I γ")]
    [InlineData("⟦y⟧ = ⟦β⟧cos(⟦γ⟧t) + ⟦γ⟧e^(−⟦a⟧) + ⟦β⟧⟦rate⟧(|⟦S⟧(0)|)", "y β γ γ a β rate S")]
    [InlineData("⟦y⟧[⟦g⟧] = sum(⟦h⟧, ⟦C⟧[⟦g⟧, ⟦h⟧]⟦E⟧[⟦h⟧]) + ⟦β⟧⟦E⟧(t)[⟦adult⟧]", "y g h C g h E h β E adult")]
    [InlineData("⟦y⟧[⟦g⟧] = if(⟦g⟧ == ⟦child⟧, 1, 0)", "y g g child")]
    [InlineData("⟦y⟧[⟦j⟧] = if(⟦j⟧ > 1, ⟦j⟧⟦P⟧[⟦j⟧ − 1], ⟦P⟧[1])", "y j j j P j P")]
    [InlineData("⟦y⟧ = 1 \"βSI\" # βSI", "y")]
    [InlineData("parameters ⟦p⟧ = 2 in [⟦a⟧, inf], ⟦q⟧ = ⟦r⟧ = ⟦β⟧", "p a q r β")]
    [InlineData("initial ⟦S⟧(0) = ⟦n⟧ − ⟦I⟧(0), ⟦E⟧[⟦child⟧] = 1", "S n I E child")]
    [InlineData("⟦S⟧(0) = ⟦n⟧", "S n")]
    [InlineData("infected ⟦I⟧ and ⟦E⟧[⟦adult⟧]", "I E adult")]
    [InlineData("dfe ⟦S⟧ = ⟦n⟧", "S n")]
    [InlineData("events every ⟦a⟧ from ⟦n⟧: ⟦β⟧ = ⟦β⟧/2\nwhen ⟦I⟧ > 1: ⟦S⟧ = 0", "a n β β I S")]
    [InlineData("claims peak(⟦I⟧) < ⟦n⟧ until ⟦a⟧ with ⟦β⟧ = 2⟦γ⟧, ⟦I⟧(0) = 1", "I n a β γ I")]
    [InlineData("claims R0 = ⟦β⟧ at dfe when ⟦a⟧ > 1\nbifurcation in ⟦β⟧ is forward", "β a β")]
    [InlineData("claims let ⟦w⟧[⟦g⟧] = ⟦β⟧\n⟦w⟧[⟦child⟧] is bounded by ⟦n⟧", "w g β w child n")]
    public void Each_name_of_a_sound_statement_has_its_own_span(string marked, string names)
    {
        var semantics = Marked.AssertOccurrences(Declarations, marked, names);

        Assert.DoesNotContain(semantics.Diagnostics, each => each.Severity == Severity.Error);
    }

    [Theory]
    [InlineData("d⟦R⟧/dt = ⟦β⟧⟦S⟧⟦I⟧ − ", "R β S I")]
    [InlineData("d⟦R⟧/dt = ⟦β⟧(⟦S⟧ + d⟦I⟧/dt − ⟦R⟧", "R β S I R")]
    [InlineData("⟦y⟧ = ⟦β⟧X⟦I⟧ + unknown(⟦S⟧) + Z[⟦adult⟧] + recovery", "y β I S adult")]
    [InlineData("⟦y⟧ = exp(⟦S⟧, ⟦I⟧) + ⟦E⟧[⟦g⟧, ⟦child⟧] + ⟦rate⟧", "y S I E g child rate")]
    [InlineData("⟦y⟧ = ⟦β⟧sin(⟦E⟧[⟦adult⟧] ? ⟦γ⟧e^⟦a⟧", "y β E adult γ a")]
    [InlineData("⟦k⟧(⟦u⟧, ⟦v⟧) = ⟦u⟧⟦v⟧⟦S⟧ +", "k u v u v S")]
    [InlineData("⟦an⟧ = 1, ⟦y⟧ = an⟦S⟧", "an y S")]
    [InlineData("+ + = ⟦β⟧⟦S⟧", "β S")]
    [InlineData("parameters ⟦p⟧ = (1, ⟦q⟧ = 2\nequations ⟦y⟧ = ⟦p⟧⟦q⟧", "p q y p q")]
    [InlineData("events at ⟦n⟧ ⟦β⟧ = ⟦γ⟧", "n β γ")]
    [InlineData("claims let ⟦w⟧ = ⟦β⟧ *, ⟦z⟧ = ⟦w⟧\n\"x\": ⟦z⟧ is in ⟦S⟧ at", "w β z w z S")]
    public void A_statement_with_a_mistake_keeps_the_names_that_are_certain(string marked, string names)
    {
        var semantics = Marked.AssertOccurrences(Declarations, marked, names);

        Assert.Contains(semantics.Diagnostics, each => each.Severity == Severity.Error);
    }

    [Fact]
    public void Occurrences_tell_declarations_from_assignments_and_uses()
    {
        var semantics = Marked.Bind("equations I' = −I\ninfected I\ninitial I = 1");

        var roles = semantics.Symbols.OccurrencesOf(semantics.Symbol("I")).Select(occurrence => occurrence.Role);

        Assert.Equal(
            [OccurrenceRole.Declaration, OccurrenceRole.Use, OccurrenceRole.Use, OccurrenceRole.Assignment],
            roles
        );
    }

    [Theory]
    [InlineData("y = ‸𝛽SI", "β")]
    [InlineData("y = 𝛽‸SI", "S")]
    [InlineData("y = 𝛽SI‸ + 1", "I")]
    [InlineData(@"y = \be‸ta S", "β")]
    [InlineData("y = 𝛽SI +‸ 1", null)]
    public void A_cursor_finds_the_name_that_it_touches(string marked, string? name)
    {
        var symbol = Marked.Bind(Declarations + marked).Symbols.SymbolAt(Marked.Cursor(Declarations + marked));

        Assert.Equal(name, symbol?.Name.Text);
    }

    [Fact]
    public void A_name_knows_the_run_that_it_was_split_from()
    {
        const string Text = Declarations + "y = 2β‸SI";
        var semantics = Marked.Bind(Text);

        var occurrence = semantics.Symbols.OccurrenceAt(Marked.Cursor(Text));

        Assert.Equal("βSI", semantics.Source.Slice(occurrence!.Value.Run));
    }

    [Fact]
    public void An_array_has_one_occurrence_for_each_place_and_not_for_each_member()
    {
        var semantics = Marked.Bind("groups j in 1..2000\nequations I[j]' = −γI[j]\nparameters γ = 1");

        Assert.Equal(2000, semantics.Model!.States.Length);
        Assert.Equal("j I j γ I j γ", string.Join(" ", semantics.Symbols.Occurrences.Select(each => each.Symbol)));
    }

    [Fact]
    public void Names_are_mapped_past_the_limit_on_messages()
    {
        string mistakes = string.Concat(Enumerable.Range(0, 150).Select(i => $"m{i} = ?\n"));

        Marked.AssertOccurrences(Declarations + mistakes, "⟦y⟧ = ⟦β⟧⟦m149⟧", "y β m149");
    }
}
