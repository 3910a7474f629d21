using EpiGen.CompilerServices;

namespace EpiGen.Solvers.Events;

/// <summary>The side of its threshold that each condition is on, and the switches that follow from it.</summary>
internal sealed class ConditionTable
{
    private readonly Workspace work;
    private readonly Gap[] holds;
    private readonly int[] sides;
    private readonly double[] gaps, offsets;

    public ConditionTable(Workspace work)
    {
        this.work = work;
        var conditions = work.Model.Info.Conditions;
        holds = new Gap[conditions.Count];
        List<int> onTime = [], onStates = [];
        for (int k = 0; k < holds.Length; k++)
        {
            holds[k] = conditions[k].Holds;
            (conditions[k].DependsOnState ? onStates : onTime).Add(k);
        }

        (OnTime, OnStates) = ([.. onTime], [.. onStates]);
        (sides, gaps, offsets) = (new int[Count], new double[Count], new double[Count]);
        (IsHeld, HasChanged) = (new bool[Count], new bool[Count]);
    }

    public int Count => holds.Length;

    public int[] OnTime { get; }

    public int[] OnStates { get; }

    /// <summary>The conditions whose switches stay as they are, because the state is sliding along their threshold.</summary>
    public bool[] IsHeld { get; }

    /// <summary>The conditions that have changed side at the current stop.</summary>
    public bool[] HasChanged { get; }

    public void Reset()
    {
        Array.Clear(sides);
        Array.Clear(offsets);
        work.C[..Count].Clear();
    }

    public bool IsEquality(int k) => holds[k] == Gap.Zero;

    /// <summary>1 above the threshold and −1 below. Only an equality has a side 0. A gap that is NaN makes any comparison false.</summary>
    public int SideOf(int k, double gap) =>
        holds[k] == Gap.Zero ? (gap == 0 ? 0 : gap > 0 ? 1 : -1) : Switches.Holds(holds[k], gap) ? 1 : -1;

    public int Side(int k) => sides[k];

    public double TimeGap(int k, double t) => work.Model.ConditionBounds(k, t, work.P, work.C).Low;

    public void StateGaps(double t, ReadOnlySpan<double> y, Span<double> result)
    {
        work.Model.Conditions(t, y, work.P, work.C, result);
        for (int k = 0; k < offsets.Length; k++)
            result[k] -= offsets[k];
    }

    /// <summary>The first condition that is no longer on its side, or −1.</summary>
    public int FirstChange(double t)
    {
        ReadGaps(t);
        for (int k = 0; k < Count; k++)
        {
            if (!IsHeld[k] && SideOf(k, gaps[k]) != sides[k])
                return k;
        }

        return -1;
    }

    /// <summary>Brings the switches up to date. With <paramref name="passing"/>, an equality whose gap has changed sign counts as true.</summary>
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
                int side = SideOf(k, gaps[k]);
                if (passing && IsEquality(k) && side * sides[k] <= 0 && (pass > 0 || sides[k] != 0))
                    side = 0;
                double before = work.C[k];
                if (!IsHeld[k])
                    SetSide(k, side);
                changed |= work.C[k] != before;
            }
        }
    }

    public void SetSide(int k, int side)
    {
        HasChanged[k] |= side != sides[k];
        sides[k] = side;
        work.C[k] = side == (IsEquality(k) ? 0 : 1) ? 1 : 0;
    }

    /// <summary>
    /// Moves a threshold back by the error in its gap. A state leaves a threshold that it has slid along at a tangent, and would otherwise
    /// seem to cross it again at once.
    /// </summary>
    public void Release(int k, double t)
    {
        var nudged = work.Row(Slot.Scratch);
        for (int i = 0; i < nudged.Length; i++)
            nudged[i] = work.Y[i] * (1 + 10 * work.RelativeTolerance);
        work.Model.Conditions(t, nudged, work.P, work.C, gaps);
        double moved = gaps[k];
        work.Model.Conditions(t, work.Y, work.P, work.C, gaps);
        offsets[k] = gaps[k] - sides[k] * (Math.Abs(moved - gaps[k]) + Math.Abs(gaps[k]) + double.Epsilon);
    }

    /// <summary>Puts a threshold back once the gap at the end of a step shows that the state is clear of it.</summary>
    public void Restore(int k, double gap)
    {
        if (Math.Abs(gap) > 10 * Math.Abs(offsets[k]))
            offsets[k] = 0;
    }

    private void ReadGaps(double t)
    {
        if (OnStates.Length > 0)
            StateGaps(t, work.Y, gaps);
        foreach (int k in OnTime)
            gaps[k] = TimeGap(k, t);
    }
}
