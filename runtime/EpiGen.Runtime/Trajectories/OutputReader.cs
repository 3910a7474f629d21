using EpiGen.Solvers;

namespace EpiGen.Trajectories;

/// <summary>Reads the states and definitions from the steps of a run.</summary>
internal sealed class OutputReader(OdeModel model)
{
    private readonly double[] parameters = new double[model.ParameterCount], constants = new double[model.Info.ConstantCount];
    private readonly double[] outputs = new double[model.OutputCount];

    public int StateCount => model.StateCount;

    public void Enter(ReadOnlySpan<double> p, ReadOnlySpan<double> c)
    {
        p.CopyTo(parameters);
        c.CopyTo(constants);
    }

    /// <summary>All outputs, until the next call.</summary>
    public ReadOnlySpan<double> At(in StepPolynomial step, double t)
    {
        step.At(t, outputs);
        model.Definitions(t, outputs.AsSpan(0, StateCount), parameters, constants, outputs.AsSpan(StateCount));
        return outputs;
    }
}
