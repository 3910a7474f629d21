using EpiGen.Solvers.Stepping;
using EpiGen.Solvers.Stiff;

namespace EpiGen.Solvers;

/// <summary>
/// A small state whose rate is the difference of large terms carries their rounding errors, and no step size gives it
/// relative accuracy. Such a state gets an absolute tolerance just above the noise.
/// </summary>
internal static unsafe class RoundingNoise
{
    private const int Probes = 3;

    /// <summary>
    /// Some twenty units in the last place: enough to change the rounding, too little to change anything else.
    /// </summary>
    private const double Nudge = 4e-15;

    /// <summary>How many times the measured noise the tolerance is.</summary>
    private const double Margin = 30;

    /// <summary>The most that counts as noise, as a share of the largest state.</summary>
    private const double LargestShare = 1e-12;

    private const int ManyRejections = 32;

    private const int AttemptsPerRejection = 16;

    /// <summary>Noise shows as many rejected steps, or as very many short ones.</summary>
    /// <remarks>A lane allows more steps, since its member then has to start again alone.</remarks>
    public static bool IsSuspected(int attempts, double rejections, int manySteps = 2048) =>
        attempts >= manySteps || (rejections >= ManyRejections && AttemptsPerRejection * rejections >= attempts);

    /// <summary>
    /// Measures the noise by nudging time and the states. It uses only rows that are free between a step and its dense
    /// output.
    /// </summary>
    public static void RaiseFloors(Workspace work, double t, double h, Scale scale, Rosenbrock? rosenbrock)
    {
        double* y = work[Slot.Y];
        double* slope = work[Slot.K];
        double* nudged = work[Slot.Scratch];
        double* nudgedSlope = work[Slot.Error];
        double* noise = work[Slot.Stage];
        work.Row(Slot.Stage).Clear();
        double largest = scale.Largest;
        foreach (double value in work.Y)
            largest = Math.Max(largest, Math.Abs(value));

        for (int probe = 1; probe <= Probes; probe++)
        {
            for (int i = 0; i < work.Size; i++)
                nudged[i] = y[i] * (1 + Nudge * Math.Sin(probe * (1 + 2.0 * i * i)));
            work.Rhs(t * (1 + Nudge / probe), nudged, nudgedSlope);
            for (int i = 0; i < work.Size; i++)
                noise[i] += Math.Abs(nudgedSlope[i] - slope[i]);
        }

        // Near a pole a nudge changes the rate greatly, and that must not pass for noise.
        double limit = LargestShare * largest;
        for (int i = 0; i < work.Size; i++)
        {
            // The error that builds up in a state is the noise in its rate, times how long the state remembers it.
            double forgetting = 1 / h + (rosenbrock?.DecayRate(i) ?? 0);
            double error = Math.Min(Margin * noise[i] / forgetting, limit);
            bool matters = error > work.RelativeTolerance * Math.Abs(y[i]) + scale.LeastFloor;
            work[Slot.LeastFloor][i] = matters ? error : scale.LeastFloor;
        }
    }
}
