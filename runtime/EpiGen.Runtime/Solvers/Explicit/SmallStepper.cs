using System.Runtime.CompilerServices;
using EpiGen.CompilerServices;
using EpiGen.Solvers.Lanes;

namespace EpiGen.Solvers.Explicit;

/// <summary>The explicit method for a generated model whose states all fit in registers, with the right-hand side inlined.</summary>
internal sealed unsafe class SmallStepper<TEquations>(Workspace work) : IStepper
    where TEquations : struct, IEquations
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public StepOutcome Attempt(double t, double h)
    {
        work.Evaluations += Dop853.Last;
        return GeneralStepper.Judge(RungeKutta<double, ScalarLanes, Equations>.Attempt(new(work.Rows, work.Constants), t, h, work.RelativeTolerance));
    }

    public void Interpolate(double t, double h)
    {
        work.Evaluations += Dop853.C.Length - Dop853.Last - 1;
        RungeKutta<double, ScalarLanes, Equations>.Interpolate(new(work.Rows, work.Constants), t, h);
    }

    private readonly struct Equations(double* rows, double* constants) : ISystem<double>
    {
        public static int Block => TEquations.StateCount;

        public int Length => TEquations.StateCount;

        public nint Stride => Workspace.StrideFor(TEquations.StateCount);

        public double* Rows => rows;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Rhs(double t, double* y, double* dydt) => TEquations.Rhs(
            t, new(y, Length), new(rows + Slot.Count * Stride, RungeKutta.Unbounded), new(constants, RungeKutta.Unbounded), new Span<double>(dydt, Length));
    }
}
