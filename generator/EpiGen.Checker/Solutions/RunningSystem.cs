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
        List<Expr> written = [.. space.Rates.Select(_unsettled.Apply)];
        WithoutGuards = [.. written.Select(rate => Guards.Remove(rate, algebra, space.IsState))];
        HasGuards = !WithoutGuards.SequenceEqual(written);
        Rates = HasGuards ? [.. written.Select(rate => WithoutIdleGuards(rate, algebra))] : WithoutGuards;
        foreach (Assignment assignment in assignments)
            EventsKeepRanges.Require(KeepsRange(assignment), assignment.Target.Symbol, assignment.Value);
    }

    /// <summary>By state. A guard stays where it gives a value on a face of the orthant, or beyond one, that a singular part lacks.</summary>
    public ImmutableArray<Expr> Rates { get; }

    /// <summary>By state. They are the rates at positive states.</summary>
    public ImmutableArray<Expr> WithoutGuards { get; }

    public bool HasGuards { get; }

    /// <summary>For positive states.</summary>
    public SignOracle Signs { get; }

    /// <summary>For states that may be zero.</summary>
    public SignOracle ClosedSigns { get; }

    public static RunningSystem In(Region region) => region.Lemma(where => new RunningSystem(where));

    /// <summary>For positive states. A narrower region's condition counts only if there is no event to break it.</summary>
    public SignOracle SignsIn(Region region) => region.Space.System.Events.IsEmpty ? region.Signs : Signs;

    /// <summary>The same for states that may be zero.</summary>
    public SignOracle ClosedSignsIn(Region region) =>
        region.Space.System.Events.IsEmpty ? region.ClosedSigns : ClosedSigns;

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

    private Expr WithoutIdleGuards(Expr rate, NormalForm algebra)
    {
        Dictionary<Symbol, Expr> hidden = [];
        Expr? Hide(Expr node)
        {
            if (!GuardsASingularity(node) && !JumpsByAKink(node))
                return null;
            Symbol name = node.Pool.Symbol("kept");
            hidden[name] = node;
            return name;
        }

        return Guards.Remove(new Substitution(Hide).Apply(rate), algebra, Region.Space.IsState).Substitute(hidden);
    }

    /// <summary>Whether it is a switch around a part that is singular on a face, or a root of a switch.</summary>
    private bool GuardsASingularity(Expr node)
    {
        if (node is not (Call or Power))
            return false;

        List<Singularity> parts = Singularity.Of([node], Region.Space.IsState);
        ILookup<bool, Singularity> isSwitch = parts.ToLookup(part =>
            part.Kind is SingularityKind.Jump or SingularityKind.Kink
        );
        return isSwitch[true].Any() && isSwitch[false].Any(part => !ClosedSigns.Shows(part.Gap, part.SmoothSign));
    }

    /// <summary>A test such as |I| > S must keep its kink, which decides whether the rate pushes I back from below zero.</summary>
    private bool JumpsByAKink(Expr node)
    {
        Func<Symbol, bool> isState = Region.Space.IsState;
        bool HasKink(Expr gap) => Singularity.Of([gap], isState).Exists(part => part.Kind == SingularityKind.Kink);
        return node is Call
            && Singularity.Of([node], isState).Exists(part => part.Kind == SingularityKind.Jump && HasKink(part.Gap));
    }

    private bool KeepsRange(Assignment assignment)
    {
        Bounds range = Region.Space.ClosedRanges.BoundsOf(assignment.Target.Symbol);
        Expr value = Of(assignment.Value);
        return (range.Lower is not { } lower || ClosedSigns.Shows(value - lower, Sign.Nonnegative))
            && (range.Upper is not { } upper || ClosedSigns.Shows(upper - value, Sign.Nonnegative));
    }
}
