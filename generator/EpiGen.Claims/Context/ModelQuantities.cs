using EpiGen.Analysis.Dynamics;
using EpiGen.Analysis.Threshold;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Claims;

/// <summary>What a claim can ask of one analysis: a closed form where there is one, and otherwise a stand-in.</summary>
/// <remarks>A quantity that the model does not have throws a <see cref="ClaimObstacle"/>.</remarks>
internal sealed class ModelQuantities
{
    private const double RelativeErrorOfDiseaseFreeState = 1e-10;

    private readonly Dictionary<Region, SearchRegion> _searchRegions = [];
    private readonly Dictionary<Region, EquilibriumEquations> _endemicEquations = [];
    private DynamicsAnalysis? _dynamics;

    public ModelQuantities(ClaimSession session, ThresholdAnalysis threshold, DynamicsAnalysis? dynamics)
    {
        Session = session;
        _dynamics = dynamics;
        Threshold = threshold;
        Checked = new Space(threshold.System.Unfrozen, Space.Stars, Proposals.Of(threshold, () => Reduced), () =>
            SusceptiblePools.OfNewInfections(threshold)
        );
        Regions = new AdmissibleRegions(this);
        ByParameter = new ParameterQuantities(this);
        Space.Define(Checked.Radius, new StandIn(point => ParametersOf(point).ValueOf(Checked.Radius), EstimateR0));
        foreach (Unknown unknown in Unknowns)
        {
            int state = threshold.DiseaseFree!.Formulas.IndexOf(unknown.Symbol);
            Space.Define(unknown.Symbol, new StandIn(point => DiseaseFreeValueAt(point, state)));
        }
    }

    public ClaimSession Session { get; }

    public ThresholdAnalysis Threshold { get; }

    public DynamicsAnalysis Dynamics =>
        _dynamics ??= DynamicsAnalyzer.Analyze(Threshold, Session.Effort, new DiagnosticBag());

    /// <summary>The system as the checker has it, with this analysis as its proposal.</summary>
    public Space Checked { get; }

    public AdmissibleRegions Regions { get; }

    public ParameterQuantities ByParameter { get; }

    public ClaimSpace Space => Session.Space;

    /// <summary>The normal form under the ranges alone.</summary>
    public NormalForm Bounded => Checked.Algebra;

    public Proportions Proportions => field ??= new Proportions(this);

    public Readable Readable => field ??= new Readable(this);

    /// <summary>The values at the disease-free state that have no closed form.</summary>
    public ImmutableArray<Unknown> Unknowns => Threshold.DiseaseFree?.Unknowns ?? [];

    public Linearization Matrices => Threshold.Linearization ?? throw Missing($"{Notation.F} and {Notation.V}");

    public Substitution AtDiseaseFree =>
        field ??= Threshold.DiseaseFree?.At(Threshold.System) ?? throw Missing($"disease-free state");

    /// <summary>The formula, or a stand-in.</summary>
    public Expr R0 => Threshold.R0 is null ? throw Missing($"{Notation.R0}") : Checked.R0;

    public ReducedSystem Reduced => field ??= Dynamics.Endemic?.Finder.Reduced ?? new(Threshold);

    /// <summary>
    /// Initial values that give each conserved total the size that it has in a declared disease-free state, to which R0
    /// belongs. Empty where the file's own do so.
    /// </summary>
    public ImmutableDictionary<Symbol, Expr> StartWithoutDisease => field ??= FindStartWithoutDisease();

    /// <summary>What each total is taken to be, where that is not its initial size.</summary>
    public IEnumerable<Prose> AssumedTotals =>
        StartWithoutDisease.IsEmpty
            ? []
            : Reduced.Totals.Values.Select(total => Prose.Math($"{total.Sum} = {AtDiseaseFree.Apply(total.Sum)}"));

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

    public SearchRegion Searching(Region region) =>
        _searchRegions.GetOrAdd(region, () => new SearchRegion(this, region));

    /// <summary>The equations that every endemic equilibrium of a region without alternatives meets.</summary>
    public EquilibriumEquations EndemicEquationsIn(Region region) =>
        _endemicEquations.GetOrAdd(region, () => new EquilibriumEquations(region, EquilibriumEquation.Endemic(region)));

    /// <summary>A sample as the checker takes it: an exact value on every axis.</summary>
    public Point PointOf(SamplePoint sample)
    {
        Point point = PointOf(sample, Space.Axes);
        return sample.Equilibrium is { } equilibrium ? point.With(equilibrium) : point;
    }

    /// <summary>The same for its parameters alone.</summary>
    public Point ParametersOf(SamplePoint sample) =>
        PointOf(sample, Space.ParameterAxes.Select(axis => Space.Axes[axis]));

    /// <summary>The point at each endemic equilibrium that is found for its parameters and enclosed.</summary>
    public List<SamplePoint> EndemicAt(SamplePoint point) =>
        Dynamics.Endemic is null ? [] : Scope.At(this, point).Equilibria.Enclosed.ConvertAll(point.AtEquilibrium);

    /// <summary>The point at the only endemic equilibrium that is found for its parameters.</summary>
    public SamplePoint OnlyEndemicAt(SamplePoint point) => point.AtEquilibrium(Scope.At(this, point).Equilibria.Only);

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
        return ThresholdAnalyzer.Analyze(system.Unfrozen.WithValues(values).Frozen, new DiagnosticBag());
    }

    private Point PointOf(SamplePoint sample, IEnumerable<Symbol> symbols)
    {
        ImmutableDictionary<Symbol, Expr> values = symbols.ToImmutableDictionary(symbol => symbol, sample.ConstantOf);
        RadiusBounds? ProposeRadius() =>
            Threshold.Linearization is { } matrices
                ? NumericThreshold.ProposeBounds(
                    matrices,
                    sample,
                    new Point(Checked, values, PointHints.None with { Estimate = sample.Exact.Evaluate })
                )
                : null;
        return new Point(Checked, values, new PointHints(ProposeRadius, sample.Exact.Evaluate));
    }

    private ImmutableDictionary<Symbol, Expr> FindStartWithoutDisease()
    {
        bool HasOtherSize(ConservedTotal total) =>
            !Bounded.AreEqual(AtDiseaseFree.Apply(total.Sum), Reduced.LevelOf(total));
        if (
            Threshold.DiseaseFree is not { IsDeclared: true, Unknowns.IsEmpty: true } declared
            || !Reduced.Totals.Values.Any(HasOtherSize)
        )
            return ImmutableDictionary<Symbol, Expr>.Empty;
        return Threshold.System.States.ToImmutableDictionary(
            state => state.Symbol,
            state => declared.Formulas[state.Index]
        );
    }

    private double EstimateR0(SamplePoint point) => new NumericRadius(Matrices.F, Matrices.V, point.ValueOf).Value;

    private Interval? DiseaseFreeValueAt(SamplePoint point, int state) =>
        ErrorEstimates.Relative(
            Session.ThresholdAt(this, point).DiseaseFree?.Values[state],
            RelativeErrorOfDiseaseFreeState
        );

    private ClaimObstacle Missing(Prose what)
    {
        Prose cause = Threshold.Obstacle ?? $"it was not derived";
        return new ClaimObstacle($"The model has no {what}, because {cause}.");
    }
}
