namespace EpiGen.Claims;

/// <summary>The values at which a claim fails, rounded to double precision.</summary>
/// <param name="Parameters">By parameter.</param>
/// <param name="State">By state, with NaN for one that plays no part.</param>
internal sealed record Counterexample(ImmutableArray<double> Parameters, ImmutableArray<double> State)
{
    /// <summary>For a claim that reads both the states and an endemic equilibrium, that equilibrium.</summary>
    public ImmutableArray<double>? Equilibrium { get; init; }

    /// <summary>For a claim that reads the time.</summary>
    public double? Time { get; init; }

    public static Counterexample Of(Ruling ruling)
    {
        Point point = ruling.Counterexample!;
        Space space = point.Space;
        List<Symbol> read = [];
        if (ruling.Question.Statement is SidesCompare compared)
            read = compared
                .Pairs.SelectMany(sides => new[] { sides.Left, sides.Right })
                .Concat(ConditionsOf(ruling))
                .Symbols();

        bool hasStates = ruling.Theorem is Escape || read.Exists(space.IsState);
        bool hasEquilibrium =
            point.Equilibrium is not null || ruling.Question.Statement is SidesCompare { IsAtEndemic: true };
        ImmutableArray<double> equilibrium = ByState(state =>
            space.Active.Contains(state) ? space.Stars[state.Index] : null
        );
        ImmutableArray<double> values = ByState(_ => null);
        if (hasStates)
            values = ByState(state => state.Symbol);
        else if (hasEquilibrium)
            values = equilibrium;
        else if (ruling.Question.Reads != Derived.Nothing || ruling.Theorem is DiseaseFreeStability)
            values = ByState(state => space.Proposal.DiseaseFree[state.Index]);

        return new Counterexample([.. space.System.Parameters.Select(parameter => ValueOf(parameter.Symbol))], values)
        {
            Equilibrium = hasStates && hasEquilibrium ? equilibrium : null,
            Time = read.Contains(space.System.Time) ? ValueOf(space.System.Time) : null,
        };

        double ValueOf(Expr? value) => value is null ? double.NaN : point.Approximate(value);

        ImmutableArray<double> ByState(Func<State, Expr?> value) =>
            [.. space.States.Select(state => ValueOf(value(state)))];
    }

    /// <summary>For a claim about the file's values, with the states at their initial ones.</summary>
    public static Counterexample At(SamplePoint start) =>
        new([.. start.Parameters], [.. start.Space.Model.States.Select(state => start.ValueOf(state.Symbol))]);

    private static IEnumerable<Expr> ConditionsOf(Ruling ruling) =>
        ruling.Question.Region.Facts.Concat(ruling.Question.Region.Pins.Keys);
}
