using EpiGen.Solvers.Searches;
using EpiGen.Solvers.Stepping;

namespace EpiGen.Trajectories;

/// <summary>
/// Finds where each state first turns negative by more than error explains. A state that starts negative is taken to be
/// signed.
/// </summary>
internal sealed class NegativeFinder : IRunObserver
{
    private const int Intervals = 16;

    private readonly Recording _recording;
    private readonly bool[] _isSettled;

    /// <summary>For a state that is now below zero, when it crossed. Otherwise NaN.</summary>
    private readonly double[] _crossings;
    private readonly List<NegativeState> _found = [];

    private NegativeFinder(Recording recording)
    {
        _recording = recording;
        double[] start = new double[recording.Model.StateCount];
        recording.Evaluate(0, start);
        _isSettled = Array.ConvertAll(start[..recording.Model.PopulationCount], value => value < 0);
        _crossings = Array.ConvertAll(start, _ => double.NaN);
    }

    public static IReadOnlyList<NegativeState> Find(Recording recording)
    {
        var finder = new NegativeFinder(recording);
        recording.Replay(finder);
        return finder._found.Count > 1 ? [.. finder._found.OrderBy(negative => negative.Time)] : finder._found;
    }

    public void Enter(ReadOnlySpan<double> p, ReadOnlySpan<double> c) { }

    public void Observe(in StepPolynomial step)
    {
        for (int i = 0; i < _isSettled.Length; i++)
        {
            double first = step.Rows[0, i];
            double change = step.Rows[1, i];
            double lowerBound = first + Math.Min(change, 0) - step.Bend(i) / 4;
            if (_isSettled[i] || lowerBound >= 0)
            {
                _crossings[i] = double.NaN;
                continue;
            }

            double stepError = 10 * _recording.RelativeTolerance * Math.Abs(first);
            Follow(step, i, _recording.Scale.Negative - stepError);
        }
    }

    private static double Crossing(in StepPolynomial step, int state, double above, double below)
    {
        double middle = Times.Between(above, below);
        while (middle > above)
        {
            if (step.At(middle, state) < 0)
                below = middle;
            else
                above = middle;
            middle = Times.Between(above, below);
        }

        return above;
    }

    private void Follow(in StepPolynomial step, int state, double threshold)
    {
        double before = step.Start;
        for (int node = 0; node <= Intervals && !_isSettled[state]; node++)
        {
            double t = step.Start + (step.End - step.Start) * node / Intervals;
            double value = step.At(t, state);
            if (value >= 0)
                _crossings[state] = double.NaN;
            else if (double.IsNaN(_crossings[state]))
                _crossings[state] = Crossing(step, state, before, t);

            _isSettled[state] = value < threshold;
            if (_isSettled[state])
                _found.Add(new NegativeState(_recording.Model.StateNames[state], _crossings[state]));
            before = t;
        }
    }
}
