using System.Runtime.CompilerServices;
using EpiGen.Solvers;

namespace EpiGen.Trajectories;

/// <summary>Follows the largest value of an output over the dense output of a run. Values that are NaN are passed over.</summary>
internal sealed class PeakFinder : IRunObserver
{
    private const int Intervals = 4;

    /// <summary>A definition may vary with time while the states rest and steps are long, so it is searched in at least this many pieces.</summary>
    private const int FewestPieces = 64;

    private readonly OutputReader? reader;
    private readonly Func<double, ReadOnlySpan<double>, double>? function;
    private readonly int state;
    private readonly double longestPiece;
    private StepPolynomial step;
    private Peak best;

    public PeakFinder(OdeModel model, double until, Func<double, ReadOnlySpan<double>, double> function)
    {
        (reader, this.function, longestPiece) = (new OutputReader(model), function, until / FewestPieces);
        Reset();
    }

    private PeakFinder(int state)
    {
        this.state = state;
        Reset();
    }

    public Peak Result => double.IsNaN(best.Time) ? new Peak(double.NaN, double.NaN) : best;

    public static PeakFinder Of(OdeModel model, double until, int output) =>
        output < model.StateCount ? new PeakFinder(output) : new PeakFinder(model, until, (_, outputs) => outputs[output]);

    public void Reset() => best = new Peak(double.NaN, double.NegativeInfinity);

    public void Enter(ReadOnlySpan<double> p, ReadOnlySpan<double> c) => reader?.Enter(p, c);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Observe(in StepPolynomial polynomial)
    {
        if (function is not null)
        {
            step = polynomial;
            double width = step.End - step.Start;
            int pieces = width > longestPiece ? (int)Math.Ceiling(width / longestPiece) : 1;
            for (int piece = 1; piece <= pieces; piece++)
                Search(new Output(this), step.Start + width * (piece - 1) / pieces, piece == pieces ? step.End : step.Start + width * piece / pieces);
            return;
        }

        double first = polynomial.Rows[0, state], change = polynomial.Rows[1, state], bend = polynomial.Bend(state);
        Offer(polynomial.Start, first);
        if (first + double.MaxNative(change, 0) + bend / 4 <= best.Value || change <= -bend)
            return;

        if (change >= bend)
            Offer(polynomial.End, polynomial.At(polynomial.End, state));
        else
            Search(new State(polynomial, state), polynomial.Start, polynomial.End);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Search<TFunction>(TFunction output, double from, double to)
        where TFunction : struct, IFunctionOfTime
    {
        double spacing = (to - from) / Intervals, lowest = double.PositiveInfinity;
        var highest = new Peak(from, double.NegativeInfinity);
        for (int i = 0; i <= Intervals; i++)
        {
            double t = i == Intervals ? to : from + i * spacing, value = output.At(t);
            lowest = value < lowest ? value : lowest;
            highest = value > highest.Value ? new Peak(t, value) : highest;
        }

        // Between samples a smooth output rises by less than their spread. At an end, it must first be seen to rise inwards.
        bool mayWin = highest.Value + (highest.Value - lowest) > best.Value;
        double inwards = highest.Time == from ? 1e-6 * spacing : highest.Time == to ? -1e-6 * spacing : 0;
        Offer(highest.Time, highest.Value);
        if (mayWin && (inwards == 0 || output.At(highest.Time + inwards) > highest.Value))
        {
            var refined = GoldenSection.Maximise(output, Math.Max(highest.Time - spacing, from), Math.Min(highest.Time + spacing, to));
            Offer(refined.Time, refined.Value);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Offer(double t, double value)
    {
        if (value > best.Value)
            best = new Peak(t, value);
    }

    private readonly struct State(StepPolynomial step, int state) : IFunctionOfTime
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double At(double t) => step.At(t, state);
    }

    private readonly struct Output(PeakFinder finder) : IFunctionOfTime
    {
        public double At(double t) => finder.function!(t, finder.reader!.At(finder.step, t));
    }
}
