using EpiGen.Analysis;
using EpiGen.Analysis.Dynamics;
using EpiGen.Analysis.Threshold;
using EpiGen.Systems;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Claims;

/// <summary>What a claim can ask of one analysis: a closed form where there is one, and otherwise a stand-in.</summary>
/// <remarks>A quantity that the model does not have throws a <see cref="ClaimObstacle"/>.</remarks>
internal sealed class ModelQuantities
{
    private const double RelativeErrorOfDiseaseFreeState = 1e-10;

    private readonly ClaimSession _session;
    private readonly Dictionary<(string Settings, Premises Premises), Region> _regions = [];
    private readonly Dictionary<Region, EquilibriumEquations> _endemicEquations = [];
    private readonly Symbol _spectralRadius;
    private DynamicsAnalysis? _dynamics;

    public ModelQuantities(ClaimSession session, ThresholdAnalysis threshold, DynamicsAnalysis? dynamics)
    {
        _session = session;
        _dynamics = dynamics;
        Threshold = threshold;
        ByParameter = new ParameterQuantities(this);
        _spectralRadius = Space.Define("ℛ₀", new StandIn(EncloseR0, EstimateR0));
        foreach (Unknown unknown in Unknowns)
        {
            int state = threshold.DiseaseFree!.Formulas.IndexOf(unknown.Symbol);
            Space.Define(unknown.Symbol, new StandIn(point => DiseaseFreeValueAt(point, state)));
        }

        IEnumerable<Symbol> positive = Space.Stars.Concat(Unknowns.Select(unknown => unknown.Symbol));
        Domain domain = threshold.System.Domain.With(positive, Bounds.Positive);
        Bounded = new NormalForm(Pool, domain.With(_spectralRadius, Bounds.Nonnegative));
    }

    public ThresholdAnalysis Threshold { get; }

    public DynamicsAnalysis Dynamics =>
        _dynamics ??= DynamicsAnalyzer.Analyze(Threshold, _session.Effort, new DiagnosticBag());

    public ParameterQuantities ByParameter { get; }

    public ClaimSpace Space => _session.Space;

    /// <summary>The normal form under the ranges alone.</summary>
    public NormalForm Bounded { get; }

    /// <summary>The values at the disease-free state that have no closed form.</summary>
    public ImmutableArray<Unknown> Unknowns => Threshold.DiseaseFree?.Unknowns ?? [];

    public Linearization Matrices => Threshold.Linearization ?? throw Missing($"{Notation.F} and {Notation.V}");

    public Substitution AtDiseaseFree =>
        field ??= Threshold.DiseaseFree?.At(Threshold.System) ?? throw Missing($"disease-free state");

    /// <summary>The formula, or a stand-in.</summary>
    public Expr R0
    {
        get
        {
            ReproductionNumber r0 = RequireR0();
            if (r0.Formula is { } formula)
                return formula;
            bool hasRadii = !r0.Blocks.IsEmpty && r0.Blocks.All(block => block.Radius is not null);
            if (!Unknowns.IsEmpty && hasRadii)
                return Pool.Call(Builtin.Max, r0.Blocks.Select(block => block.Radius!));
            return _spectralRadius;
        }
    }

    /// <exception cref="ClaimObstacle">The model has no infection, or is too large.</exception>
    public EndemicProblem Finder
    {
        get
        {
            if (Dynamics.Endemic?.Finder is { } finder)
                return finder;
            if (Threshold.Infected.IsEmpty)
                throw new ClaimObstacle($"The model has no infected states.");
            throw new ClaimObstacle($"The model is too large for its equilibria to be analysed.");
        }
    }

    private ExprPool Pool => Space.Pool;

    public ReproductionNumber RequireR0() => Threshold.R0 ?? throw Missing($"{Notation.R0}");

    public IEnumerable<Requirement> RequirementsOf(Premises premises) =>
        premises switch
        {
            Premises.Ranges => [],
            Premises.DiseaseFree => Threshold.Requirements.Where(requirement => requirement.IsForDiseaseFree),
            Premises.Threshold => Threshold.Requirements,
        };

    /// <summary>The admissible values under the settings of a claim.</summary>
    public Region RegionOf(IReadOnlyDictionary<Symbol, Expr> settings, Premises premises)
    {
        var key = (ClaimSession.KeyOf(settings), premises);
        if (!_regions.TryGetValue(key, out Region? region))
        {
            region = BuildRegion(settings, premises);
            _regions[key] = region;
        }

        return region;
    }

