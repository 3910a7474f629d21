using EpiGen.Solvers.Stiff;

namespace EpiGen.Solvers;

/// <summary>
/// A small state whose rate is the difference of large terms carries their rounding errors, and no step size gives it relative accuracy.
/// Such a state gets an absolute tolerance just above the noise.
/// </summary>
internal static unsafe class RoundingNoise
{
    /// <summary>Noise makes error estimates erratic, so it shows as many rejected steps.</summary>
    public static bool IsSuspected(int attempts, double rejections) => rejections >= 32 && 16 * rejections >= attempts;

    /// <summary>Sizes each equation's terms by nudging the states. It uses only rows that are free between a step and its dense output.</summary>
    public static void RaiseFloors(Workspace work, double t, double h, Scale scale, Rosenbrock? rosenbrock)
    {
        const double Nudge = 1e-8, NoisePerNudge = 100 * 1.1e-16 / Nudge;
        double* y = work[Slot.Y], slope = work[Slot.K], nudged = work[Slot.Scratch], nudgedSlope = work[Slot.Error];
        for (int i = 0; i < work.Size; i++)
            nudged[i] = y[i] * (1 + Nudge * Math.Sin(1 + 2.0 * i * i));
        work.Rhs(t, nudged, nudgedSlope);

        for (int i = 0; i < work.Size; i++)
        {
            double memory = rosenbrock is null ? h : 1 / (1 / h + rosenbrock.DecayRate(i));
            double noise = NoisePerNudge * Math.Abs(nudgedSlope[i] - slope[i]) * memory;
            bool matters = double.IsFinite(noise) && noise > work.RelativeTolerance * Math.Abs(y[i]) + scale.LeastFloor;
            work[Slot.LeastFloor][i] = matters ? noise : scale.LeastFloor;
        }
    }
}
