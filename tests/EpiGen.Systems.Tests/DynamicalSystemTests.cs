using EpiGen.Algebra;

namespace EpiGen.Systems.Tests;

public class DynamicalSystemTests
{
    private const string Sis = "S' = γI − βSI; I' = βSI − γI";

    [Theory]
    [InlineData("I' = −γI", "", (int)SystemKind.Autonomous)]
    [InlineData("I' = −γI; output = tI", "", (int)SystemKind.Autonomous)]
    [InlineData("I' = −γtI", "", (int)SystemKind.TimeDependent)]
    [InlineData("I' = −aI; a = 2b; b = γ + sin(t)", "", (int)SystemKind.TimeDependent)]
    [InlineData("I' = −γI", "events; when t > 3: I = 1", (int)SystemKind.WithEvents)]
    [InlineData("I' = −γtI", "events; at 3: γ = 1", (int)(SystemKind.TimeDependent | SystemKind.WithEvents))]
    public void The_kind_follows_from_the_rates_and_the_events(string equations, string events, int kind)
    {
        DynamicalSystem system = Bound.Equations(equations, events);
        Assert.Equal((SystemKind)kind, system.Kind);
        Assert.Equal(kind != (int)SystemKind.Autonomous, system.Frozen.DiffersFromModel);
    }

    [Fact]
    public void Other_values_leave_the_equations_and_the_original_as_they_are()
    {
        DynamicalSystem original = Bound.Equations(Sis, "initial; S = 99, I = 1");
        Symbol beta = original.SymbolOf("β");
        DynamicalSystem changed = original.WithValues(
            new Dictionary<Symbol, Expr> { [beta] = original.Pool.Number(2), [original.SymbolOf("I")] = 5 * beta }
        );

        Assert.Equal([2, 0.1, 0.01, 0.25], changed.Parameters.Select(parameter => parameter.Approximation));
        Assert.Equal([99, 10], changed.States.Select(state => changed.ValueOf(state.Initial)));
        Assert.Equal(original.States.Select(state => state.Rate), changed.States.Select(state => state.Rate));
        Assert.Equal(0.3, original.Frozen.FileValue(beta));
        Assert.Equal(1, original.ValueOf(original.States[1].Initial));
    }

    [Fact]
    public void Declarations_refer_to_the_states_with_the_new_values()
    {
        DynamicalSystem original = Bound.Equations(Sis, "infected I; dfe; S = 1");
        var values = original.States.ToDictionary(state => state.Symbol, _ => original.Pool.One);
        DynamicalSystem changed = original.WithValues(values);
        Assert.Same(changed.States[1], Assert.Single(changed.DeclaredInfected));
        Assert.Same(changed.States[0], Assert.Single(changed.DeclaredDiseaseFree).Target);
    }

    [Fact]
    public void Only_a_value_beyond_its_range_takes_the_range_away()
    {
        DynamicalSystem system = Bound.Equations(Sis);
        Assert.Equal(new ParameterRange(0, 1), RangeWith(Rational.Half));
        Assert.Equal(new ParameterRange(null, null), RangeWith(2));

        ParameterRange? RangeWith(Rational value)
        {
            Dictionary<Symbol, Expr> values = new() { [system.SymbolOf("p")] = system.Pool.Number(value) };
            return system.WithValues(values).Parameters[^1].Range;
        }
    }
}