    /// <summary>The equations that every endemic equilibrium of a region without alternatives meets.</summary>
    public EquilibriumEquations EndemicEquationsIn(Region region)
    {
        if (!_endemicEquations.TryGetValue(region, out EquilibriumEquations? equations))
        {
            equations = EquilibriumEquations.Endemic(region, Threshold.System);
            _endemicEquations[region] = equations;
        }

        return equations;
    }

    /// <summary>The point at each endemic equilibrium that is found for its parameters and certified.</summary>
    public List<SamplePoint> EndemicAt(SamplePoint point)
    {
        List<SamplePoint> certified = [];
        if (Dynamics.Endemic?.Finder is not { } finder)
            return certified;
        foreach (double[] values in finder.Find(point.Parameters))
        {
            if (finder.Certify(point.Exact, values) is { } enclosure)
                certified.Add(point.AtEquilibrium(enclosure));
        }

        return certified;
    }

    /// <summary>The point at the only endemic equilibrium that is found for its parameters.</summary>
    public SamplePoint OnlyEndemicAt(SamplePoint point)
    {
        List<double[]> found = Finder.Find(point.Parameters);
        if (found.Count == 0)
            throw new ClaimObstacle($"No endemic equilibrium was found at these values.");
        if (found.Count > 1)
        {
            throw new ClaimObstacle(
                $"There are {found.Count} endemic equilibria at these values, "
                    + $"and the claim does not say which it means."
            );
        }

        if (Finder.Certify(point.Exact, found[0]) is not { } enclosure)
            throw new ClaimObstacle($"Interval arithmetic could not confirm the endemic equilibrium.");
        return point.AtEquilibrium(enclosure);
    }

    /// <summary>The analysis of the model with the parameters of a point in its file.</summary>
    public ThresholdAnalysis ThresholdAt(SamplePoint point)
    {
        FrozenSystem system = Threshold.System;
        if (system.Parameters.All(parameter => point.Parameters[parameter.Index] == parameter.Approximation))
            return Threshold;
        if (!point.Parameters.All(value => double.IsFinite(value)))
            return new ThresholdAnalysis(system);

        Dictionary<Symbol, Expr> values = [];
        foreach (Parameter parameter in system.Parameters)
            values[parameter.Symbol] = Pool.Number(SamplePoint.DecimalOf(point.Parameters[parameter.Index]));
        foreach (State state in system.States)
            values[state.Symbol] = state.Initial;
        return _session.Variant(values).Threshold;
    }

    private Region BuildRegion(IReadOnlyDictionary<Symbol, Expr> settings, Premises premises)
    {
        bool signsMayFail = Threshold is { R0: not null, Linearization.HoldsForAllValues: false };
        var region = new Region(Space, Bounded, ImmutableDictionary<Symbol, Expr>.Empty)
        {
            SignConditions = premises == Premises.Threshold && signsMayFail ? Matrices : null,
        };

        // A number is meant even outside the range. A formula is meant where it lies inside.
        foreach ((Symbol parameter, Expr value) in settings.OrderBy(setting => setting.Key.Id))
            region = value.IsConstant ? region.Pin(parameter, value) : region.PinWithinBounds(parameter, value);

        foreach (Requirement requirement in RequirementsOf(premises).OrderBy(each => !each.IsEquality))
        {
            if (requirement.SwitchedOff is { } zero && !region.Pins.ContainsKey(zero) && region.Cases.Length == 1)
                region = region.Pin(zero, Pool.Zero);
            else
                region = region.And(requirement.Condition);
        }

        return region;
    }

    private Interval? EncloseR0(SamplePoint point) => NumericThreshold.EncloseR0(Matrices, point);

    private double EstimateR0(SamplePoint point) => new NumericRadius(Matrices.F, Matrices.V, point.ValueOf).Value;

    private Interval? DiseaseFreeValueAt(SamplePoint point, int state) =>
        ErrorEstimates.Relative(ThresholdAt(point).DiseaseFree?.Values[state], RelativeErrorOfDiseaseFreeState);

    private ClaimObstacle Missing(Prose what)
    {
        Prose cause = Threshold.Obstacle ?? $"it was not derived";
        return new ClaimObstacle($"The model has no {what}, because {cause}.");
    }
}
