using EpiGen.Output;
using EpiGen.Trajectories;

namespace EpiGen;

/// <summary>
/// A run from t = 0, known at every time. At the time of an event it shows the state after the event.
/// </summary>
public class Trajectory
{
    internal Trajectory(Recording recording) => Recording = recording;

    /// <summary>The model that was run.</summary>
    public OdeModel Model => Recording.Model;

    /// <summary>The end of the run.</summary>
    public double Until => Recording.Until;

    /// <summary>The states that turned negative, each with its first crossing, earliest first.</summary>
    public IReadOnlyList<NegativeState> NegativeStates => field ??= NegativeFinder.Find(Recording);

    internal Recording Recording { get; }

    /// <summary>The value of a state or a definition, by its declared or C# name.</summary>
    public double ValueAt(double t, string output)
    {
        double[] outputs = new double[Model.OutputCount];
        Evaluate(t, outputs);
        return outputs[Find(output)];
    }

    /// <summary>
    /// The peak of a state or a definition, by its declared or C# name. It is located between the steps, on no grid.
    /// </summary>
    public Peak Peak(string output) => Search(PeakFinder.Of(Model, Until, Find(output)));

    /// <summary>
    /// Writes <c>t</c>, the states and the definitions at every <paramref name="step"/> and at the end.
    /// </summary>
    /// <remarks>An earlier file is replaced only once the new one is complete.</remarks>
    public void WriteCsv(string path, double step = 1) => AtomicFile.Write(path, writer => WriteCsv(writer, step));

    /// <summary>
    /// Writes <c>t</c>, the states and the definitions at every <paramref name="step"/> and at the end.
    /// </summary>
    public void WriteCsv(TextWriter writer, double step = 1) => TrajectoryCsv.Write(Recording, writer, step);

    /// <summary>Writes the states, then the definitions if there is room for them.</summary>
    internal void Evaluate(double t, Span<double> outputs)
    {
        if (!(t >= 0 && t <= Until * (1 + Recording.EndRounding)))
            throw new ArgumentOutOfRangeException(
                nameof(t),
                t,
                FormattableString.Invariant($"The run covers the times from 0 to {Until}.")
            );
        Recording.Evaluate(Math.Min(t, Until), outputs);
    }

    /// <summary>The peak of any function of time and the outputs.</summary>
    internal Peak PeakOf(Func<double, ReadOnlySpan<double>, double> function) =>
        Search(new PeakFinder(Model, Until, function));

    private Peak Search(PeakFinder finder)
    {
        Recording.Replay(finder);
        return finder.Result;
    }

    private int Find(string output)
    {
        const int Listed = 20;
        int index = Model.FindOutput(output);
        if (index >= 0)
            return index;

        string names = string.Join(", ", Model.StateNames.Concat(Model.DefinitionNames).Take(Listed));
        if (Model.OutputCount > Listed)
            names += ", …";
        throw new ArgumentException(
            $"{Model.Name} has no state or definition '{output}'. It has {names}.",
            nameof(output)
        );
    }
}
