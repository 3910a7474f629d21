using EpiGen.Solvers.Stepping;

namespace EpiGen.Trajectories;

/// <summary>Reads the states and definitions from the steps of a run.</summary>
internal sealed class OutputReader(OdeModel model)
{
    private readonly double[] _parameters = new double[model.ParameterCount];
    private readonly double[] _constants = new double[model.Info.ConstantCount];
    private readonly double[] _outputs = new double[model.OutputCount];

    public int StateCount => model.StateCount;

    public void Enter(ReadOnlySpan<double> p, ReadOnlySpan<double> c)
    {
        p.CopyTo(_parameters);
        c.CopyTo(_constants);
    }

    /// <summary>All outputs, until the next call.</summary>
    public ReadOnlySpan<double> At(in StepPolynomial step, double t)
    {
        step.At(t, _outputs);
        model.Definitions(t, _outputs.AsSpan(0, StateCount), _parameters, _constants, _outputs.AsSpan(StateCount));
        return _outputs;
    }
}
