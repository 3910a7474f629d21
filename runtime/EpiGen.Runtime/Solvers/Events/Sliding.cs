using EpiGen.CompilerServices;
using EpiGen.Solvers.Stepping;

namespace EpiGen.Solvers.Events;

/// <summary>
/// Where the equations on both sides of a threshold drive the state towards it, the state slides along it, at the
/// mixture of the two that keeps the gap constant (Filippov, Differential Equations with Discontinuous Righthand Sides,
/// 1988). That is the limit of ever faster switching. Each surface is a group of conditions that changed together, and
/// its share is the time spent on their other side.
/// </summary>
internal sealed class Sliding(Workspace work, ConditionTable table) : ISlidingRhs
{
    /// <summary>A mixed rate below this share of the unmixed one is rounding error.</summary>
    private const double RoundingShare = 1e-10;

    /// <summary>The step of a central difference, as a share of the time in which the state changes wholly.</summary>
    private const double DifferenceStep = 1e-5;

    /// <summary>The first condition of each surface, which stands for it.</summary>
    private readonly List<int> _surfaces = [];

    /// <summary>For each held condition, the first condition of its surface.</summary>
    private readonly int[] _surfaceOf = new int[table.Count];
    private readonly double[] _slope = new double[work.Size];
    private readonly double[] _point = new double[work.Size];
    private readonly double[] _dp = new double[work.Model.ParameterCount];
    private readonly double[] _rates = new double[table.Count];
    private readonly double[] _behind = new double[table.Count];
    private readonly List<double[]> _jumps = [];
    private readonly List<double[]> _equations = [];

    /// <summary>Whether the run has slid at all.</summary>
    public bool HasSlid { get; private set; }

    public void Reset()
    {
        Clear();
        HasSlid = false;
    }

    public void Clear()
    {
        _surfaces.Clear();
        Array.Clear(table.IsHeld);
        work.Sliding = null;
    }

    /// <summary>
    /// Starts to slide on the conditions that have just changed, if the state is being driven straight back.
    /// </summary>
    public void TryEnter(double t)
    {
        int first = FirstCandidate();
        if (first < 0)
            return;

        Rhs(t, work.Y, _slope);
        ReadRates(t, work.Y, 1, _slope);
        if (!(_rates[first] * table.Side(first) < 0))
            return;

        _surfaces.Add(first);
        foreach (int k in table.OnStates)
        {
            if (!IsCandidate(k))
                continue;
            _surfaceOf[k] = first;
            table.IsHeld[k] = true;
        }

        if (_jumps.Count < _surfaces.Count)
        {
            _jumps.Add(new double[work.Size]);
            _equations.Add(new double[table.Count + 1]);
        }

        Rhs(t, work.Y, _slope);
        if (Share(_surfaces.Count - 1) is > 0 and < 1)
        {
            work.Sliding = this;
            HasSlid = true;
        }
        else
            Remove(_surfaces.Count - 1);
    }

    /// <summary>
    /// Leaves each surface that no mixture can hold the state on, to the side that the state moves to.
    /// </summary>
    public void LeaveWhereFree(double t)
    {
        for (int s = _surfaces.Count - 1; s >= 0; s--)
        {
            Rhs(t, work.Y, _slope);
            if (Share(s) is > 0 and < 1)
                continue;

            foreach (int k in table.OnStates)
            {
                if (!IsOn(s, k))
                    continue;
                table.SetSide(k, Share(s) >= 1 ? -table.Side(k) : table.Side(k));
                table.HasChanged[k] = false;
                table.Release(k, t);
            }

            Remove(s);
        }
    }

    /// <summary>
    /// Gives each held condition a gap that changes sign when its surface can no longer hold the state.
    /// </summary>
    public void ReplaceGaps(double t, ReadOnlySpan<double> y, Span<double> gaps)
    {
        Rhs(t, y, _slope);
        for (int s = 0; s < _surfaces.Count; s++)
        {
            double room = Math.Min(Share(s), 1 - Share(s));
            double margin = room > 0 || room < 0 ? room : -1; // Zero and NaN both mean that there is no room.
            foreach (int k in table.OnStates)
            {
                if (IsOn(s, k))
                    gaps[k] = table.Side(k) * margin;
            }
        }
    }

