using EpiGen.Analysis.Dynamics;
using EpiGen.Analysis.Threshold;
using EpiGen.Language.Semantics;
using EpiGen.Systems;

namespace EpiGen.Claims;

/// <summary>The parameter values of which a property is asserted: a region, or one point. It remembers what was found about them.</summary>
internal sealed class Scope
{
    private const long AllowanceForWording = 40_000;

    private readonly Dictionary<object, object?> _known = [];
    private readonly Substitution _switchedOff;

    public Scope(ModelQuantities quantities, Region region, SamplePoint? point, Scope? wider)
    {
        Wider = wider;
        Quantities = quantities;
        Region = region;
        Point = point;
        Signs = new([.. region.Cases.Select(each => (each, each.Algebra))], point, wider?.Signs);
        _switchedOff = new(region.Pins.Where(pin => pin.Value.IsZero).ToDictionary(pin => pin.Key, pin => pin.Value));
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

    /// <summary>The same without the <c>when</c> condition. What is proved there holds here, and is often proved already.</summary>
    public Scope? Wider { get; }

    /// <summary>Whether the file asks, which earns longer proofs and searches than a theorem that is tried unasked.</summary>
    public bool IsAsked { get; set; } = true;

    public ClaimSpace Space => Quantities.Space;

    public ThresholdAnalysis Threshold => Quantities.Threshold;

    public FrozenSystem System => Threshold.System;

    public ExprPool Pool => System.Pool;

    public EndemicProblem Finder => Quantities.Finder;

    public ReducedSystem Reduced => field ??= Quantities.Dynamics.Endemic?.Finder.Reduced ?? new(Threshold);

    /// <summary>The same model at one point. A value that is not rational stays a symbol.</summary>
    public static Scope At(ModelQuantities quantities, SamplePoint point)
    {
        ImmutableDictionary<Symbol, Expr> pins = quantities
            .Space.Model.Parameters.Select(parameter =>
                (parameter.Symbol, Value: point.Exact.Evaluate(parameter.Symbol))
            )
            .Where(each => each.Value is { IsExact: true })
            .ToImmutableDictionary(each => each.Symbol, each => (Expr)each.Symbol.Pool.Number(each.Value!.Value.Lower));
        return new(quantities, new(quantities.Space, quantities.Bounded, pins), point, null);
    }

    /// <summary>Works something out once.</summary>
    public T Once<T>(object key, Func<Scope, T> work)
    {
        if (!_known.TryGetValue(key, out object? known))
            _known[key] = known = work(this);
        return (T)known!;
    }

    /// <summary>Drops the terms whose parameter is set to zero, and keeps the other names.</summary>
    public Expr Live(Expr expression) => _switchedOff.Apply(expression);

    public bool IsBelowThreshold(bool strict) => Compares(Quantities.R0, Pool.One, strict);

    public bool IsAboveThreshold() => Compares(Pool.One, Quantities.R0, strict: true);

    /// <summary>A short form for a reader, with the file's names for its definitions.</summary>
    public Expr Readable(Expr expression) =>
        NormalForm.Shortest(Named(expression), Named(Quantities.Bounded.Simplify(expression, AllowanceForWording)));

    public Expr Named(Expr expression) => Names.Apply(expression);

    private Substitution Names => field ??= NameDefinitions();

    private bool Compares(Expr low, Expr high, bool strict) =>
        Point is not null
            ? Signs.Shows(high - low, strict ? Sign.Positive : Sign.Nonnegative)
            : Region.Shows(low.Below(high, strict));

    private Substitution NameDefinitions()
    {
        DynamicalSystem model = System.Unfrozen;
        ILookup<Expr, Symbol> names = model.Definitions.ToLookup(
            definition => model.Inline(definition.Value),
            definition => definition.Symbol
        );
        return new(node => node.Operands.IsEmpty ? null : names[node].FirstOrDefault());
    }
}
