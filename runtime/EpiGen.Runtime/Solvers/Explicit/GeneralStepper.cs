using System.Numerics;
using System.Runtime.CompilerServices;
using EpiGen.Solvers.Lanes;
using EpiGen.Solvers.Stepping;

namespace EpiGen.Solvers.Explicit;

/// <summary>The explicit method for a model of any size, with the stage sums vectorised across its states.</summary>
internal sealed unsafe class GeneralStepper(Workspace work) : IStepper
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static StepOutcome Judge(double* rows, int size, nint stride, double h, double relativeTolerance)
    {
        var errors = StepControl<double, ScalarLanes>.Measure(rows, size, stride, h, relativeTolerance);
        if (errors.Poison != 0)
            return StepOutcome.NotFinite;

        double growth = StepControl<double, ScalarLanes>.Growth(errors.Squared);
        return new StepOutcome(IsAccepted: errors.Squared <= 1, HasNegative: errors.Lowest < 0, growth);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public StepOutcome Attempt(double t, double h)
    {
        RungeKutta<Vector<double>, VectorLanes, GeneralSystem>.Step(new(work), new(t), new(h));
        return Judge(work.Rows, work.Size, work.Stride, h, work.RelativeTolerance);
    }

    public void Interpolate(double t, double h) =>
        RungeKutta<Vector<double>, VectorLanes, GeneralSystem>.Interpolate(new(work), new(t), new(h));
}

/// <summary>A single run's workspace, seen as vectors of neighbouring states.</summary>
internal readonly unsafe struct GeneralSystem(Workspace work) : ISystem<Vector<double>>
{
    public static int Block => Workspace.VectorsPerBlock;

    public int Length { get; } = work.Stride / Vector<double>.Count;

    public nint Stride => Length;

    public Vector<double>* Rows => (Vector<double>*)work.Rows;

    public void Rhs(Vector<double> t, Vector<double>* y, Vector<double>* dydt) =>
        work.Rhs(t[0], (double*)y, (double*)dydt);
}
