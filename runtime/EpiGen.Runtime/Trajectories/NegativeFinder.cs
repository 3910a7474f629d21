using EpiGen.Solvers;
using EpiGen.Solvers.Events;

namespace EpiGen.Trajectories;

/// <summary>Finds where each state first turns negative by more than error explains. A state that starts negative is taken to be signed.</summary>
internal sealed class NegativeFinder : IRunObserver
{
    private const int Intervals = 16;

    private readonly Recording recording;
    private readonly bool[] isSettled;

    /// <summary>For a state that is now below zero, when it crossed. Otherwise NaN.</summary>
    private readonly double[] crossings;
    private readonly List<NegativeState> found = [];

    private NegativeFinder(Recording recording)
    {
        this.recording = recording;
        double[] start = new double[recording.Model.StateCount];
        recording.Evaluate(0, start);
        isSettled = Array.ConvertAll(start[..recording.Model.PopulationCount], value => value < 0);
        crossings = Array.ConvertAll(start, _ => double.NaN);
    }

    public static IReadOnlyList<NegativeState> Find(Recording recording)
    {
        var finder = new NegativeFinder(recording);
        recording.Replay(finder);
        return finder.found.Count > 1 ? [.. finder.found.OrderBy(negative => negative.Time)] : finder.found;
    }

    public void Enter(ReadOnlySpan<double> p, ReadOnlySpan<double> c)
    {
    }

    public void Observe(in StepPolynomial step)
    {
        for (int i = 0; i < isSettled.Length; i++)
        {
            double first = step.Rows[0, i], change = step.Rows[1, i];
            if (isSettled[i] || first + Math.Min(change, 0) - step.Bend(i) / 4 >= 0)
                crossings[i] = double.NaN;
            else
                Follow(step, i, recording.Scale.Negative - 10 * recording.RelativeTolerance * Math.Abs(first));
        }
    }

    private static double Crossing(in StepPolynomial step, int state, double above, double below)
    {
        for (double middle = Times.Between(above, below); middle > above; middle = Times.Between(above, below))
            (above, below) = step.At(middle, state) < 0 ? (above, middle) : (middle, below);
        return above;
    }

    private void Follow(in StepPolynomial step, int state, double threshold)
    {
        double before = step.Start;
        for (int node = 0; node <= Intervals && !isSettled[state]; node++)
        {
            double t = step.Start + (step.End - step.Start) * node / Intervals, value = step.At(t, state);
            if (value >= 0)
                crossings[state] = double.NaN;
            else if (double.IsNaN(crossings[state]))
                crossings[state] = Crossing(step, state, before, t);

            isSettled[state] = value < threshold;
            if (isSettled[state])
                found.Add(new NegativeState(recording.Model.StateNames[state], crossings[state]));
            before = t;
        }
    }
}
