namespace EpiGen.Checker;

/// <summary>The nonnegative states with N ≤ B are positively invariant, as N − B does not rise where N = B (Nagumo, 1942).</summary>
internal sealed class InvariantBound : SystemTheorem
{
    public static readonly Hypothesis IsFixed = new("no event changes the bound");
    public static readonly Hypothesis HasSmoothEdge = new("the edge of the region is smooth");
    public static readonly Hypothesis StatesStayNonnegative = new("the states stay nonnegative");
    public static readonly Hypothesis EventsKeepInside = new("no event raises {0}");
    public static readonly Hypothesis IsTheRate = new("{1} is the rate of {0}");
    public static readonly Hypothesis DoesNotRise = new("{0} does not rise where it equals {1}");

    private readonly RunningSystem _running;
    private readonly Expr _excess;

    private InvariantBound(NonnegativeSolutions nonnegative, Region region, BoundIsInvariant statement, Expr rise)
        : base(region)
    {
        Space space = region.Space;
        Statement = statement;
        Rise = rise;
        _running = nonnegative.Running;
        _excess = statement.Subject - statement.Bound;
        bool isCovered = nonnegative.While is null || (nonnegative.While + _excess).IsZero;
        StatesStayNonnegative.Require(region.IsWithin(nonnegative.Region) && isCovered);
        IsFixed.Require(_running.Of(_excess) == _excess);
        List<Singularity> edge = Singularity.Of([_excess], space.IsStateOrTime);
        bool IsAvoided(Singularity part) =>
            part.Kind is SingularityKind.Pole or SingularityKind.Logarithm && Signs.HasValue(part);
        HasSmoothEdge.Require(edge.TrueForAll(IsAvoided));
        EventsKeepInside.Require(space.System.Events.All(KeepsInside), statement.Subject);
        Expr own = space.RateOf(_excess, _running.Rates);
        IsTheRate.Require(Signs.IsZero(rise - own), _excess, rise);

        // A sign for positive states reaches the faces of the orthant only where the rate is continuous.
        List<Singularity> jumps = Singularity
            .Of([own], space.IsState)
            .FindAll(part => part.Kind == SingularityKind.Jump);
        NeverRises = jumps.Count > 0 ? ClosedSigns.Shows(own, Sign.Nonpositive) : Signs.Shows(rise, Sign.Nonpositive);
        if (NeverRises)
            return;

        List<Singularity> parts = Singularity.Of([jumps.Count > 0 ? own : rise], space.IsState);
        bool hasValue = parts
            .Where(part => part.Kind == SingularityKind.Pole)
            .All(pole => HasSignOnEdge(pole.Gap, Signs, Sign.Nonzero));
        bool holdsOnEdge =
            jumps.Count > 0
                ? HasSignOnEdge(OnEitherBranch(own, jumps), ClosedSigns, Sign.Negative)
                : HasSignOnEdge(rise, Signs, Sign.Nonpositive);
        DoesNotRise.Require(hasValue && holdsOnEdge, statement.Subject, statement.Bound);

        // A solution that only touches the edge cannot cross it if it is the only one through that point.
        if (parts.Exists(part => part.Kind == SingularityKind.Root))
            UniqueSolutions.In(region);
    }

    public BoundIsInvariant Statement { get; }

    /// <summary>The rate of the subject minus the bound.</summary>
    public Expr Rise { get; }

    /// <summary>Whether that rate is nowhere positive, and not only on the edge.</summary>
    public bool NeverRises { get; }

    private SignOracle Signs => _running.SignsIn(Region);

    private SignOracle ClosedSigns => _running.ClosedSignsIn(Region);

    /// <param name="rise">The rate of the subject minus the bound, best with the flows between its states cancelled.</param>
    public static InvariantBound Check(
        Region region,
        BoundIsInvariant statement,
        NonnegativeSolutions nonnegative,
        Expr rise
    ) => new(nonnegative, region, statement, rise);

    /// <summary>A switch may lie on the edge itself, so each comparison gives way to one that may hold or not.</summary>
    private static Expr OnEitherBranch(Expr rate, List<Singularity> jumps)
    {
        Expr Unknown() => rate.Pool.Symbol("switch").Below(rate.Pool.Zero);
        return new Substitution(node => jumps.Exists(jump => jump.Node == node) ? Unknown() : null).Apply(rate);
    }

    private bool HasSignOnEdge(Expr expression, SignOracle signs, Sign wanted) =>
        OnEdge(expression) is { } there && signs.Shows(there, wanted);

    private bool KeepsInside(ModelEvent each)
    {
        var after = each.Assignments.ToDictionary(set => set.Target.Symbol, set => _running.Of(set.Value));
        return ClosedSigns.Shows(_excess.Substitute(after) - _excess, Sign.Nonpositive);
    }

    /// <summary>Scales the members of a weighted total so that it is at its bound, which reaches every positive point of the edge.</summary>
    private Expr? OnEdge(Expr rise)
    {
        Space space = Region.Space;
        List<Symbol> members = _excess
            .Symbols()
            .FindAll(x => space.IsState(x) && Signs.Shows(_excess.Derivative(x), Sign.Positive));
        List<Expr> weights = members.ConvertAll(_excess.Derivative);
        if (members.Count == 0 || weights.Symbols().Exists(space.IsState))
            return null;

        Expr total = space.Pool.Sum(members.Zip(weights, (member, weight) => weight * member));
        Expr level = -_excess.Substitute(members.ToDictionary(member => member, _ => space.Pool.Zero));
        if (!Signs.Shows(level, Sign.Positive))
            return null;

        Expr? Scaled(Expr node)
        {
            if (node == total)
                return level;
            return members.Contains(node) ? level * node / total : null;
        }

        return new Substitution(Scaled).Apply(rise);
    }
}
