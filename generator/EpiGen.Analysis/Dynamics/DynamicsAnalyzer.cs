using EpiGen.Analysis.Threshold;
using EpiGen.Systems;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Analysis.Dynamics;

/// <summary>Derives each part within an allowance of its own, so that one that is too costly leaves the others.</summary>
internal static class DynamicsAnalyzer
{
    private const int MostStates = 100,
        MostStatesInFormulas = 40;
    private const long Allowance = 3_000_000;

    public static DynamicsAnalysis Analyze(ThresholdAnalysis threshold, Effort effort, DiagnosticBag diagnostics)
    {
        FrozenSystem system = threshold.System;
        Budget budget = system.Pool.Budget;
        ImmutableArray<Population> populations =
        [
            .. budget.Try(Allowance, () => PopulationFinder.Find(threshold)) ?? [],
        ];
        budget.Try(Allowance, () => new FlowWarnings(system, diagnostics).Report(populations));
        if (system.States.Length > MostStates)
            return new() { Populations = populations };

        bool isSmall = system.States.Length <= MostStatesInFormulas,
            isFull = effort == Effort.Full;
        ReducedSystem? reduced = threshold.Infected.IsEmpty
            ? null
            : budget.Try(Allowance, () => new ReducedSystem(threshold));
        EndemicAnalysis? endemic = reduced is null
            ? null
            : budget.Try(3 * Allowance, () => Endemic(reduced, isSmall, isFull));
        Bifurcation? bifurcation =
            reduced is null || !isSmall ? null : budget.Try(Allowance, () => Bifurcations.Leading(reduced));
        return new()
        {
            Populations = populations,
            Endemic =
                isFull && endemic?.Polynomial is { } polynomial
                    ? endemic with
                    {
                        ConstantByThreshold = budget.Try(Allowance / 10, () =>
                            ByThreshold(polynomial.Coefficients[0], threshold)
                        ),
                    }
                    : endemic,
            Bifurcation = bifurcation,
            Arrows = [.. isFull ? budget.Try(Allowance, () => new ArrowFinder(system).Find()) ?? [] : []],
            DiseaseFree = isFull && isSmall ? budget.Try(Allowance, () => Eigenvalues.AtDiseaseFree(threshold)) : null,
            Diagram =
            [
                .. isFull && bifurcation is not null && endemic is not null
                    ? budget.Try(Allowance, () => new BifurcationDiagram(endemic.Finder, bifurcation).Trace()) ?? []
                    : [],
            ],
        };
    }

    private static (Expr Factor, int Power)? ByThreshold(Expr constant, ThresholdAnalysis threshold)
    {
        if (threshold.R0?.Formula is not { } r0)
            return null;
        NormalForm algebra = threshold.System.Algebra;
        int power = r0 is Power { Exponent: Number { Value.IsInteger: false } } ? 2 : 1;
        return
            algebra.Of(constant / (1 - r0.Pow(power))) is { } fraction
            && algebra.ToExpr(fraction) is var factor
            && factor.Length < constant.Length
            ? (factor, power)
            : null;
    }

    private static EndemicAnalysis Endemic(ReducedSystem reduced, bool isSmall, bool isFull)
    {
        DynamicalSystem unfrozen = reduced.System.Unfrozen;
        EndemicPolynomial? polynomial = !isSmall
            ? null
            : unfrozen.Pool.Budget.Try(Allowance / 6, () => new ForceOfInfection(reduced).Eliminate())
                ?? unfrozen.Pool.Budget.Try(Allowance / 10, () => StateElimination.Eliminate(reduced));
        var finder = new EndemicProblem(reduced, polynomial);

        // Generated code searches with these, so they must fit in the allowance too.
        _ = finder.Restless is null ? reduced.GainsAndLosses : null;
        double[] parameters = [.. unfrozen.Parameters.Select(parameter => parameter.Approximation)];
        return new(
            isFull ? [.. finder.Find(parameters).Select(values => finder.Classify(parameters, values))] : [],
            finder
        )
        {
            IsComplete = finder.IsCompleteAt(parameters),
        };
    }
}
