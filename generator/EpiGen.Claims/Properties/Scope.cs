using EpiGen.Analysis.Dynamics;
using EpiGen.Analysis.Threshold;
using EpiGen.Systems;

namespace EpiGen.Claims;

/// <summary>
/// The parameter values of which a property is asserted: a region, or one point. It remembers what was found about
/// them.
/// </summary>
internal sealed class Scope
{
    private const long AllowanceForWording = 40_000;

    private readonly Dictionary<object, object?> _known = [];
    private readonly Substitution _zeroParameters;

    public Scope(ModelQuantities quantities, Region region, SamplePoint? point, Scope? wider)
    {
        Quantities = quantities;
        Region = region;
        Point = point;
        Wider = wider;
        Signs = SignOracle.Over(region.Cases, point, wider?.Signs);
        var zeros = region.Pins.Where(pin => pin.Value.IsZero).ToDictionary(pin => pin.Key, pin => pin.Value);
        _zeroParameters = new Substitution(zeros);
    }

    public ModelQuantities Quantities { get; }

    public Region Region { get; }

    /// <summary>Null for a whole region.</summary>
    public SamplePoint? Point { get; }

    /// <summary>For positive states.</summary>
    public SignOracle Signs { get; }

    /// <summary>For states that may be zero.</summary>
    public SignOracle ClosedSigns =>
        field ??= Signs.With(System.States.Select(state => state.Symbol), Bounds.Nonnegative);

    /// <summary>
    /// The same without the <c>when</c> condition. What is proved there holds here, and is often proved already.
    /// </summary>
    public Scope? Wider { get; }

    /// <summary>Whether the file claims it, which earns longer proofs and searches than a standard theorem.</summary>
    public bool IsClaimed { get; set; } = true;

    public ClaimSpace Space => Quantities.Space;

    public ThresholdAnalysis Threshold => Quantities.Threshold;

    public FrozenSystem System => Threshold.System;

    public ExprPool Pool => System.Pool;

    public EndemicProblem Finder => Quantities.Finder;

    public ReducedSystem Reduced => field ??= Quantities.Dynamics.Endemic?.Finder.Reduced ?? new(Threshold);

    /// <summary>The uninfected states, as they move without disease.</summary>
    public DiseaseFreeSystem DiseaseFree => field ??= Wider?.DiseaseFree ?? new(Reduced);

    private Substitution Names => field ??= NameDefinitions();

    /// <summary>The same model at one point. A value that is not rational stays a symbol.</summary>
    public static Scope At(ModelQuantities quantities, SamplePoint point)
    {
        ClaimSpace space = quantities.Space;
        var pins = ImmutableDictionary.CreateBuilder<Symbol, Expr>();
        foreach (Parameter parameter in space.Model.Parameters)
        {
            if (point.Exact.Evaluate(parameter.Symbol) is { IsExact: true } value)
                pins.Add(parameter.Symbol, space.Pool.Number(value.Lower));
        }

        return new Scope(quantities, new Region(space, quantities.Bounded, pins.ToImmutable()), point, wider: null);
    }

    /// <summary>Works something out once for each key.</summary>
    public T Once<T>(object key, Func<T> work)
    {
        if (!_known.TryGetValue(key, out object? known))
        {
            known = work();
            _known[key] = known;
        }

        return (T)known!;
    }

    /// <summary>Drops the terms whose parameter is set to zero, and keeps the other names.</summary>
    public Expr DropZeroTerms(Expr expression) => _zeroParameters.Apply(expression);

    /// <summary>The state's rate in the reduced system, without the terms that are set to zero.</summary>
    public Expr RateOf(State state) => DropZeroTerms(Reduced.Rates[state.Index]);

    public Expr TotalOf(IEnumerable<State> states) => Pool.Sum(states.Select(state => state.Symbol));

    /// <summary>The value where these states are zero.</summary>
    public Expr AtZero(Expr expression, IEnumerable<State> states) =>
        expression.Substitute(states.ToDictionary(state => state.Symbol, _ => Pool.Zero));

    /// <summary>The expression multiplied out in the states, with like terms added up.</summary>
    public Expr Collect(Expr expression) => Pool.Sum(System.Terms.Expand(expression).Select(term => term.Value));

    /// <summary>
    /// Whether the analysis vouches for the sign conditions on F and V, under which R0 decides the stability of F − V.
    /// </summary>
    public bool HasThreshold() =>
        Threshold.R0 is not null && (Point is not null || Quantities.Matrices.HoldsForAllValues);

    public bool IsBelowThreshold(bool strict) => ShowsBelow(Quantities.R0, Pool.One, strict);

    public bool IsAboveThreshold() => ShowsBelow(Pool.One, Quantities.R0, strict: true);

    /// <summary>A short form for a reader, with the file's names for its definitions.</summary>
    public Expr Readable(Expr expression) =>
        NormalForm.Shortest(Named(expression), Named(Quantities.Bounded.Simplify(expression, AllowanceForWording)));

    public Expr Named(Expr expression) => Names.Apply(expression);

    private bool ShowsBelow(Expr low, Expr high, bool strict)
    {
        if (Point is null)
            return Region.Shows(low.Below(high, strict));
        return Signs.Shows(high - low, strict ? Sign.Positive : Sign.Nonnegative);
    }

    private Substitution NameDefinitions()
    {
        DynamicalSystem model = System.Unfrozen;
        ILookup<Expr, Symbol> names = model.Definitions.ToLookup(
            definition => model.Inline(definition.Value),
            definition => definition.Symbol
        );
        return new Substitution(node => node.Operands.IsEmpty ? null : names[node].FirstOrDefault());
    }
}
