using EpiGen.Solvers.Searches;
using EpiGen.Solvers.Stepping;
using static EpiGen.Solvers.Searches.Sampling;

namespace EpiGen.Solvers.Events;

/// <summary>
/// Finds the first double within a step at which a condition on the states changes, on the step's dense output.
/// </summary>
internal sealed class StateSearch(Workspace work, ConditionTable table, Sliding sliding)
{
    /// <summary>
    /// Rounding can make a gap that starts on its threshold seem to dip through it by this share of its range.
    /// </summary>
    private const double RoundingShare = 1e-10;

    private readonly double[] _y = new double[work.Size];
    private readonly double[] _gaps = new double[table.Count];
    private readonly double[] _samples = new double[(Intervals + 1) * table.Count];
    private StepPolynomial _step;

    public double? FindChange(in StepPolynomial polynomial)
    {
        _step = polynomial;
        if (Scan(_step.Start, _step.End, 0) is not var (same, changed))
        {
            foreach (int k in table.OnStates)
                table.Restore(k, table.IsHeld[k] ? 0 : Sample(Intervals, k));
            return null;
        }

        double middle = Times.Between(same, changed);
        while (middle > same)
        {
            if (HasChanged(middle, _gaps))
                changed = middle;
            else
                same = middle;
            middle = Times.Between(same, changed);
        }

        return changed;
    }

    /// <summary>
    /// Sets the state to that at a change. A state whose threshold is zero is put exactly on it: one rounding error
    /// below, an infection that has just been wiped out would grow back as a negative one.
    /// </summary>
    public void MoveToChange(in StepPolynomial step, double t)
    {
        step.At(Math.BitDecrement(t), _y);
        bool hasCrossedZero = false;
        for (int i = 0; i < _y.Length; i++)
        {
            double value = step.At(t, i);
            bool crossed = (_y[i] >= 0 && value < 0) || (_y[i] <= 0 && value > 0);
            work.Y[i] = value;
            _y[i] = crossed ? 0 : value;
            hasCrossedZero |= crossed;
        }

        if (!hasCrossedZero)
            return;

        var atZero = _samples.AsSpan(0, table.Count);
        table.StateGaps(t, work.Y, _gaps);
        work.Model.Conditions(t, _y, work.P, work.C, atZero);
        foreach (int k in table.OnStates)
        {
            bool isThresholdAtZero = atZero[k] == 0 && !table.IsHeld[k] && !table.IsEquality(k);
            if (isThresholdAtZero && table.SideOf(k, _gaps[k]) != table.Side(k))
            {
                _y.CopyTo(work.Y);
                table.CountZeroAsCrossed(k);
            }
        }
    }

    /// <summary>Brackets the first change.</summary>
    private (double Same, double Changed)? Scan(double from, double to, int depth)
    {
        int firstChanged = 0;
        for (int node = Intervals; node >= 0; node--)
        {
            var gaps = _samples.AsSpan(node * table.Count, table.Count);
            bool hasChanged = HasChanged(Node(from, to, node), gaps);
            if (hasChanged && node > 0)
                firstChanged = node;
        }

        if (depth < MaxDepth && IsTooCoarse())
        {
            double third = (to - from) / 3;
            return Scan(from, from + third, depth + 1)
                ?? Scan(from + third, to - third, depth + 1)
                ?? Scan(to - third, to, depth + 1);
        }

        (double Same, double Changed)? first =
            firstChanged > 0 ? (Node(from, to, firstChanged - 1), Node(from, to, firstChanged)) : null;
        foreach (int k in table.OnStates)
        {
            if (FindGraze(k, from, to) is { } graze && (first is null || graze.Changed < first.Value.Changed))
                first = graze;
        }

        return first;
    }

    /// <summary>Whether a gap may reach its threshold in a way that the samples do not show.</summary>
    private bool IsTooCoarse()
    {
        foreach (int k in table.OnStates)
        {
            var (nearest, range) = Nearest(k);
            if (Doubt(_samples.AsSpan(k), table.Count, range) > Math.Max(Margin(k, Sample(nearest, k)), 0))
                return true;
        }

        return false;
    }

    /// <summary>
    /// Looks between the samples for a gap that crosses and returns, as when a peak just passes a threshold.
    /// </summary>
    private (double Same, double Changed)? FindGraze(int k, double from, double to)
    {
        var (nearest, range) = Nearest(k);
        double margin = Margin(k, Sample(nearest, k));
        if (!(margin >= 0 && margin < range / 4))
            return null;

        double left = Node(from, to, Math.Max(nearest - 1, 0));
        double right = Node(from, to, Math.Min(nearest + 1, Intervals));
        var deepest = GoldenSection.Maximise(new Depth(this, k), left, right);
        return deepest.Value > RoundingShare * range ? (left, deepest.Time) : null;
    }

    private (int Node, double Range) Nearest(int k)
    {
        int nearest = 0;
        double farthest = Margin(k, Sample(0, k));
        for (int node = 1; node <= Intervals; node++)
        {
            double margin = Margin(k, Sample(node, k));
            farthest = Math.Max(farthest, margin);
            nearest = margin < Margin(k, Sample(nearest, k)) ? node : nearest;
        }

        return (nearest, farthest - Margin(k, Sample(nearest, k)));
    }

    private double Sample(int node, int k) => _samples[node * table.Count + k];

    /// <summary>How far a gap is on its own side.</summary>
    private double Margin(int k, double gap) => gap * table.Side(k);

    /// <summary>Writes the gaps at a time within the step, and says whether any is on another side.</summary>
    private bool HasChanged(double t, Span<double> result)
    {
        _step.At(t, _y);
        table.StateGaps(t, _y, result);
        if (work.Sliding is not null)
            sliding.ReplaceGaps(t, _y, result);
        foreach (int k in table.OnStates)
        {
            if (table.SideOf(k, result[k]) != table.Side(k))
                return true;
        }

        return false;
    }

    private readonly struct Depth(StateSearch search, int k) : IFunctionOfTime
    {
        public double At(double t)
        {
            search.HasChanged(t, search._gaps);
            return -search.Margin(k, search._gaps[k]);
        }
    }
}
