using EpiGen.Analysis.Threshold;

namespace EpiGen.Claims;

/// <summary>
/// The values for which a claim is made: bounds on each axis, symbols that are pinned to expressions in the others,
/// and further conditions. An equality is solved for one symbol and becomes a pin, so that proofs can use it and
/// points can meet it exactly.
/// </summary>
internal sealed class Region
{
    private const long AllowanceToDecide = 60_000;
    private const long AllowanceToNormalize = 240_000;
    private const long AllowanceToSolve = 600_000;

    private readonly Dictionary<Expr, Region> _narrowed = [];
    private readonly HashSet<Expr> _given = [];
    private readonly Substitution _pinned;

    /// <param name="bounded">A normal form over the bounds alone.</param>
    public Region(ClaimSpace space, NormalForm bounded, ImmutableDictionary<Symbol, Expr> pins)
    {
        Space = space;
        Bounded = bounded;
        Pins = pins;
        _pinned = new Substitution(pins);
        Cases = [this];
    }

    public ClaimSpace Space { get; }

    /// <summary>The normal form under the bounds alone, which is shared and so has most of its work done.</summary>
    public NormalForm Bounded { get; }

    /// <summary>No value holds a pinned symbol.</summary>
    public ImmutableDictionary<Symbol, Expr> Pins { get; }

    /// <summary>What holds besides the bounds, over the symbols that are not pinned.</summary>
    public ImmutableArray<Expr> Facts { get; private init; } = [];

    /// <summary>Regions without alternatives, whose union this is. None, where it is shown to be empty.</summary>
    public ImmutableArray<Region> Cases { get; private init; }

    public bool IsEmpty => Cases.IsEmpty;

    /// <summary>F and V, where each point must be checked for the sign conditions of the threshold theorem.</summary>
    public Linearization? SignConditions { get; init; }

    /// <summary>The normal form under the bounds and the facts.</summary>
    public NormalForm Algebra => field ??= AssumeFacts();

    public RegionSampler Sampler => field ??= new RegionSampler(this);

    private ExprPool Pool => Space.Pool;

    public Bounds BoundsOf(int axis) => Bounded.Domain.BoundsOf(Space.Axes[axis]);

    /// <summary>Puts in the values of the pinned symbols.</summary>
    public Expr Apply(Expr expression) => Pins.IsEmpty ? expression : _pinned.Apply(expression);

    /// <summary>The part of this region where a condition holds too.</summary>
    public Region And(Expr condition)
    {
        if (condition.IsOne)
            return this;
        if (_narrowed.TryGetValue(condition, out Region? known))
            return known;

        ImmutableArray<Region> cases = [.. Cases.SelectMany(each => each.CasesWhere(condition))];
        Region narrowed = cases.Length == 1 ? cases[0] : Union(cases, Facts.Add(Apply(condition)));
        narrowed._given.Add(condition);
        _narrowed[condition] = narrowed;
        return narrowed;
    }

    /// <summary>Whether a condition is proved in every case.</summary>
    public bool Shows(Expr condition) =>
        _given.Contains(condition) || Cases.All(each => each.ShowsNormalized(each.Normalize(condition)));

    /// <summary>
    /// Whether the point lies in the region: by exact or interval arithmetic, but for <see cref="SignConditions"/>.
    /// </summary>
    public bool Admits(SamplePoint point) => Cases.Any(each => each.Contains(point)) && MeetsSignConditions(point);

    public bool MeetsSignConditions(SamplePoint point) =>
        SignConditions is null || NumericThreshold.MeetsSignConditions(SignConditions, point);

    /// <summary>For a region without alternatives: gives a symbol a value, which must lie within its bounds.</summary>
    public Region PinWithinBounds(Symbol symbol, Expr value)
    {
        Region region = Pin(symbol, value);
        foreach (Expr fact in value.Inside(Bounded.Domain.BoundsOf(symbol)))
            region = region.Assume(fact);
        return region;
    }

    /// <summary>For a region without alternatives: gives a symbol a value, whatever its bounds.</summary>
    public Region Pin(Symbol symbol, Expr value)
    {
        if (IsEmpty)
            return this;

        var put = new Substitution(Replace);
        var pins = Pins.ToImmutableDictionary(pin => pin.Key, pin => put.Apply(pin.Value)).Add(symbol, value);
        ImmutableArray<Expr> unchanged = Facts.RemoveAll(fact => put.Apply(fact) != fact);

        // A fact that reads the symbol may now be settled, or be an equality that can be solved.
        Region region = With(pins, unchanged);
        foreach (Expr fact in Facts.Where(fact => !unchanged.Contains(fact)))
            region = region.Assume(fact);
        return region;

        Expr? Replace(Expr node)
        {
            if (node == symbol)
                return value;
            return node.MayHold(symbol) ? null : node;
        }
    }

    /// <summary>The same region without any point.</summary>
    public Region Emptied() => Union([], Facts);

