using System.Numerics;
using System.Runtime.CompilerServices;
using EpiGen.Solvers.Lanes;

namespace EpiGen.Solvers.Explicit;

/// <summary>The explicit method for a model of any size, with the stage sums vectorised across its states.</summary>
internal sealed class GeneralStepper(Workspace work) : IStepper
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static StepOutcome Judge(in StepErrors<double> errors)
    {
        if (errors.Poison != 0)
            return StepOutcome.NotFinite;

        double error = StepControl<double, ScalarLanes>.SquaredError(errors.Fifth, errors.Third);
        return new StepOutcome(error <= 1, errors.Lowest < 0, StepControl<double, ScalarLanes>.Growth(error));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public StepOutcome Attempt(double t, double h)
    {
        var errors = RungeKutta<Vector<double>, VectorLanes, GeneralSystem>.Attempt(new(work), new(t), new(h), new(work.RelativeTolerance));
        double fifth = 0, third = 0, lowest = 0;
        for (int lane = 0; lane < Vector<double>.Count; lane++)
        {
            fifth = double.MaxNative(fifth, errors.Fifth[lane]);
            third = double.MaxNative(third, errors.Third[lane]);
            lowest = double.MinNative(lowest, errors.Lowest[lane]);
        }

        return Judge(new StepErrors<double>(fifth, third, lowest, Vector.Sum(errors.Poison)));
    }

    public void Interpolate(double t, double h) => RungeKutta<Vector<double>, VectorLanes, GeneralSystem>.Interpolate(new(work), new(t), new(h));
}

/// <summary>A single run's workspace, seen as vectors of neighbouring states.</summary>
internal readonly unsafe struct GeneralSystem(Workspace work) : ISystem<Vector<double>>
{
    public static int Block => 4;

    public int Length { get; } = work.Stride / Vector<double>.Count;

    public nint Stride => Length;

    public Vector<double>* Rows => (Vector<double>*)work.Rows;

    public void Rhs(Vector<double> t, Vector<double>* y, Vector<double>* dydt) => work.Rhs(t[0], (double*)y, (double*)dydt);
}
