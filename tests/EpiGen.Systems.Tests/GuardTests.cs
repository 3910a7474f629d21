using EpiGen.Algebra;

namespace EpiGen.Systems.Tests;

public class GuardTests
{
    [Theory]
    [InlineData("max(0, I)", "I")]
    [InlineData("abs(−βI)", "βI")]
    [InlineData("min(I, I + S)", "I")]
    [InlineData("max(0, I/(S + I))", "I/(S + I)")]
    [InlineData("if(I > 0, βI/(1 + I), 0)", "βI/(1 + I)")]
    [InlineData("if(I < 0, 7, I)", "I")]
    [InlineData("if(S + I > 0, βSI/(S + I), 0)", "βSI/(S + I)")]
    [InlineData("if(S + I == 0, 0, I/(S + I))", "I/(S + I)")]
    [InlineData("if(S > 0 and I > 0, S max(0, I), 0)", "SI")]
    [InlineData("min(1, p)", "p")]
    public void A_guard_is_removed(string guarded, string plain)
    {
        DynamicalSystem system = Bound.Equations($"S' = {guarded}; I' = {plain}");

        Assert.Equal(system.States[1].Rate, Unguarded(system));
    }

    [Theory]
    [InlineData("if(I > 0, γ, 0)")]
    [InlineData("if(I > 0, S, 0)")]
    [InlineData("if(S + I > 0, I/(S + I), 5)")]
    [InlineData("if(I > 0, 2 + S, max(1, S))")]
    [InlineData("if(I > 1, I, 0)")]
    [InlineData("max(0, S − I)")]
    [InlineData("min(γI, 20)")]
    [InlineData("max(I, −sqrt(1 − I))")]
    [InlineData("if(sqrt(1 − I) ≥ 0, I, 0)")]
    public void A_switch_that_changes_a_value_or_where_there_is_one_stays(string rate)
    {
        DynamicalSystem system = Bound.Equations($"S' = {rate}; I' = −I");

        Assert.Equal(system.States[0].Rate, Unguarded(system));
    }

    [Theory]
    [InlineData("if(γ == 0, 1, S)", true)]
    [InlineData("if(γ > 0, 1, S)", true)]
    [InlineData("if(γ > 0, S/γ, 0)", false)]
    [InlineData("if(t < γ, 1, S)", false)]
    [InlineData("if(S > γ, 1, S)", false)]
    public void Only_a_flag_may_be_zero(string rate, bool mayBeZero)
    {
        DynamicalSystem system = Bound.Equations($"S' = {rate}");

        Assert.Equal(mayBeZero, system.Frozen.Domain.BoundsOf(system.SymbolOf("γ")).Contains(0));
    }

    private static Expr Unguarded(DynamicalSystem system) =>
        Guards.Remove(system.States[0].Rate, system.Frozen.Algebra, system.Frozen.IsState);
}
