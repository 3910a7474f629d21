using EpiGen.Analysis;
using EpiGen.Analysis.Dynamics;
using EpiGen.Analysis.Threshold;
using EpiGen.Language.Semantics;
using EpiGen.Systems;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Claims;

/// <summary>What a claim can ask of one analysis: a closed form where there is one, and otherwise a stand-in.</summary>
/// <remarks>A quantity that the model does not have throws a <see cref="ClaimObstacle"/>.</remarks>
internal sealed partial class ModelQuantities
{
    // Indices and coefficients without a closed form come from eigenvectors in double precision, which are good to far better than this.
    private const double NumericError = 1e-7;

    private readonly ClaimSession _session;
    private readonly Dictionary<(Quantity, int), Expr> _known = [];
    private readonly Dictionary<(string, Premises), Region> _regions = [];
    private readonly Symbol _radius;
    private DynamicsAnalysis? _dynamics;

    public ModelQuantities(ClaimSession session, ThresholdAnalysis threshold, DynamicsAnalysis? dynamics)
    {
        _session = session;
        _dynamics = dynamics;
        Threshold = threshold;
        _radius = Space.Define(
            "ℛ₀",
            new(
                point => NumericThreshold.Enclose(Matrices, point),
                point => new NumericRadius(Matrices.F, Matrices.V, point.ValueOf).Value
            )
        );
        foreach (Unknown unknown in Unknowns)
        {
            int state = threshold.DiseaseFree!.Formulas.IndexOf(unknown.Symbol);
            Space.Define(
                unknown.Symbol,
                new(point => About(ThresholdAt(point).DiseaseFree?.Values[state], 1e-10, floor: 0))
            );
        }

        Domain domain = threshold.System.Domain.With(
            Space.Stars.Concat(Unknowns.Select(unknown => unknown.Symbol)),
            Bounds.Positive
        );
        Bounded = new(Pool, domain.With(_radius, Bounds.Nonnegative));
    }

    public ThresholdAnalysis Threshold { get; }

    public DynamicsAnalysis Dynamics =>
        _dynamics ??= DynamicsAnalyzer.Analyze(Threshold, _session.Effort, new DiagnosticBag());

    public ClaimSpace Space => _session.Space;

    /// <summary>The normal form under the ranges alone.</summary>
    public NormalForm Bounded { get; }

    public ImmutableArray<Unknown> Unknowns => Threshold.DiseaseFree?.Unknowns ?? [];

    public Linearization Matrices => Threshold.Linearization ?? throw Missing($"{Notation.F} and {Notation.V}");

    public Substitution AtDiseaseFree =>
        field ??= (Threshold.DiseaseFree ?? throw Missing($"disease-free state")).At(Threshold.System);

    public Expr R0 =>
        Reproduction.Formula
        ?? (
            !Unknowns.IsEmpty
            && !Reproduction.Blocks.IsEmpty
            && Reproduction.Blocks.All(block => block.Radius is not null)
                ? Pool.Call(Builtin.Max, Reproduction.Blocks.Select(block => block.Radius!))
                : _radius
        );

    private ExprPool Pool => Space.Pool;

    private ReproductionNumber Reproduction => Threshold.R0 ?? throw Missing($"{Notation.R0}");

    public IEnumerable<Requirement> RequirementsOf(Premises premises) =>
        Threshold.Requirements.Where(each =>
            premises == Premises.Threshold || (premises == Premises.DiseaseFree && each.IsForDiseaseFree)
        );

    /// <summary>The admissible values under the settings of a claim.</summary>
    public Region RegionOf(IReadOnlyDictionary<Symbol, Expr> settings, Premises premises)
    {
        var key = (ClaimSession.KeyOf(settings), premises);
        if (_regions.TryGetValue(key, out Region? region))
            return region;
        region = new(Space, Bounded, ImmutableDictionary<Symbol, Expr>.Empty)
        {
            Theorem =
                premises == Premises.Threshold && Threshold is { R0: not null, Linearization.HoldsForAllValues: false }
                    ? Matrices
                    : null,
        };

        // A number is meant even outside the range. A formula is meant where it lies inside.
        foreach ((Symbol parameter, Expr value) in settings.OrderBy(setting => setting.Key.Id))
            region = value.IsConstant ? region.Pin(parameter, value) : region.Solve(parameter, value);
        foreach (Requirement requirement in RequirementsOf(premises).OrderBy(each => !each.IsEquality))
        {
            region =
                requirement.SwitchedOff is { } off && !region.Pins.ContainsKey(off) && region.Cases.Length == 1
                    ? region.Pin(off, Pool.Zero)
                    : region.And(requirement.Condition);
        }

        return _regions[key] = region;
    }

