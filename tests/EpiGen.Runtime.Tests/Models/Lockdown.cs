using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using EpiGen.CompilerServices;
using static EpiGen.CompilerServices.Functions;

namespace EpiGen.Runtime.Tests.Models;

/// <summary>
/// The whole contract with generated code, for this model:
/// <code>
/// equations
///   dS/dt = −λS
///   dI/dt = λS − γI
///   dR/dt = γI
///   λ = if(t ≥ τ, (1 − u)β, β)I/N
///   N = S + I + R
/// parameters
///   β = 0.3, γ = 0.1, u = 0.5 in [0, 1], τ = 40
/// initial
///   S = 990, I = 10
/// events
///   every 365 from 100: S = 0.9S, R = R + 0.1S
///   when I > 200 and S > 0: β = β/2
/// </code>
/// </summary>
public static class Lockdown
{
    public readonly record struct Parameters(double Beta, double Gamma, double U, double Tau);

    public readonly record struct State(double S, double I, double R);

    public readonly record struct Definitions(double Lambda, double N);

    public static Parameters Defaults => new(0.3, 0.1, 0.5, 40);

    public static OdeModel<Parameters, State, Definitions> Model { get; } = GeneratedModel.Create<Equations, Parameters, State, Definitions>();

    public static Trajectory<State, Definitions> Simulate(in Parameters p, double until, SolverOptions? options = null) =>
        Model.Simulate(p, until, options);

    public static Trajectory<State, Definitions> Simulate(in Parameters p, in State start, double until, SolverOptions? options = null) =>
        Model.Simulate(p, start, until, options);

    public static State StateAt(double t, in Parameters p, SolverOptions? options = null) => Model.StateAt(t, p, options);

    public static EnsembleReport StatesAt(double t, ReadOnlySpan<Parameters> parameters, Span<State> states, SolverOptions? options = null) =>
        Model.StatesAt(t, parameters, states, options);

    public static void Rhs(double t, ReadOnlySpan<double> y, in Parameters p, Span<double> dydt)
    {
        Span<double> c = stackalloc double[4];
        Equations.Prepare(GeneratedModel.Read(in p), c);
        GeneratedModel.SetSwitches(Model, t, y, GeneratedModel.Read(in p), c);
        Equations.Rhs(t, y, GeneratedModel.Read(in p), c, dydt);
    }

