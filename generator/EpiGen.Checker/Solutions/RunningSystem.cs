namespace EpiGen.Checker;

/// <summary>
/// The system as it runs, with its time and its events. The events keep each state nonnegative and each parameter in
/// its range, ends included. So a parameter that they set is replaced by a symbol that may have any such value.
/// </summary>
internal sealed class RunningSystem : SystemTheorem
{
    public static readonly Hypothesis EventsKeepRanges = new(
        "the value {1}, which an event gives {0}, lies within its range"
    );

    private readonly Substitution _unsettled;

    private RunningSystem(Region region)
        : base(region)
    {
        Space space = region.Space;
        List<Assignment> assignments = [.. space.System.Events.SelectMany(each => each.Assignments)];
        Dictionary<Symbol, Expr> changing = [];
        Domain domain = space.ClosedRanges;
        Signs = region.Signs;
        ClosedSigns = region.ClosedSigns;
        foreach (Symbol parameter in assignments.Select(each => each.Target.Symbol).Where(space.IsParameter).Distinct())
        {
            Symbol running = space.Pool.Symbol(parameter.Name);
            Bounds range = space.ClosedRanges.BoundsOf(parameter);
            changing[parameter] = running;
            domain = domain.With(running, range);
            Signs = Signs.With([running], range);
            ClosedSigns = ClosedSigns.With([running], range);
        }

        _unsettled = new Substitution(changing);
        var algebra = new NormalForm(space.Pool, domain);
        Rates = [.. space.Rates.Select(rate => Guards.Remove(_unsettled.Apply(rate), algebra, space.IsState))];
        foreach (Assignment assignment in assignments)
            EventsKeepRanges.Require(KeepsRange(assignment), assignment.Target.Symbol, assignment.Value);
    }

    /// <summary>By state.</summary>
    public ImmutableArray<Expr> Rates { get; }

    /// <summary>For positive states.</summary>
    public SignOracle Signs { get; }

    /// <summary>For states that may be zero.</summary>
    public SignOracle ClosedSigns { get; }

    public static RunningSystem In(Region region) => region.Lemma(where => new RunningSystem(where));

    /// <summary>An expression of the system as it stands at some time of a run.</summary>
    public Expr Of(Expr expression) => _unsettled.Apply(Region.Space.System.Inline(expression));

    /// <summary>The rate of a state while it is zero.</summary>
    public Expr RateWhenEmpty(State state)
    {
        Expr zero = Region.Space.Pool.Zero;
        bool Vanishes(Expr node) =>
            node == state.Symbol
            || (node is Power power && power.Base == state.Symbol && Signs.Shows(power.Exponent, Sign.Positive));
        return new Substitution(node => Vanishes(node) ? zero : null).Apply(Rates[state.Index]);
    }

    private bool KeepsRange(Assignment assignment)
    {
        Bounds range = Region.Space.ClosedRanges.BoundsOf(assignment.Target.Symbol);
        Expr value = Of(assignment.Value);
        return (range.Lower is not { } lower || ClosedSigns.Shows(value - lower, Sign.Nonnegative))
            && (range.Upper is not { } upper || ClosedSigns.Shows(upper - value, Sign.Nonnegative));
    }
}
