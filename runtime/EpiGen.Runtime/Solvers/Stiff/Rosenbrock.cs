using System.Numerics;
using System.Runtime.CompilerServices;
using EpiGen.Solvers.Explicit;
using EpiGen.Solvers.Lanes;
using EpiGen.Solvers.Stepping;

namespace EpiGen.Solvers.Stiff;

/// <summary>The stiff method: <see cref="Rodas5P"/> on a sparse Jacobian.</summary>
internal sealed unsafe class Rosenbrock(Workspace work) : IStepper
{
    /// <summary>The row of the first stage's u.</summary>
    private const int U = Slot.K + 1;

    /// <summary>The row of ∂f/∂t.</summary>
    private const int TimeSlope = U + Rodas5P.Stages;

    /// <summary>How many of the step polynomial's terms this method fills. The rest are zero.</summary>
    private const int DenseTerms = 5;

    private const double Safety = 0.85;

    /// <summary>The estimate of the error goes as the fifth power of the step.</summary>
    private const double ErrorExponent = -0.2;

    private static readonly WeightedSum[] Points =
    [
        .. Rodas5P.A.Select(
            (weights, stage) => new WeightedSum(stage < Rodas5P.Stages ? Slot.Stage : Slot.Next, Slot.Y, U, weights)
        ),
    ];

    private static readonly WeightedSum[] Couplings =
    [
        .. Rodas5P.C.Select(
            (weights, stage) => new WeightedSum(U + stage, stage == 0 ? Slot.K : U + stage, U, weights)
        ),
    ];

    // H₀ + θH₁ + θ²H₂ is H₀ + θ(H₁ + H₂ − (1 − θ)H₂), which is the nesting of StepPolynomial.
    private static readonly WeightedSum[] DenseOutput =
    [
        new(Slot.Y + 1, Slot.Zero, U, Rodas5P.A[^1]),
        new(Slot.Y + 2, Slot.Zero, U, Rodas5P.H[0]),
        new(Slot.Y + 3, Slot.Zero, U, [.. Rodas5P.H[1].Zip(Rodas5P.H[2], (a, b) => a + b)]),
        new(Slot.Y + 4, Slot.Zero, U, [.. Rodas5P.H[2].Select(weight => -weight)]),
    ];

    private readonly Derivatives _derivatives = new(work);
    private Linearisation? _jacobian;

    public void Reset()
    {
        _derivatives.Reset();
        _jacobian = null;
    }

    public double FastestRate() => _jacobian?.FastestRate() ?? 0;

    public double DecayRate(int state) => Math.Abs(_jacobian?.Diagonal(state) ?? 0);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public StepOutcome Attempt(double t, double h)
    {
        _jacobian = _derivatives.Jacobian(t, h);
        bool readsTime = work.Model.Info.DependsOnTime || work.Sliding is not null;
        if (readsTime)
            _derivatives.ByTime(t, h, TimeSlope);

        var factors = _jacobian.Factors;
        factors.Factor(1 / (Rodas5P.Gamma * h), _jacobian.Entries);
        for (int stage = 0; stage < Rodas5P.Stages; stage++)
        {
            double* u = work[U + stage];
            if (stage > 0)
            {
                Add(Points[stage], 1);
                work.Rhs(t + Rodas5P.Alpha[stage] * h, work[Slot.Stage], u);
            }

            Add(Couplings[stage], 1 / h);
            if (readsTime)
            {
                for (int i = 0; i < work.Size; i++)
                    u[i] += h * Rodas5P.GammaSums[stage] * work[TimeSlope][i];
            }

            factors.Solve(work.Row(U + stage));
        }

        Add(Points[^1], 1);
        work.Rhs(t + h, work[Slot.Next], work[Slot.NextSlope]);
        foreach (var sum in DenseOutput)
            Add(sum, 1);
        MeasureMidpoint(t, h, factors);
        return Judge();
    }

    public void Interpolate(double t, double h) =>
        new Span<double>(work[Slot.Y + DenseTerms], (StepPolynomial.Terms - DenseTerms) * work.Stride).Clear();

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Add(WeightedSum sum, double scale) =>
        Sums<Vector<double>, VectorLanes, GeneralSystem>.Add(new(work), sum, new(scale));

    /// <summary>
    /// A very stiff state is right at the end of any step, however wrong its dense output is in between. So the
    /// residual in the middle is turned into an error of the state and tested too, as in Steinebach's Rodas5Pr.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MeasureMidpoint(double t, double h, SparseLu factors)
    {
        // The residual is f less the polynomial's slope, both at θ = ½.
        var r = work.View;
        for (int i = 0; i < r.Size; i++)
            r[Slot.Stage, i] = r[0, i] + r[1, i] / 2 + r[2, i] / 4 + r[3, i] / 8 + r[4, i] / 16;
        work.Rhs(t + h / 2, work[Slot.Stage], work[Slot.Error]);
        for (int i = 0; i < r.Size; i++)
            r[Slot.Error, i] -= (r[1, i] + r[3, i] / 4) / h;
        factors.Solve(work.Row(Slot.Error));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private StepOutcome Judge()
    {
        var r = work.View;
        double error = 0;
        double lowest = 0;
        double all = 0;
        for (int i = 0; i < r.Size; i++)
        {
            double before = work.RelativeTolerance * Math.Abs(r[Slot.Y, i]);
            double next = r[Slot.Next, i];
            double floor = double.MaxNative(r[Slot.Floor, i] - before, r[Slot.LeastFloor, i]);
            r[Slot.Floor, i] = floor;
            double atEnd = Math.Abs(r[U + Rodas5P.Stages - 1, i]);
            double inMiddle = Math.Abs(r[Slot.Error, i]);
            double tolerance = floor + double.MaxNative(before, work.RelativeTolerance * Math.Abs(next));
            error = double.MaxNative(error, double.MaxNative(atEnd, inMiddle) / tolerance);
            lowest = double.MinNative(lowest, next);
            all += atEnd + inMiddle + next + r[Slot.NextSlope, i];
        }

        if (!double.IsFinite(all))
            return StepOutcome.NotFinite;

        double growth = Safety * Math.Pow(error, ErrorExponent);
        growth = Math.Clamp(growth, StepLimits.LeastGrowth, StepLimits.MostGrowth);
        return new StepOutcome(IsAccepted: error <= 1, HasNegative: lowest < 0, growth);
    }
}