    private NormalForm AssumeFacts()
    {
        if (Facts.IsEmpty)
            return Bounded;
        Domain domain = Bounded.Domain;
        foreach (Expr fact in Facts)
            domain = domain.AssumeCondition(fact);
        return new NormalForm(Pool, domain);
    }

    private bool Contains(SamplePoint point) =>
        Space.Axes.All(symbol => AdmitsValueOf(symbol, point))
        && Facts.All(fact => point.Exact.Evaluate(fact) is { IsExact: true, Lower.IsOne: true });

    private bool AdmitsValueOf(Symbol symbol, SamplePoint point)
    {
        if (Pins.TryGetValue(symbol, out Expr? pin))
            return point.Exact.Evaluate(pin) is { } value && point.Exact.Evaluate(symbol) == value;
        return !Space.IsParameter(symbol) || point.LiesWithin(symbol, Bounded.Domain);
    }

    private List<Region> CasesWhere(Expr condition)
    {
        List<Region> cases = [];
        foreach (List<Expr> alternative in ConditionForms.DisjunctiveNormalForm(Normalize(condition)))
        {
            // Equalities go first, so that the pins that they give are put into the inequalities.
            Region narrowed = this;
            foreach (Expr part in alternative.OrderBy(part => part is not Call { Function: Builtin.Equal }))
                narrowed = narrowed.Assume(part);
            if (!narrowed.IsEmpty)
                cases.Add(narrowed);
        }

        return cases;
    }

    private Expr Normalize(Expr condition)
    {
        Expr pinned = Apply(condition);
        return Pool.Budget.Try(AllowanceToNormalize, () => ConditionForms.NegationNormalForm(pinned, Bounded))
            ?? pinned;
    }

    private bool ShowsNormalized(Expr condition)
    {
        if (condition is Call { Function: Builtin.And } conjunction)
            return conjunction.Arguments.All(ShowsNormalized);
        if (condition is Call { Function: Builtin.Or } disjunction)
            return ShowsOneOf(disjunction.Arguments);
        if (Facts.Contains(condition))
            return true;
        if (condition is Call { Function: Builtin.Equal } equality)
            return Algebra.IsZero(equality.Gap());
        return Algebra.Decide(condition) is true;
    }

    private bool ShowsOneOf(ImmutableArray<Expr> alternatives)
    {
        if (alternatives.Any(ShowsNormalized))
            return true;
        Region whereFirstFails = And(alternatives[0].Negated());
        return whereFirstFails.Shows(Pool.Call(Builtin.Or, alternatives.Skip(1)));
    }

    private Region Assume(Expr condition)
    {
        Expr fact = Apply(condition);
        if (IsEmpty || Facts.Contains(fact))
            return this;
        if (fact.IsUndefined)
            return Emptied();
        if (fact is Call { Function: Builtin.Equal } equality)
        {
            Region? solved = Pool.Budget.Try(AllowanceToSolve, () => Solve(equality.Gap()));
            if (solved is not null)
                return solved;
        }

        return Pool.Budget.Try(AllowanceToDecide, () => Bounded.Decide(fact)) switch
        {
            true => this,
            false => Emptied(),
            null => With(Pins, Facts.Add(fact)),
        };
    }

    /// <summary>The part where the residual is zero; null where that cannot be said by a pin.</summary>
    private Region? Solve(Expr residual)
    {
        // A stand-in follows the parameters, so none of them can be made to follow it.
        if (residual.DependsOn(Space.IsStandIn) || ClearedEquation.Of(residual, this) is not { } equation)
            return null;
        if (equation.IsIdentity)
            return this;
        if (equation.IsContradiction)
            return Emptied();

        // A value that is plainly positive, for a symbol without an upper bound, brings no condition with it.
        List<(Symbol Unknown, Expr Value)> solutions = [];
        foreach (Symbol unknown in equation.LinearUnknowns.OrderBy(Space.IsParameter).ThenBy(HasUpperBound))
        {
            if (equation.SolveFor(unknown) is { } value)
                solutions.Add((unknown, value));
        }

        if (solutions.Count == 0)
            return null;
        var best = solutions.OrderBy(solution => Bounded.SignOf(solution.Value) != Sign.Positive).First();
        return PinWithinBounds(best.Unknown, best.Value);
    }

    private bool HasUpperBound(Symbol symbol) => Bounded.Domain.BoundsOf(symbol).Upper is not null;

    private Region With(ImmutableDictionary<Symbol, Expr> pins, ImmutableArray<Expr> facts) =>
        new(Space, Bounded, pins) { Facts = facts, SignConditions = SignConditions };

    private Region Union(ImmutableArray<Region> cases, ImmutableArray<Expr> facts) =>
        new(Space, Bounded, Pins)
        {
            Facts = facts,
            SignConditions = SignConditions,
            Cases = cases,
        };
}
