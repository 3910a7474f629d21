using System.Runtime.CompilerServices;
using EpiGen.Solvers.Lanes;
using EpiGen.Solvers.Stepping;

namespace EpiGen.Solvers.Explicit;

/// <summary>Measures an explicit step's error and turns it into the next step size.</summary>
internal static unsafe class StepControl<T, TLanes>
    where T : unmanaged
    where TLanes : struct, ILanes<T>
{
    /// <summary>The weight of the squared estimate of order 3 beside that of order 5, as in the book.</summary>
    private const double ThirdOrderWeight = 0.01;

    /// <summary>Keeps a step without any error from dividing zero by zero.</summary>
    private const double Tiny = 1e-300;

    /// <summary>
    /// The least share of the squared estimate of order 5 that counts: about 3% of the estimate itself.
    /// </summary>
    private const double LeastFifthShare = 1e-3;

    private const double Safety = 0.72;

    /// <summary>
    /// The error of order 8 that the estimates of orders 5 and 3 imply (Hairer, Nørsett and Wanner, II.10). The norm is
    /// the root of the sum of squares: a mean would let many quiet states hide one bad one, and a maximum is rougher
    /// and costs more steps.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static StepErrors<T> Measure(T* rows, int size, nint stride, T h, T relativeTolerance)
    {
        T fifth = default;
        T third = default;
        T lowest = default;
        T slopes = default;
        T perStep = TLanes.Divide(TLanes.Create(1), h);
        for (T* y = rows, end = y + size; y < end; y++)
        {
            T next = y[Slot.Next * stride];
            T before = TLanes.Multiply(relativeTolerance, TLanes.Abs(*y));

            // The absolute tolerance wears away as the state rises from zero.
            T floor = TLanes.Max(TLanes.Subtract(y[Slot.Floor * stride], before), y[Slot.LeastFloor * stride]);
            y[Slot.Floor * stride] = floor;
            T weight = TLanes.Divide(
                h,
                TLanes.Add(floor, TLanes.Max(before, TLanes.Multiply(relativeTolerance, TLanes.Abs(next))))
            );

            T* k = y + Slot.K * stride;
            T k0 = k[0];
            T k8 = k[8 * stride];
            T k11 = k[11 * stride];
            T fine = TLanes.Multiply(TLanes.Create(Dop853.FifthOrderError[0]), k0);
            fine = TLanes.MultiplyAdd(TLanes.Create(Dop853.FifthOrderError[5]), k[5 * stride], fine);
            fine = TLanes.MultiplyAdd(TLanes.Create(Dop853.FifthOrderError[6]), k[6 * stride], fine);
            fine = TLanes.MultiplyAdd(TLanes.Create(Dop853.FifthOrderError[7]), k[7 * stride], fine);
            fine = TLanes.MultiplyAdd(TLanes.Create(Dop853.FifthOrderError[8]), k8, fine);
            fine = TLanes.MultiplyAdd(TLanes.Create(Dop853.FifthOrderError[9]), k[9 * stride], fine);
            fine = TLanes.MultiplyAdd(TLanes.Create(Dop853.FifthOrderError[10]), k[10 * stride], fine);
            fine = TLanes.MultiplyAdd(TLanes.Create(Dop853.FifthOrderError[11]), k11, fine);
            fine = TLanes.Multiply(fine, weight);

            T rough = TLanes.Multiply(TLanes.Create(Dop853.ThirdOrderWeights[0]), k0);
            rough = TLanes.MultiplyAdd(TLanes.Create(Dop853.ThirdOrderWeights[8]), k8, rough);
            rough = TLanes.MultiplyAdd(TLanes.Create(Dop853.ThirdOrderWeights[11]), k11, rough);
            rough = TLanes.Multiply(TLanes.MultiplyAdd(TLanes.Subtract(*y, next), perStep, rough), weight);

            fifth = TLanes.MultiplyAdd(fine, fine, fifth);
            third = TLanes.MultiplyAdd(rough, rough, third);
            lowest = TLanes.Min(lowest, next);
            slopes = TLanes.Add(slopes, k[Dop853.Last * stride]);
        }

        T sum = TLanes.MultiplyAdd(third, TLanes.Create(ThirdOrderWeight), TLanes.Add(fifth, TLanes.Create(Tiny)));

        // Near the edge of stability and across a kink the formula is too hopeful, so part of the estimate of order 5
        // always counts.
        T squared = TLanes.MultiplyAdd(
            fifth,
            TLanes.Divide(fifth, sum),
            TLanes.Multiply(fifth, TLanes.Create(LeastFifthShare))
        );

        // Times zero, anything finite is zero and anything else is NaN.
        T poison = TLanes.Multiply(TLanes.Add(sum, slopes), default);
        return new StepErrors<T>(squared, lowest, poison);
    }

    /// <summary>
    /// The ratio of the next step to this one. The margin is wide because a rejected step costs twelve stages.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Growth(T squaredError)
    {
        T growth = TLanes.Multiply(TLanes.Create(Safety), TLanes.InverseSixteenthRoot(squaredError));
        return TLanes.Min(
            TLanes.Max(growth, TLanes.Create(StepLimits.LeastGrowth)),
            TLanes.Create(StepLimits.MostGrowth)
        );
    }
}
