using System.Runtime.CompilerServices;
using EpiGen.Solvers.Lanes;

namespace EpiGen.Solvers.Explicit;

/// <summary>What an explicit step measured over all states. Errors are the largest of any state, in units of its tolerance.</summary>
/// <param name="Fifth">The error of the solution of order 5.</param>
/// <param name="Third">The error of the solution of order 3.</param>
/// <param name="Lowest">The lowest new state, or 0.</param>
/// <param name="Poison">Zero, or NaN if anything was not finite.</param>
internal readonly record struct StepErrors<T>(T Fifth, T Third, T Lowest, T Poison)
    where T : unmanaged;

/// <summary>Turns errors into the next step size.</summary>
internal static class StepControl<T, TLanes>
    where T : unmanaged
    where TLanes : struct, ILanes<T>
{
    /// <summary>The square of the error of order 8 that the two estimates imply (Hairer, Nørsett and Wanner, II.10). At most 1 passes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T SquaredError(T fifth, T third)
    {
        T square = TLanes.Multiply(fifth, fifth);
        T sum = TLanes.MultiplyAdd(TLanes.Multiply(third, TLanes.Create(0.01)), third, TLanes.Add(square, TLanes.Create(1e-300)));
        return TLanes.Multiply(square, TLanes.Divide(square, sum));
    }

    /// <summary>The ratio of the next step to this one. The margin is wide because a rejected step costs twelve stages.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Growth(T squaredError)
    {
        T growth = TLanes.Multiply(TLanes.Create(0.72), TLanes.InverseSixteenthRoot(squaredError));
        return TLanes.Min(TLanes.Max(growth, TLanes.Create(StepLimits.LeastGrowth)), TLanes.Create(StepLimits.MostGrowth));
    }
}
