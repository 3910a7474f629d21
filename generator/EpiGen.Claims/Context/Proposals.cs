using EpiGen.Analysis.Dynamics;
using EpiGen.Analysis.Threshold;

namespace EpiGen.Claims;

/// <summary>Hands what the analysis found to the checker, which trusts none of it.</summary>
internal static class Proposals
{
    public static Proposal Of(ThresholdAnalysis threshold, Func<ReducedSystem> reduced) =>
        new()
        {
            Infected = threshold.Infected,
            DiseaseFree = threshold.DiseaseFree?.Formulas ?? [],
            Unknowns = [.. threshold.DiseaseFree?.Unknowns.Select(unknown => unknown.Symbol) ?? []],
            F = threshold.Linearization?.F,
            V = threshold.Linearization?.V,
            R0 = FormulaOfR0(threshold),
            Totals = () => [.. reduced().Totals.Select(total => new ProposedTotal(total.Value.Sum, total.Key))],
        };

    public static NullVectors VectorsOf(CentreManifold manifold, ReducedSystem reduced) =>
        new(
            manifold.Scaled,
            [.. reduced.Kept.Select(state => manifold.Right[state.Index]!)],
            [.. reduced.Kept.Select(state => manifold.Left[state.Index])]
        );

    /// <summary>Those of some weighted sums that are independent, each with the state that it determines.</summary>
    public static ImmutableArray<ProposedTotal> WithPivots(FrozenSystem system, IEnumerable<Expr> sums)
    {
        var elimination = new TotalElimination(system);
        List<ProposedTotal> totals = [];
        foreach (Expr sum in sums)
        {
            List<State> members =
            [
                .. sum.Symbols().Select(system.StateOf).OfType<State>().OrderBy(state => state.Index),
            ];
            var total = new ConservedTotal([.. members.Select(state => (state, sum.Derivative(state.Symbol)))]);
            elimination.Add(total, sum, members);
            if (elimination.Pivots.Keys.Except(totals.Select(known => known.Pivot)).FirstOrDefault() is { } pivot)
                totals.Add(new ProposedTotal(sum, pivot));
        }

        return [.. totals];
    }

    private static Expr? FormulaOfR0(ThresholdAnalysis threshold)
    {
        if (threshold.R0 is not { } r0)
            return null;
        bool hasRadii = !r0.Blocks.IsEmpty && r0.Blocks.All(block => block.Radius is not null);
        if (r0.Formula is null && hasRadii && !threshold.DiseaseFree!.Unknowns.IsEmpty)
            return threshold.System.Pool.Call(Builtin.Max, r0.Blocks.Select(block => block.Radius!));
        return r0.Formula;
    }
}