    /// <summary>
    /// The slope with the switches as they are, plus a share of the jump that flipping each surface would make. There
    /// is one linear equation in the shares for each surface: its gap must not change.
    /// </summary>
    public void Rhs(double t, ReadOnlySpan<double> y, Span<double> dydt)
    {
        int count = _surfaces.Count;
        work.Model.Rhs(t, y, work.P, work.C, dydt);
        ReadRates(t, y, 1, dydt);
        for (int r = 0; r < count; r++)
            _equations[r][count] = -_rates[_surfaces[r]];

        for (int s = 0; s < count; s++)
        {
            Flip(s);
            work.Model.Rhs(t, y, work.P, work.C, _jumps[s]);
            Flip(s);
            for (int i = 0; i < dydt.Length; i++)
                _jumps[s][i] -= dydt[i];
            ReadRates(t, y, 0, _jumps[s]);
            for (int r = 0; r < count; r++)
                _equations[r][s] = _rates[_surfaces[r]];
        }

        SolveForShares();
        for (int i = 0; i < dydt.Length; i++)
        {
            double size = Math.Abs(dydt[i]);
            for (int s = 0; s < count; s++)
                dydt[i] += Share(s) * _jumps[s][i];

            // A state that is itself held at a threshold gets a rate of exactly 0, in place of the mixture's rounding
            // error.
            if (Math.Abs(dydt[i]) < RoundingShare * size)
                dydt[i] = 0;
        }
    }

    private bool IsCandidate(int k) => table.HasChanged[k] && !table.IsHeld[k] && !table.IsEquality(k);

    private int FirstCandidate()
    {
        foreach (int k in table.OnStates)
        {
            if (IsCandidate(k))
                return k;
        }

        return -1;
    }

    private double Share(int surface) => _equations[surface][_surfaces.Count];

    private bool IsOn(int surface, int k) => table.IsHeld[k] && _surfaceOf[k] == _surfaces[surface];

    private void Flip(int surface)
    {
        foreach (int k in table.OnStates)
        {
            if (IsOn(surface, k))
                work.C[k] = 1 - work.C[k];
        }
    }

    private void Remove(int surface)
    {
        foreach (int k in table.OnStates)
            table.IsHeld[k] &= !IsOn(surface, k);
        _surfaces.RemoveAt(surface);
        work.Sliding = _surfaces.Count > 0 ? this : null;
    }

    /// <summary>
    /// Gauss-Jordan elimination. Each surface's own switch acts on its gap, so the diagonal serves for pivots.
    /// </summary>
    private void SolveForShares()
    {
        int count = _surfaces.Count;
        for (int s = 0; s < count; s++)
        {
            double[] pivotRow = _equations[s];
            for (int column = count; column >= s; column--)
                pivotRow[column] /= pivotRow[s];
            for (int r = 0; r < count; r++)
            {
                if (r == s)
                    continue;
                for (int column = count; column >= s; column--)
                    _equations[r][column] -= _equations[r][s] * pivotRow[column];
            }
        }
    }

    /// <summary>The rate of each gap along a direction in time and the states.</summary>
    private void ReadRates(double t, ReadOnlySpan<double> y, double dt, ReadOnlySpan<double> dy)
    {
        if (work.Model.HasTangents)
            work.Model.ConditionsTangent(t, y, work.P, work.C, new Direction(dt, dy, _dp), _rates);
        else
            ReadRatesByDifferences(t, y, dt, dy);
    }

    private void ReadRatesByDifferences(double t, ReadOnlySpan<double> y, double dt, ReadOnlySpan<double> dy)
    {
        double size = 0;
        double speed = 0;
        for (int i = 0; i < y.Length; i++)
        {
            size += Math.Abs(y[i]);
            speed += Math.Abs(dy[i]);
        }

        double timeScale = size > 0 && speed > 0 ? Math.Min(size / speed, 10 * t + 1) : 1;
        double reach = DifferenceStep * timeScale;
        for (int i = 0; i < y.Length; i++)
            _point[i] = y[i] + reach * dy[i];
        work.Model.Conditions(t + reach * dt, _point, work.P, work.C, _rates);
        for (int i = 0; i < y.Length; i++)
            _point[i] = y[i] - reach * dy[i];
        work.Model.Conditions(t - reach * dt, _point, work.P, work.C, _behind);
        for (int k = 0; k < _rates.Length; k++)
            _rates[k] = (_rates[k] - _behind[k]) / (2 * reach);
    }
}
