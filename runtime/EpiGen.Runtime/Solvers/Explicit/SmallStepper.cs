using System.Numerics;
using System.Runtime.CompilerServices;
using EpiGen.CompilerServices;
using EpiGen.Solvers.Lanes;
using EpiGen.Solvers.Stepping;

namespace EpiGen.Solvers.Explicit;

/// <summary>
/// The explicit method for a generated model whose states all fit in registers, with the right-hand side inlined.
/// </summary>
internal sealed unsafe class SmallStepper<TEquations>(Workspace work) : IStepper
    where TEquations : struct, IEquations
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public StepOutcome Attempt(double t, double h)
    {
        var system = new Equations(work.Rows, work.Constants);
        work.Evaluations += Dop853.Last;
        RungeKutta<double, ScalarLanes, Equations>.Step(system, t, h);
        return GeneralStepper.Judge(system.Rows, system.Length, system.Stride, h, work.RelativeTolerance);
    }

    public void Interpolate(double t, double h)
    {
        work.Evaluations += Dop853Sums.DenseStages.Length;
        RungeKutta<double, ScalarLanes, Equations>.Interpolate(new(work.Rows, work.Constants), t, h);
    }

    private readonly struct Equations(double* rows, double* constants) : ISystem<double>
    {
        public static int Block => TEquations.StateCount;

        public static bool HasRegisters => true;

        public int Length => TEquations.StateCount;

        public nint Stride => Workspace.StrideFor(TEquations.StateCount);

        public double* Rows => rows;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Rhs(double t, in Registers<double> y, ref Registers<double> dydt) =>
            TEquations.Rhs(
                t,
                y,
                new(rows + Slot.Count * Stride, ISystem<double>.Unbounded),
                new(constants, ISystem<double>.Unbounded),
                ref dydt
            );

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Sum(WeightedSum sum, double scale, ref Registers<double> total)
        {
            Sums<Vector<double>, VectorLanes, AcrossStates>.Add(new(rows), sum, new(scale));
            Sums<double, ScalarLanes, Equations>.Load(ref total, rows + Slot.Stage * Stride);
        }
    }

    /// <summary>The same rows as vectors of neighbouring states.</summary>
    private readonly struct AcrossStates(double* rows) : ISystem<Vector<double>>
    {
        public static int Block => (TEquations.StateCount + Vector<double>.Count - 1) / Vector<double>.Count;

        public int Length => Block;

        public nint Stride => Workspace.StrideFor(TEquations.StateCount) / Vector<double>.Count;

        public Vector<double>* Rows => (Vector<double>*)rows;
    }
}
