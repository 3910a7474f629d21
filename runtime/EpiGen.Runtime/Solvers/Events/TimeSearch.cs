using EpiGen.Solvers.Searches;
using EpiGen.Solvers.Stepping;

namespace EpiGen.Solvers.Events;

/// <summary>
/// Finds the first double at which a condition on time changes. Interval bounds rule out whole spans and bisection
/// narrows the rest, so the result depends on neither the steps nor the output grid.
/// </summary>
internal sealed class TimeSearch(Workspace work, ConditionTable table)
{
    /// <summary>
    /// Bounds are loose where a formula reads time twice and its terms cancel. After this many, the search samples
    /// instead.
    /// </summary>
    private const int ExactBudget = 20_000;

    private const double SampledShare = 1e-6;

    private int _evaluations;
    private double _sampleSpacing;

    /// <summary>The first change after <paramref name="t"/>, or <paramref name="limit"/> if that comes first.</summary>
    public double NextChange(double t, double limit)
    {
        _sampleSpacing = SampledShare * limit;
        foreach (int k in table.OnTime)
        {
            _evaluations = 0;
            limit = Search(k, Math.BitIncrement(t), limit) ?? limit;
        }

        return limit;
    }

    private double? Search(int k, double from, double to)
    {
        if (from >= to)
            return HasChanged(k, from) ? from : null;

        var bounds = work.Model.ConditionBounds(k, new(from, to), work.P, work.C);
        bool isKnown = bounds.Low <= bounds.High;
        if (isKnown && table.SideOf(k, bounds.Low) == table.Side(k) && table.SideOf(k, bounds.High) == table.Side(k))
            return null;
        _evaluations++;
        if (_evaluations > ExactBudget && to - from < _sampleSpacing && !HasChanged(k, to))
            return null;

        double middle = Times.Between(from, to);
        return Search(k, from, middle) ?? Search(k, Math.BitIncrement(middle), to);
    }

    private bool HasChanged(int k, double t) => table.SideOf(k, table.TimeGap(k, t)) != table.Side(k);
}
