using System.Runtime.CompilerServices;
using EpiGen.CompilerServices;
using EpiGen.Solvers.Stepping;

namespace EpiGen.Solvers.Stiff;

/// <summary>
/// The derivatives of the right-hand side at the current state, by the best means that the model has: its Jacobian
/// kernel, its tangent kernel, or central differences. One that is not finite, like that of a root at zero, counts as
/// zero and is left to the error test.
/// </summary>
internal sealed unsafe class Derivatives(Workspace work)
{
    /// <summary>The cube root of the rounding error, which is best for central differences.</summary>
    private const double Difference = 6e-6;

    /// <summary>The step of a difference in time, as a share of the solver's step.</summary>
    private const double TimeDifference = 1e-4;

    private readonly OdeModel _model = work.Model;
    private readonly double[] _dy = new double[work.Size];
    private readonly double[] _dp = new double[work.Model.ParameterCount];
    private Linearisation? _declared;
    private Linearisation? _discovered;

    private bool IsExact => _model.HasTangents && work.Sliding is null;

    /// <summary>
    /// Forgets a discovered pattern: it sets the order of the pivots, and so would let one run change the next one's
    /// rounding.
    /// </summary>
    public void Reset() => _discovered = null;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Linearisation Jacobian(double t, double h)
    {
        if (!_model.HasJacobian || work.Sliding is not null)
            return ByColumns(t, h);

        _declared ??= new Linearisation(
            new SparsePattern([.. _model.Info.JacobianRowStarts], [.. _model.Info.JacobianColumns])
        );
        _model.Jacobian(t, work.Y, work.P, work.C, _declared.Entries);
        ZeroWhereNotFinite(_declared.Entries);
        return _declared;
    }

    public void ByTime(double t, double h, int slot)
    {
        if (IsExact)
        {
            _model.RhsTangent(t, work.Y, work.P, work.C, new Direction(1, _dy, _dp), work.Row(slot));
        }
        else
        {
            double dt = Math.Max(TimeDifference * h, 10 * StepLimits.ShortestAt(t));
            Differ(t, dt, state: 0, change: 0, slot);
        }

        ZeroWhereNotFinite(work.Row(slot));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void ZeroWhereNotFinite(Span<double> values)
    {
        foreach (ref double value in values)
            value = double.IsFinite(value) ? value : 0;
    }

    /// <summary>
    /// Takes the Jacobian a column at a time, and widens the pattern whenever an entry turns up outside it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Linearisation ByColumns(double t, double h)
    {
        int size = work.Size;
        _discovered ??= new Linearisation(new SparsePattern(new int[size + 1], []));
        var pattern = _discovered.Pattern;
        int[] next = pattern.RowStarts[..size];
        List<int>?[]? missing = null;
        for (int column = 0; column < size; column++)
        {
            var values = Column(t, h, column);
            for (int row = 0; row < size; row++)
            {
                int entry = next[row];
                if (entry < pattern.RowStarts[row + 1] && pattern.Columns[entry] == column)
                {
                    _discovered.Entries[entry] = values[row];
                    next[row]++;
                }
                else if (values[row] != 0)
                {
                    missing ??= new List<int>?[size];
                    missing[row] ??= [];
                    missing[row]!.Add(column);
                }
            }
        }

        if (missing is null)
            return _discovered;

        _discovered = new Linearisation(Widen(pattern, missing));
        return ByColumns(t, h);
    }

    private static SparsePattern Widen(SparsePattern pattern, List<int>?[] missing) =>
        SparsePattern.Of([.. missing.Select((added, row) => pattern.Row(row).ToArray().Concat(added ?? []).Order())]);

    private Span<double> Column(double t, double h, int column)
    {
        if (IsExact)
        {
            _dy[column] = 1;
            _model.RhsTangent(t, work.Y, work.P, work.C, new Direction(0, _dy, _dp), work.Row(Slot.Error));
            _dy[column] = 0;
        }
        else
        {
            double size = Math.Abs(work.Y[column]);
            double move = Math.Abs(h * work[Slot.K][column]);

            // The state's size or its move in a step, whichever is larger, but never far beyond a size that it has.
            double boundedMove = size == 0 ? move : Math.Min(move, 1e3 * size);
            double reach = Math.Max(boundedMove, size) + work[Slot.Floor][column] / work.RelativeTolerance;
            Differ(t, 0, column, Difference * reach, Slot.Error);
        }

        ZeroWhereNotFinite(work.Row(Slot.Error));
        return work.Row(Slot.Error);
    }

    /// <summary>A central difference along either time or one state.</summary>
    private void Differ(double t, double dt, int state, double change, int slot)
    {
        double* point = work[Slot.Stage];
        double* after = work[slot];
        double* before = work[Slot.Scratch];
        work.Y.CopyTo(work.Row(Slot.Stage));
        double high = point[state] + change;
        double low = point[state] - change;
        double width = (high - low) + ((t + dt) - (t - dt));
        point[state] = high;
        work.Rhs(t + dt, point, after);
        point[state] = low;
        work.Rhs(t - dt, point, before);
        for (int i = 0; i < work.Size; i++)
            after[i] = (after[i] - before[i]) / width;
    }
}
