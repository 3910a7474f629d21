using EpiGen.Analysis.Threshold;
using EpiGen.Systems;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Analysis.Dynamics;

/// <summary>
/// Derives each part within an allowance of its own, so that one that is too costly leaves the others.
/// </summary>
internal sealed class DynamicsAnalyzer
{
    private const int MostStates = 100;
    private const int MostStatesInFormulas = 40;
    private const long Allowance = 3_000_000;

    private readonly ThresholdAnalysis _threshold;
    private readonly FrozenSystem _system;
    private readonly Budget _budget;
    private readonly bool _isSmall;
    private readonly bool _isFull;

    private DynamicsAnalyzer(ThresholdAnalysis threshold, Effort effort)
    {
        _threshold = threshold;
        _system = threshold.System;
        _budget = _system.Pool.Budget;
        _isSmall = _system.States.Length <= MostStatesInFormulas;
        _isFull = effort == Effort.Full;
    }

    public static DynamicsAnalysis Analyze(ThresholdAnalysis threshold, Effort effort, DiagnosticBag diagnostics) =>
        new DynamicsAnalyzer(threshold, effort).Analyze(diagnostics);

    private DynamicsAnalysis Analyze(DiagnosticBag diagnostics)
    {
        List<Population> populations = _budget.Try(Allowance, () => PopulationFinder.Find(_threshold)) ?? [];
        var warnings = new FlowWarnings(_system, diagnostics);
        _budget.Try(Allowance, () =>
        {
            warnings.Report(populations);
            return true;
        });
        var analysis = new DynamicsAnalysis
        {
            Populations = [.. populations],
            UnbalancedInflows = [.. warnings.Unbalanced],
        };
        if (_system.States.Length > MostStates)
            return analysis;

        analysis = WithEquilibria(analysis);
        return _isFull ? WithWhatReportsShow(analysis) : analysis;
    }

    private DynamicsAnalysis WithEquilibria(DynamicsAnalysis analysis)
    {
        if (_threshold.Infected.IsEmpty)
            return analysis;
        if (_budget.Try(Allowance, () => new ReducedSystem(_threshold)) is not { } reduced)
            return analysis;

        EndemicAnalysis? endemic = _budget.Try(3 * Allowance, () => Endemic(reduced));
        Bifurcation? bifurcation = _isSmall ? _budget.Try(Allowance, () => Bifurcations.Leading(reduced)) : null;
        return analysis with { Endemic = endemic, Bifurcation = bifurcation };
    }

    private DynamicsAnalysis WithWhatReportsShow(DynamicsAnalysis analysis)
    {
        EndemicAnalysis? endemic = analysis.Endemic;
        if (endemic?.Polynomial is { } polynomial)
        {
            var constant = _budget.Try(Allowance / 10, () => ByThreshold(polynomial.Coefficients[0]));
            endemic = endemic with { ConstantByThreshold = constant };
        }

        List<Arrow> arrows = _budget.Try(Allowance, () => ArrowFinder.For(_system).Find()) ?? [];
        DiseaseFreeSpectrum? spectrum = _isSmall
            ? _budget.Try(Allowance, () => Eigenvalues.AtDiseaseFree(_threshold))
            : null;
        List<Branch> diagram = [];
        if (endemic is not null && analysis.Bifurcation is { } bifurcation)
            diagram = _budget.Try(Allowance, () => new BifurcationDiagram(endemic.Finder, bifurcation).Trace()) ?? [];

        return analysis with
        {
            Endemic = endemic,
            Arrows = [.. arrows],
            DiseaseFree = spectrum,
            Diagram = [.. diagram],
        };
    }

    private EndemicAnalysis Endemic(ReducedSystem reduced)
    {
        var problem = new EndemicProblem(reduced, _isSmall ? PolynomialOf(reduced) : null);

        // Generated code searches with these, so they must fit in the allowance too.
        if (problem.Restless is null)
            _ = reduced.GainsAndLosses;

        double[] parameters = [.. _system.Parameters.Select(parameter => parameter.Approximation)];
        if (!_isFull)
            return new([], problem) { IsComplete = problem.Restless is not null };

        List<double[]> found = problem.Find(parameters);
        List<double[]>? counted = _budget.Try(Allowance, () => AllEquilibria(problem));
        if (counted is not null && counted.Count != found.Count)
            found = [.. counted.OrderBy(problem.Infected)];
        List<Equilibrium> equilibria = found.ConvertAll(values => problem.Classify(parameters, values));
        return new([.. equilibria], problem) { IsComplete = counted is not null };
    }

    /// <summary>Null where exact arithmetic does not settle their number.</summary>
    private List<double[]>? AllEquilibria(EndemicProblem problem)
    {
        if (problem.Restless is not null)
            return [];
        return problem.Polynomial is { } polynomial ? new ExactEquilibria(_system, polynomial).Find() : null;
    }

    private EndemicPolynomial? PolynomialOf(ReducedSystem reduced) =>
        _budget.Try(Allowance / 6, () => new ForceOfInfection(reduced).Eliminate())
        ?? _budget.Try(Allowance / 10, () => StateElimination.Eliminate(reduced));

    /// <summary>
    /// The constant as a factor times 1 − R0, or 1 − R0² where R0 is a root, if that factor is shorter.
    /// </summary>
    private (Expr Factor, int Power)? ByThreshold(Expr constant)
    {
        if (_threshold.R0?.Formula is not { } r0)
            return null;
        int power = r0 is Power { Exponent: Number { Value.IsInteger: false } } ? 2 : 1;
        if (_system.Algebra.Of(constant / (1 - r0.Pow(power))) is not { } fraction)
            return null;
        Expr factor = _system.Algebra.ToExpr(fraction);
        return factor.Length < constant.Length ? (factor, power) : null;
    }
}
