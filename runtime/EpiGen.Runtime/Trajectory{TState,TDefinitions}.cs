using EpiGen.CompilerServices;
using EpiGen.Trajectories;

namespace EpiGen;

/// <summary>A run with the records of its generated type.</summary>
/// <typeparam name="TState">The generated <c>State</c>.</typeparam>
/// <typeparam name="TDefinitions">The generated <c>Definitions</c>.</typeparam>
public sealed class Trajectory<TState, TDefinitions> : Trajectory
    where TState : unmanaged
    where TDefinitions : unmanaged
{
    internal Trajectory(Recording recording)
        : base(recording) { }

    /// <summary>The state at the end of the run.</summary>
    public TState Final => At(Until);

    /// <summary>The state at any time of the run.</summary>
    public TState At(double t)
    {
        TState state = default;
        Evaluate(t, GeneratedModel.Write(ref state));
        return state;
    }

    /// <summary>The definitions at any time of the run.</summary>
    public TDefinitions DefinitionsAt(double t)
    {
        Span<double> outputs = new double[Model.OutputCount];
        Evaluate(t, outputs);
        TDefinitions definitions = default;
        outputs[Model.StateCount..].CopyTo(GeneratedModel.Write(ref definitions));
        return definitions;
    }

    /// <summary>The peak of a function of the state, such as <c>s => s.E + s.I</c>.</summary>
    public Peak Peak(Func<TState, double> output) => PeakOf((_, outputs) => output(StateOf(outputs)));

    private TState StateOf(ReadOnlySpan<double> outputs)
    {
        TState state = default;
        outputs[..Model.StateCount].CopyTo(GeneratedModel.Write(ref state));
        return state;
    }
}
