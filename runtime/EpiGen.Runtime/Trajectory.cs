using EpiGen.Trajectories;

namespace EpiGen;

#pragma warning disable CA1822
/// <summary>A run from t = 0, known at every time. At the time of an event it shows the state after the event.</summary>
public class Trajectory
{
    internal Trajectory(Recording recording) => Recording = recording;

    /// <summary>The model that was run.</summary>
    public OdeModel Model => throw new NotImplementedException();

    /// <summary>The end of the run.</summary>
    public double Until => throw new NotImplementedException();

    /// <summary>The states that turned negative, each with its first crossing.</summary>
    public IReadOnlyList<NegativeState> NegativeStates => throw new NotImplementedException();

    internal Recording Recording { get; }

    /// <summary>The value of a state or a definition, by its declared or C# name.</summary>
    public double ValueAt(double t, string output) => throw new NotImplementedException();

    /// <summary>The peak of a state or a definition, by its declared or C# name.</summary>
    public Peak Peak(string output) => throw new NotImplementedException();

    /// <summary>Writes <c>t</c>, the states and the definitions at every <paramref name="step"/> and at the end.</summary>
    public void WriteCsv(string path, double step = 1) => throw new NotImplementedException();

    /// <inheritdoc cref="WriteCsv(string, double)"/>
    public void WriteCsv(TextWriter writer, double step = 1) => throw new NotImplementedException();

    /// <summary>Writes the states, then the definitions if there is room for them.</summary>
    internal void Evaluate(double t, Span<double> outputs) => throw new NotImplementedException();

    /// <summary>The peak of any function of time and the outputs.</summary>
    internal Peak PeakOf(Func<double, ReadOnlySpan<double>, double> function) => throw new NotImplementedException();
}
