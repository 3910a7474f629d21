using EpiGen.Analysis.Threshold;

namespace EpiGen.Claims;

/// <summary>The factors that stand for those who can still be infected, as N − I does, and that could be negative.</summary>
internal static class SusceptiblePools
{
    private const long Allowance = 2_000_000;

    public static ImmutableArray<Expr> OfRates(FrozenSystem system) => In(system.Rates, system);

    public static ImmutableArray<Expr> OfNewInfections(ThresholdAnalysis threshold) =>
        In(threshold.Split.Select(parts => threshold.System.Freeze(parts.NewInfections)), threshold.System);

    private static ImmutableArray<Expr> In(IEnumerable<Expr> rates, FrozenSystem system)
    {
        var expander = new TermExpander(system) { PoolsOf = _ => true };
        IEnumerable<CollectedTerm> terms = rates.SelectMany(rate => expander.Expand(rate));
        IEnumerable<Expr> sums = terms.SelectMany(term => term.Factor.AsFactors().Factors).OfType<Sum>();
        bool IsNonnegative(Expr sum) =>
            system.Pool.Budget.Try(Allowance, () => system.Algebra.SignOf(sum).Implies(Sign.Nonnegative));
        return [.. sums.Distinct().Where(sum => !IsNonnegative(sum))];
    }
}