    private readonly struct Equations : IEquations
    {
        public static int StateCount => 3;

        public static bool HasRegisters => true;

        public static ModelInfo Describe() => new()
        {
            Name = "Lockdown",
            States = ["S", "I", "R"],
            Definitions = ["λ", "N"],
            Parameters = ["β", "γ", "u", "τ"],
            MemberNames = ["S", "I", "R", "Lambda", "N", "Beta", "Gamma", "U", "Tau"],
            Defaults = [0.3, 0.1, 0.5, 40],
            Ranges = [(2, 0, 1)],
            ConstantCount = 4,
            HasLanes = true,
            JacobianRowStarts = [0, 3, 6, 7],
            JacobianColumns = [0, 1, 2, 0, 1, 2, 1],
            Conditions = [new("t ≥ τ", Gap.NonNegative, false), new("I > 200", Gap.Positive, true), new("S > 0", Gap.Positive, true)],
            Events = [new("every 365 from 100", IsTimed: true), new("when I > 200 and S > 0", IsTimed: false)],
        };

        public static void Prepare(ReadOnlySpan<double> p, Span<double> c) => c[3] = (1 - p[2]) * p[0];

        public static void Initial(ReadOnlySpan<double> p, Span<double> y) => (y[0], y[1], y[2]) = (990, 10, 0);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static void Rhs(double t, ReadOnlySpan<double> y, ReadOnlySpan<double> p, ReadOnlySpan<double> c, Span<double> dydt)
        {
            double S = y[0], I = y[1], R = y[2];
            double N = S + I + R;
            double λ = If(c[0], c[3], p[0]) * I / N;
            dydt[0] = -(λ * S);
            dydt[1] = λ * S - p[1] * I;
            dydt[2] = p[1] * I;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static void Rhs(double t, in Registers<double> y, ReadOnlySpan<double> p, ReadOnlySpan<double> c, ref Registers<double> dydt)
        {
            double S = y[0], I = y[1], R = y[2];
            double N = S + I + R;
            double λ = If(c[0], c[3], p[0]) * I / N;
            dydt[0] = -(λ * S);
            dydt[1] = λ * S - p[1] * I;
            dydt[2] = p[1] * I;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static void Rhs(
            Vector512<double> t, in Registers<Vector512<double>> y, ReadOnlySpan<Vector512<double>> p, ReadOnlySpan<Vector512<double>> c,
            ref Registers<Vector512<double>> dydt)
        {
            Vector512<double> S = y[0], I = y[1], R = y[2];
            Vector512<double> N = S + I + R;
            Vector512<double> λ = If(c[0], c[3], p[0]) * I / N;
            dydt[0] = -(λ * S);
            dydt[1] = λ * S - p[1] * I;
            dydt[2] = p[1] * I;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static void Rhs(
            Vector<double> t, in Registers<Vector<double>> y, ReadOnlySpan<Vector<double>> p, ReadOnlySpan<Vector<double>> c,
            ref Registers<Vector<double>> dydt)
        {
            Vector<double> S = y[0], I = y[1], R = y[2];
            Vector<double> N = S + I + R;
            Vector<double> λ = If(c[0], c[3], p[0]) * I / N;
            dydt[0] = -(λ * S);
            dydt[1] = λ * S - p[1] * I;
            dydt[2] = p[1] * I;
        }

        public static void Jacobian(double t, ReadOnlySpan<double> y, ReadOnlySpan<double> p, ReadOnlySpan<double> c, Span<double> entries)
        {
            double S = y[0], I = y[1], N = S + I + y[2], b = If(c[0], c[3], p[0]);
            double byN = -b * S * I / (N * N), byS = b * I / N + byN, byI = b * S / N + byN;
            (entries[0], entries[1], entries[2]) = (-byS, -byI, -byN);
            (entries[3], entries[4], entries[5]) = (byS, byI - p[1], byN);
            entries[6] = p[1];
        }

        static void IEquations.Definitions(double t, ReadOnlySpan<double> y, ReadOnlySpan<double> p, ReadOnlySpan<double> c, Span<double> values)
        {
            values[1] = y[0] + y[1] + y[2];
            values[0] = If(c[0], c[3], p[0]) * y[1] / values[1];
        }

        public static double R0(ReadOnlySpan<double> p) => If(0 >= p[3] ? 1 : 0, 1 - p[2], 1) * p[0] / p[1];

        public static string? NonFiniteTerm(double t, ReadOnlySpan<double> y, ReadOnlySpan<double> p, ReadOnlySpan<double> c) =>
            double.IsFinite(y[1] / (y[0] + y[1] + y[2])) ? null : "I/N";

        public static void Conditions(double t, ReadOnlySpan<double> y, ReadOnlySpan<double> p, ReadOnlySpan<double> c, Span<double> gaps) =>
            (gaps[0], gaps[1], gaps[2]) = (t - p[3], y[1] - 200, y[0]);

        public static Interval ConditionBounds(int condition, Interval t, ReadOnlySpan<double> p, ReadOnlySpan<double> c) => t - p[3];

        public static (double First, double Period) Schedule(int index, ReadOnlySpan<double> p, ReadOnlySpan<double> c) => (100, 365);

        public static bool IsTriggered(int index, ReadOnlySpan<double> p, ReadOnlySpan<double> c) => c[1] != 0 && c[2] != 0;

        public static void Fire(
            int index, double t, ReadOnlySpan<double> y, ReadOnlySpan<double> p, ReadOnlySpan<double> c, Span<double> newY, Span<double> newP)
        {
            if (index == 0)
                (newY[0], newY[2]) = (0.9 * y[0], y[2] + 0.1 * y[0]);
            else
                newP[0] = p[0] / 2;
        }

        public static void InitialTangent(ReadOnlySpan<double> p, ReadOnlySpan<double> dp, Span<double> dy) => dy.Clear();

        public static void RhsTangent(
            double t, ReadOnlySpan<double> y, ReadOnlySpan<double> p, ReadOnlySpan<double> c, in Direction d, Span<double> result)
        {
            Span<double> changes = stackalloc double[2];
            DefinitionsTangent(t, y, p, c, d, changes);
            double λ = If(c[0], c[3], p[0]) * y[1] / (y[0] + y[1] + y[2]);
            double infections = changes[0] * y[0] + λ * d.Y[0], recoveries = d.P[1] * y[1] + p[1] * d.Y[1];
            (result[0], result[1], result[2]) = (-infections, infections - recoveries, recoveries);
        }

        public static void DefinitionsTangent(
            double t, ReadOnlySpan<double> y, ReadOnlySpan<double> p, ReadOnlySpan<double> c, in Direction d, Span<double> result)
        {
            double N = y[0] + y[1] + y[2], dN = d.Y[0] + d.Y[1] + d.Y[2];
            double b = If(c[0], c[3], p[0]), db = If(c[0], (1 - p[2]) * d.P[0] - d.P[2] * p[0], d.P[0]);
            (result[0], result[1]) = ((db * y[1] + b * d.Y[1] - b * y[1] * dN / N) / N, dN);
        }

        public static void ConditionsTangent(
            double t, ReadOnlySpan<double> y, ReadOnlySpan<double> p, ReadOnlySpan<double> c, in Direction d, Span<double> result) =>
            (result[0], result[1], result[2]) = (d.T - d.P[3], d.Y[1], d.Y[0]);

        public static (double First, double Period) ScheduleTangent(
            int index, ReadOnlySpan<double> p, ReadOnlySpan<double> c, ReadOnlySpan<double> dp) => (0, 0);

        public static void FireTangent(
            int index, double t, ReadOnlySpan<double> y, ReadOnlySpan<double> p, ReadOnlySpan<double> c, in Direction d,
            Span<double> newDy, Span<double> newDp)
        {
            if (index == 0)
                (newDy[0], newDy[2]) = (0.9 * d.Y[0], d.Y[2] + 0.1 * d.Y[0]);
            else
                newDp[0] = d.P[0] / 2;
        }
    }
}
