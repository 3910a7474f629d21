using EpiGen.CompilerServices;
using EpiGen.Solvers.Stepping;

namespace EpiGen.Solvers.Events;

/// <summary>The side of its threshold that each condition is on, and the switches that follow from it.</summary>
internal sealed class ConditionTable
{
    /// <summary>The error in a state, in relative tolerances.</summary>
    private const double StateError = 10;

    /// <summary>A state is clear of a moved threshold once its gap is this many times the move.</summary>
    private const double Clearance = 10;

    private readonly Workspace _work;
    private readonly Gap[] _holds;
    private readonly int[] _sides;
    private readonly double[] _gaps;
    private readonly double[] _offsets;

    public ConditionTable(Workspace work)
    {
        _work = work;
        var conditions = work.Model.Info.Conditions;
        _holds = new Gap[conditions.Count];
        List<int> onTime = [];
        List<int> onStates = [];
        for (int k = 0; k < _holds.Length; k++)
        {
            _holds[k] = conditions[k].Holds;
            if (conditions[k].DependsOnState)
                onStates.Add(k);
            else
                onTime.Add(k);
        }

        OnTime = [.. onTime];
        OnStates = [.. onStates];
        _sides = new int[Count];
        _gaps = new double[Count];
        _offsets = new double[Count];
        IsHeld = new bool[Count];
        HasChanged = new bool[Count];
    }

    public int Count => _holds.Length;

    public int[] OnTime { get; }

    public int[] OnStates { get; }

    /// <summary>
    /// The conditions whose switches stay as they are, because the state is sliding along their threshold.
    /// </summary>
    public bool[] IsHeld { get; }

    /// <summary>The conditions that have changed side at the current stop.</summary>
    public bool[] HasChanged { get; }

    public void Reset()
    {
        Array.Clear(_sides);
        Array.Clear(_offsets);
        _work.C[..Count].Clear();
    }

    public bool IsEquality(int k) => _holds[k] == Gap.Zero;

    /// <summary>
    /// 1 above the threshold and −1 below. Only an equality has a side 0. A gap that is NaN makes any comparison false.
    /// </summary>
    public int SideOf(int k, double gap)
    {
        if (!IsEquality(k))
            return Switches.Holds(_holds[k], gap) ? 1 : -1;
        if (gap == 0)
            return 0;
        return gap > 0 ? 1 : -1;
    }

    public int Side(int k) => _sides[k];

    public double TimeGap(int k, double t) => _work.Model.ConditionBounds(k, t, _work.P, _work.C).Low;

    public void StateGaps(double t, ReadOnlySpan<double> y, Span<double> result)
    {
        _work.Model.Conditions(t, y, _work.P, _work.C, result);
        for (int k = 0; k < _offsets.Length; k++)
            result[k] -= _offsets[k];
    }

    /// <summary>The first condition that is no longer on its side, or −1.</summary>
    public int FirstChange(double t)
    {
        ReadGaps(t);
        for (int k = 0; k < Count; k++)
        {
            if (!IsHeld[k] && SideOf(k, _gaps[k]) != _sides[k])
                return k;
        }

        return -1;
    }

    /// <summary>
    /// Brings the switches up to date. With <paramref name="passing"/>, an equality whose gap has changed sign counts
    /// as true.
    /// </summary>
    public void Update(double t, bool passing)
    {
        // A condition may read the switch of another, so each pass settles one more level of nesting.
        bool changed = true;
        for (int pass = 0; changed && pass <= Count; pass++)
        {
            ReadGaps(t);
            changed = false;
            for (int k = 0; k < Count; k++)
            {
                int side = SideOf(k, _gaps[k]);
                if (passing && IsEquality(k) && side * _sides[k] <= 0 && (pass > 0 || _sides[k] != 0))
                    side = 0;
                double before = _work.C[k];
                if (!IsHeld[k])
                    SetSide(k, side);
                changed |= _work.C[k] != before;
            }
        }
    }

    public void SetSide(int k, int side)
    {
        HasChanged[k] |= side != _sides[k];
        _sides[k] = side;
        int trueSide = IsEquality(k) ? 0 : 1;
        _work.C[k] = side == trueSide ? 1 : 0;
    }

    /// <summary>
    /// Moves a threshold back by the error in its gap. A state leaves a threshold that it has slid along at a tangent,
    /// and would otherwise seem to cross it again at once.
    /// </summary>
    public void Release(int k, double t)
    {
        var nudged = _work.Row(Slot.Scratch);
        for (int i = 0; i < nudged.Length; i++)
            nudged[i] = _work.Y[i] * (1 + StateError * _work.RelativeTolerance);
        _work.Model.Conditions(t, nudged, _work.P, _work.C, _gaps);
        double moved = _gaps[k];
        _work.Model.Conditions(t, _work.Y, _work.P, _work.C, _gaps);
        double error = Math.Abs(moved - _gaps[k]) + Math.Abs(_gaps[k]) + double.Epsilon;
        _offsets[k] = _gaps[k] - _sides[k] * error;
    }

    /// <summary>Moves a threshold by the least amount, so that a gap of exactly zero is on its far side.</summary>
    public void CountZeroAsCrossed(int k) => _offsets[k] = _sides[k] * double.Epsilon;

    /// <summary>Undoes <see cref="Release"/>. A zero that counts as crossed goes on doing so.</summary>
    public void RestoreReleased()
    {
        for (int k = 0; k < _offsets.Length; k++)
        {
            if (Math.Abs(_offsets[k]) != double.Epsilon)
                _offsets[k] = 0;
        }
    }

    /// <summary>Puts back each threshold whose gap is NaN at these states.</summary>
    public void RestoreUndefined(double t, ReadOnlySpan<double> y)
    {
        StateGaps(t, y, _gaps);
        foreach (int k in OnStates)
        {
            if (double.IsNaN(_gaps[k]))
                _offsets[k] = 0;
        }
    }

    /// <summary>Puts a threshold back once the gap at the end of a step shows that the state is clear of it.</summary>
    public void Restore(int k, double gap)
    {
        if (Math.Abs(gap) > Clearance * Math.Abs(_offsets[k]))
            _offsets[k] = 0;
    }

    private void ReadGaps(double t)
    {
        if (OnStates.Length > 0)
            StateGaps(t, _work.Y, _gaps);
        foreach (int k in OnTime)
            _gaps[k] = TimeGap(k, t);
    }
}
