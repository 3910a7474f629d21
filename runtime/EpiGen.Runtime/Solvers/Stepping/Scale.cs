using System.Runtime.CompilerServices;

namespace EpiGen.Solvers.Stepping;

/// <summary>What counts as small in a run, judged from its initial state so that no choice of units matters.</summary>
/// <param name="Floor">The absolute tolerance of a state that has yet to rise from zero.</param>
/// <param name="LeastFloor">The absolute tolerance after that.</param>
/// <param name="Negative">The level below which a state is negative by more than error explains.</param>
/// <param name="Largest">The size of the largest state, or 1 if all are zero.</param>
internal readonly record struct Scale(double Floor, double LeastFloor, double Negative, double Largest)
{
    /// <summary>
    /// A state that dwindles keeps its relative accuracy almost to underflow, because an epidemic can return from any
    /// trough.
    /// </summary>
    private const double Underflow = 1e-290;

    private const double Negligible = 1e-12;

    /// <summary>What rounding can add up to, as a share of the largest state.</summary>
    private const double Rounding = 1e-14;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Scale Of(ReadOnlySpan<double> y, SolverOptions options)
    {
        double smallest = double.MaxValue;
        double largest = 0;
        foreach (double value in y)
        {
            double size = Math.Abs(value);
            largest = double.MaxNative(largest, size);
            smallest = size > 0 ? double.MinNative(smallest, size) : smallest;
        }

        if (largest == 0)
        {
            smallest = Negligible;
            largest = 1;
        }

        double relative = options.RelativeTolerance * smallest;
        double floor = double.MaxNative(options.AbsoluteTolerance ?? Negligible * relative, Underflow);
        double leastFloor = options.AbsoluteTolerance is null ? Underflow : floor;
        double negative = -10 * (floor + relative) - Rounding * largest;
        return new Scale(floor, leastFloor, negative, largest);
    }
}