    public Expr Of(Quantity quantity, Parameter parameter)
    {
        if (_known.TryGetValue((quantity, parameter.Index), out Expr? known))
            return known;
        Parameter own = Threshold.System.Parameters[parameter.Index];
        _ = Reproduction;
        return _known[(quantity, parameter.Index)] = quantity switch
        {
            Quantity.Sensitivity => Sensitivity(own),
            Quantity.Critical => Critical(own),
            _ => Manifold(own, first: quantity == Quantity.ManifoldA),
        };
    }

    private static Interval? About(double? value, double error, double floor) =>
        value is { } x && double.IsFinite(x)
            ? ((Interval)Rational.FromDouble(x)).Widen(Rational.FromDouble(error * (Math.Abs(x) + floor)))
            : null;

    private Expr Sensitivity(Parameter parameter)
    {
        if (Reproduction.Indices[parameter.Index].Formula is { } formula)
            return formula.IsUndefined
                ? throw new ClaimObstacle(
                    $"{Notation.R0} exists only while {parameter} keeps its value, so it has no such index."
                )
                : formula;

        // The radius scales with F and inversely with V. It rises with every entry of F, and falls with every entry of V.
        Symbol p = parameter.Symbol;
        bool isDirect = Unknowns.IsEmpty && Matrices.HoldsForAllValues;
        if (isDirect && Degree(Matrices.F, p) is { } inF && Degree(Matrices.V, p) is { } inV)
            return Pool.Number(inF - inV);
        Expr index = Space.Define(
            $"Υ[{p.Name}]",
            new(point => About(ThresholdAt(point).R0?.Indices[parameter.Index].Value, NumericError, floor: 1))
        );
        Sign slopes = !isDirect
            ? Sign.Any
            : Matrices
                .F.Entries.Select(entry => entry.Value)
                .Concat(Matrices.V.Entries.Select(entry => -entry.Value))
                .Aggregate(Sign.Zero, (all, entry) =>
                    all.IsDefinite() ? all | Bounded.SignOf(p * entry.Derivative(p)) : all
                );
        return slopes.IsDefinite() ? (slopes.May(Sign.Negative) ? -1 : 1) * Pool.Call(Builtin.Abs, index) : index;
    }

    /// <summary>The power of a parameter to which every entry is proportional.</summary>
    private Rational? Degree(ExprMatrix matrix, Symbol parameter)
    {
        var degrees = matrix
            .Entries.Select(entry => Bounded.Of(parameter * entry.Value.Derivative(parameter) / entry.Value))
            .Select(degree => degree is { IsConstant: true } ? degree.Coefficient : (Rational?)null)
            .Distinct()
            .Take(2)
            .ToList();
        return degrees is [var only] ? only : null;
    }

    private ThresholdAnalysis ThresholdAt(SamplePoint point)
    {
        FrozenSystem model = Threshold.System;
        if (model.Parameters.All(parameter => point.Parameters[parameter.Index] == parameter.Approximation))
            return Threshold;
        if (!point.Parameters.All(value => double.IsFinite(value)))
            return new(Threshold.System);
        Dictionary<Symbol, Expr> values = model.Parameters.ToDictionary(
            p => p.Symbol,
            p => (Expr)Pool.Number(Rational.FromDouble(point.Parameters[p.Index], 15))
        );
        foreach (State state in model.States)
            values[state.Symbol] = state.Initial;
        return _session.Variant(values).Threshold;
    }

    private ClaimObstacle Missing(Prose what) =>
        new($"The model has no {what}, because {Threshold.Obstacle ?? $"it was not derived"}.");
}
