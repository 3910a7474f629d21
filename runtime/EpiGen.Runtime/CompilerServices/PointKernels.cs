using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace EpiGen.CompilerServices;

/// <summary>
/// Calls a model's kernels at one point, outside a run: each <c>if</c> takes the branch that holds there.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[SkipLocalsInit]
public static class PointKernels
{
    private const int OnStack = 256;

    /// <summary>The right-hand side.</summary>
    public static void Rhs<TEquations>(
        OdeModel model,
        double t,
        ReadOnlySpan<double> y,
        ReadOnlySpan<double> p,
        Span<double> dydt
    )
        where TEquations : struct, IEquations
    {
        Check(y, TEquations.StateCount, dydt, TEquations.StateCount, nameof(dydt));
        using var c = new Scratch<double>(model.Info.ConstantCount, stackalloc double[OnStack]);
        TEquations.Prepare(p, c.Span);
        if (model.ConditionCount > 0)
            Switches.SetAt(model, t, y, p, c.Span);
        TEquations.Rhs(t, y, p, c.Span, dydt);
    }

    /// <summary>The value of each definition.</summary>
    public static void Definitions(
        OdeModel model,
        double t,
        ReadOnlySpan<double> y,
        ReadOnlySpan<double> p,
        Span<double> values
    )
    {
        using var c = new Scratch<double>(model.Info.ConstantCount, stackalloc double[OnStack]);
        Prepare(model, t, y, p, c.Span);
        model.Definitions(t, y, p, c.Span, values);
    }

    /// <summary>The whole Jacobian, row by row.</summary>
    public static void Jacobian(
        OdeModel model,
        double t,
        ReadOnlySpan<double> y,
        ReadOnlySpan<double> p,
        Span<double> jacobian
    )
    {
        int n = model.StateCount;
        Check(y, n, jacobian, n * n, nameof(jacobian));
        using var c = new Scratch<double>(model.Info.ConstantCount, stackalloc double[OnStack]);
        Prepare(model, t, y, p, c.Span);
        if (!model.HasJacobian)
        {
            ByColumns(model, t, y, p, c.Span, jacobian);
            return;
        }

        IReadOnlyList<int> starts = model.Info.JacobianRowStarts;
        IReadOnlyList<int> columns = model.Info.JacobianColumns;
        using var entries = new Scratch<double>(columns.Count, stackalloc double[OnStack]);
        model.Jacobian(t, y, p, c.Span, entries.Span);
        jacobian[..(n * n)].Clear();
        for (int row = 0; row < n; row++)
        {
            int end = starts[row + 1];
            for (int entry = starts[row]; entry < end; entry++)
                jacobian[row * n + columns[entry]] = entries.Span[entry];
        }
    }

    /// <summary>The right-hand side at t = 0, for a model whose type is not known.</summary>
    internal static void RatesAtStart(OdeModel model, ReadOnlySpan<double> y, ReadOnlySpan<double> p, Span<double> dydt)
    {
        using var c = new Scratch<double>(model.Info.ConstantCount, stackalloc double[OnStack]);
        Prepare(model, 0, y, p, c.Span);
        model.Rhs(0, y, p, c.Span, dydt);
    }

    private static void ByColumns(
        OdeModel model,
        double t,
        ReadOnlySpan<double> y,
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> c,
        Span<double> jacobian
    )
    {
        int n = model.StateCount;
        using var room = new Scratch<double>(2 * n + p.Length);
        room.Span.Clear();
        Span<double> dy = room.Span[..n];
        Span<double> slopes = room.Span[n..(2 * n)];
        Span<double> dp = room.Span[(2 * n)..];
        for (int column = 0; column < n; column++)
        {
            dy[column] = 1;
            model.RhsTangent(t, y, p, c, new Direction(0, dy, dp), slopes);
            dy[column] = 0;
            for (int row = 0; row < n; row++)
                jacobian[row * n + column] = slopes[row];
        }
    }

    private static void Prepare(
        OdeModel model,
        double t,
        ReadOnlySpan<double> y,
        ReadOnlySpan<double> p,
        Span<double> c
    )
    {
        model.Prepare(p, c);
        Switches.SetAt(model, t, y, p, c);
    }

    private static void Check(ReadOnlySpan<double> y, int states, Span<double> result, int needed, string name)
    {
        if (y.Length < states)
            throw new ArgumentException($"The model has {states} states, but y holds {y.Length}.", nameof(y));
        if (result.Length < needed)
        {
            string message = $"The result needs room for {needed} values, but has room for {result.Length}.";
            throw new ArgumentException(message, name);
        }

        if (y[..states].Overlaps(result[..needed]))
            throw new ArgumentException("The result must not overlap y.", name);
    }
}
