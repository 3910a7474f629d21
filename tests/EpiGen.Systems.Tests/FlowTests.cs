using System.Text.Json;
using EpiGen.Algebra;

namespace EpiGen.Systems.Tests;

public class FlowTests
{
    public static TheoryData<string> Models => [.. ReferenceModels.All];

    [Theory]
    [MemberData(nameof(Models))]
    public void The_rates_are_the_flows_times_their_stoichiometry(string name)
    {
        DynamicalSystem system = Bound.File(ReferenceModels.Text(name));
        double[] expected = ReferenceModels.Expected(name).GetProperty("rhsAtStart").Deserialize<double[]>()!;
        var atStart = new Substitution(node => system.Frozen.StateOf(node)?.Initial);
        Assert.All(system.States, state =>
        {
            Expr rate = RateFromFlows(system, state);
            Assert.True(system.Frozen.Algebra.AreEqual(system.Inline(state.Rate), rate));

            double value = expected[state.Index];
            Assert.Equal(value, system.ValueOf(atStart.Apply(rate)), 1e-9 * Math.Abs(value));
        });
    }

    [Theory]
    [InlineData("S' = μ − βSI − μS; I' = βSI − γI − μI")]
    [InlineData("S' = μ(1 − S) − βIS; I' = (βS − (γ + μ))I")]
    [InlineData("S' = μ − (λ + μ)S; I' = λS − kI; λ = βI; k = γ + μ")]
    [InlineData("S' = b − f; I' = f − γI − μI; f = λS; λ = βI; b = μ − μS")]
    public void Flows_do_not_depend_on_names_or_brackets(string equations)
    {
        DynamicalSystem system = Bound.Equations(equations);
        Symbol s = system.SymbolOf("S");
        Symbol i = system.SymbolOf("I");
        Symbol mu = system.SymbolOf("μ");
        Assert.Equal(5, system.Flows.Count);
        AssertFlow(system, mu, 1, 0);
        AssertFlow(system, system.SymbolOf("β") * s * i, -1, 1);
        AssertFlow(system, mu * s, -1, 0);
        AssertFlow(system, system.SymbolOf("γ") * i, 0, -1);
        AssertFlow(system, mu * i, 0, -1);
    }

    [Fact]
    public void Fixed_shares_are_stoichiometry()
    {
        DynamicalSystem system = Bound.Equations("I' = −γI; R' = 0.75γI; D' = γI/4");
        Assert.Single(system.Flows);
        AssertFlow(system, system.SymbolOf("γ") * system.SymbolOf("I"), -1, 0.75, 0.25);
    }

    [Fact]
    public void Flows_keep_the_time()
    {
        DynamicalSystem system = Bound.Equations("S' = −bSI; I' = bSI − γtI; b = β(1 + p sin(t))");
        const double Time = 1.5;
        double incidence = 0.3 * (1 + 0.25 * Math.Sin(Time)) * 2 * 3;
        Assert.Equal(-incidence, system.ValueOf(RateFromFlows(system, system.States[0]), Time), 1e-12);
        Assert.Equal(incidence - 0.1 * Time * 3, system.ValueOf(RateFromFlows(system, system.States[1]), Time), 1e-12);
        AssertFlow(system, system.SymbolOf("γ") * system.Time * system.SymbolOf("I"), 0, -1);
    }

    private static Expr RateFromFlows(DynamicalSystem system, State state) =>
        system.Pool.Sum(system.Flows.Select(flow => flow.Rate * AmountOf(flow, state)));

    private static Expr AmountOf(Flow flow, State state) =>
        flow.Stoichiometry.SingleOrDefault(change => change.State == state).Amount ?? flow.Rate.Pool.Zero;

    private static void AssertFlow(DynamicalSystem system, Expr rate, params double[] amounts)
    {
        Flow flow = Assert.Single(system.Flows, flow => system.Frozen.Algebra.AreEqual(flow.Rate, rate));
        Assert.Equal(amounts, system.States.Select(state => system.ValueOf(AmountOf(flow, state))));
    }
}
