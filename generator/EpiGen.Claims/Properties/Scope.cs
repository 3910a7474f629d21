using EpiGen.Analysis.Dynamics;
using EpiGen.Analysis.Threshold;

namespace EpiGen.Claims;

/// <summary>The parameter values of which a property is asserted: a region, or one point. It remembers what was found there.</summary>
/// <param name="reads">What the condition of the region takes from the analysis.</param>
internal sealed class Scope(ModelQuantities quantities, Region region, Derived reads)
{
    private readonly Dictionary<object, object> _known = [];

    public ModelQuantities Quantities => quantities;

    public Region Region => region;

    /// <summary>Null for a whole region.</summary>
    public SamplePoint? Point { get; private init; }

    public bool IsCandidate { get; private init; }

    /// <summary>The same without the <c>when</c> condition. What is proved there holds here, and is often proved already.</summary>
    public Scope? Wider { get; init; }

    /// <summary>Whether the file claims it, which earns longer proofs and searches than a standard theorem.</summary>
    public bool IsClaimed => quantities.Session.Scopes.AreClaimed;

    public SignOracle Signs => region.Signs;

    public SearchRegion Search => quantities.Searching(region);

    public ClaimSpace Space => quantities.Space;

    public Space Checked => quantities.Checked;

    public ThresholdAnalysis Threshold => quantities.Threshold;

    public FrozenSystem System => Threshold.System;

    public ExprPool Pool => System.Pool;

    public EndemicProblem Finder => quantities.Finder;

    /// <summary>For a scope of one point.</summary>
    public EquilibriaAtPoint Equilibria => field ??= new EquilibriaAtPoint(this);

    public static Scope At(ModelQuantities quantities, SamplePoint point, Derived reads = Derived.Nothing) =>
        new(quantities, Region.Only(quantities.ParametersOf(point)), reads) { Point = point };

    /// <summary>The same question at one point.</summary>
    public Scope At(SamplePoint point) => At(quantities, point, reads);

    /// <summary>The same for a point that a search has come upon, where its own short look for equilibria serves again.</summary>
    public Scope AtCandidate(SamplePoint point) =>
        new(quantities, Region.Only(quantities.ParametersOf(point)), reads) { Point = point, IsCandidate = true };

    public Question Ask(Statement statement) => new(region, statement, reads);

    /// <summary>Tries the methods that address a statement, once.</summary>
    public Decision Decide(Statement statement) =>
        (Decision)_known.GetOrAdd(statement, () => Decision.On(statement, this));

    /// <summary>Works something out once for each key, within an allowance, and remembers a failure too.</summary>
    public Attempt<T> Once<T>(object key, long allowance, Func<T> work)
        where T : class
    {
        Attempt<T> Work() =>
            Pool.Budget.Try(allowance, () => Attempt.Of(work, Named))
            ?? new(null, $"it takes more algebra than its allowance");
        return (Attempt<T>)_known.GetOrAdd(key, Work);
    }

    /// <summary>The rate of a state as the checker has it: frozen, and without guards.</summary>
    public Expr RateOf(State state) => Checked.FrozenRates[state.Index];

    public Expr TotalOf(IEnumerable<State> states) => Pool.Sum(states.Select(state => state.Symbol));

    /// <summary>The expression multiplied out in the states, with like terms added up.</summary>
    public Expr Collect(Expr expression) => Pool.Sum(System.Terms.Expand(expression).Select(term => term.Value));

    public Expr Readable(Expr expression) => quantities.Readable.Of(expression);

    public Expr Named(Expr expression) => quantities.Readable.Named(expression);

    /// <summary>"at β = 2 and γ = 0.1, where R0 = 0.9".</summary>
    public Prose Describe(Point point)
    {
        double r0 = Threshold.R0 is null ? double.NaN : point.Approximate(Checked.R0);
        bool hasR0 =
            double.IsFinite(r0) && Threshold.Requirements.All(each => point.SignOf(each.Condition) == Sign.Positive);
        return hasR0 ? $"{Space.Describe(point)}, where {Prose.Math($"{Notation.R0} = {r0}")}" : Space.Describe(point);
    }
}
