using System.Runtime.CompilerServices;
using EpiGen.Solvers.Searches;
using EpiGen.Solvers.Stepping;

namespace EpiGen.Trajectories;

/// <summary>
/// Follows the largest value of an output over the dense output of a run. Values that are NaN are passed over.
/// </summary>
internal sealed class PeakFinder : IRunObserver
{
    private const int Intervals = 4;

    /// <summary>
    /// A definition may vary with time while the states rest and steps are long, so it is searched in at least this
    /// many pieces.
    /// </summary>
    private const int FewestPieces = 64;

    /// <summary>How far inside an end the output is probed, as a share of the spacing of the samples.</summary>
    private const double ProbeShare = 1e-6;

    private readonly OutputReader? _reader;
    private readonly Func<double, ReadOnlySpan<double>, double>? _function;
    private readonly int _state;
    private readonly double _longestPiece;
    private StepPolynomial _step;
    private Peak _best;

    public PeakFinder(OdeModel model, double until, Func<double, ReadOnlySpan<double>, double> function)
    {
        _reader = new OutputReader(model);
        _function = function;
        _longestPiece = until / FewestPieces;
        Reset();
    }

    private PeakFinder(int state)
    {
        _state = state;
        Reset();
    }

    public Peak Result => double.IsNaN(_best.Time) ? new Peak(double.NaN, double.NaN) : _best;

    public static PeakFinder Of(OdeModel model, double until, int output) =>
        output < model.StateCount
            ? new PeakFinder(output)
            : new PeakFinder(model, until, (_, outputs) => outputs[output]);

    public void Reset() => _best = new Peak(double.NaN, double.NegativeInfinity);

    public void Enter(ReadOnlySpan<double> p, ReadOnlySpan<double> c) => _reader?.Enter(p, c);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Observe(in StepPolynomial polynomial)
    {
        if (_function is not null)
        {
            _step = polynomial;
            SearchFunction();
            return;
        }

        double first = polynomial.Rows[0, _state];
        double change = polynomial.Rows[1, _state];
        double bend = polynomial.Bend(_state);
        Offer(polynomial.Start, first);

        // The state cannot beat the best so far, or it falls throughout the step.
        if (first + double.MaxNative(change, 0) + bend / 4 <= _best.Value || change <= -bend)
            return;

        if (change >= bend)
            Offer(polynomial.End, polynomial.At(polynomial.End, _state));
        else
            Search(new State(polynomial, _state), polynomial.Start, polynomial.End);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SearchFunction()
    {
        double width = _step.End - _step.Start;
        int pieces = width > _longestPiece ? (int)Math.Ceiling(width / _longestPiece) : 1;
        for (int piece = 1; piece <= pieces; piece++)
        {
            double from = _step.Start + width * (piece - 1) / pieces;
            double to = piece == pieces ? _step.End : _step.Start + width * piece / pieces;
            Resolve(from, to, depth: 0);
        }
    }

    /// <summary>Cuts a span up until the output is smooth on each part that may hold the peak.</summary>
    private void Resolve(double from, double to, int depth)
    {
        const double Noise = 1e-10;
        Span<double> samples = stackalloc double[Sampling.Intervals + 1];
        double lowest = double.PositiveInfinity;
        double highest = double.NegativeInfinity;
        for (int node = 0; node < samples.Length; node++)
        {
            samples[node] = new Output(this).At(Sampling.Node(from, to, node));
            lowest = double.MinNumber(lowest, samples[node]);
            highest = double.MaxNumber(highest, samples[node]);
        }

        double doubt = Sampling.Doubt(samples, 1, highest - lowest);
        double third = (to - from) / 3;
        if (highest + Math.Max(doubt, highest - lowest) <= _best.Value)
            return;
        if (depth == Sampling.MaxDepth || !(doubt > Noise * Math.Abs(highest)))
        {
            Search(new Output(this), from, to);
            return;
        }

        Resolve(from, from + third, depth + 1);
        Resolve(from + third, to - third, depth + 1);
        Resolve(to - third, to, depth + 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Search<TFunction>(TFunction output, double from, double to)
        where TFunction : struct, IFunctionOfTime
    {
        double spacing = (to - from) / Intervals;
        double lowest = double.PositiveInfinity;
        var highest = new Peak(from, double.NegativeInfinity);
        for (int i = 0; i <= Intervals; i++)
        {
            double t = i == Intervals ? to : from + i * spacing;
            double value = output.At(t);
            lowest = value < lowest ? value : lowest;
            highest = value > highest.Value ? new Peak(t, value) : highest;
        }

        // Between samples a smooth output rises by less than their spread. At an end, it must first be seen to rise
        // inwards.
        bool mayWin = highest.Value + (highest.Value - lowest) > _best.Value;
        double inwards = 0;
        if (highest.Time == from)
            inwards = ProbeShare * spacing;
        else if (highest.Time == to)
            inwards = -ProbeShare * spacing;

        Offer(highest.Time, highest.Value);
        if (mayWin && (inwards == 0 || output.At(highest.Time + inwards) > highest.Value))
        {
            var refined = GoldenSection.Maximise(
                output,
                Math.Max(highest.Time - spacing, from),
                Math.Min(highest.Time + spacing, to)
            );
            Offer(refined.Time, refined.Value);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Offer(double t, double value)
    {
        if (value > _best.Value)
            _best = new Peak(t, value);
    }

    private readonly struct State(StepPolynomial step, int state) : IFunctionOfTime
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double At(double t) => step.At(t, state);
    }

    private readonly struct Output(PeakFinder finder) : IFunctionOfTime
    {
        public double At(double t) => finder._function!(t, finder._reader!.At(finder._step, t));
    }
}
