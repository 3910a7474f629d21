using EpiGen.Algebra;
using EpiGen.Claims;
using EpiGen.Solvers;
using EpiGen.Systems;

namespace EpiGen.Report.Simulating;

/// <summary>Runs the simulations that claims ask for, on the solvers that generated code uses.</summary>
internal sealed class Simulator : ISimulator
{
    public Simulation Run(
        DynamicalSystem system,
        double[] parameters,
        double[] initial,
        double until,
        IReadOnlyList<Expr> outputs,
        double tolerance,
        CancellationToken cancellation
    )
    {
        if (!double.IsFinite(until) || until < 0)
            return new Simulation([], "A run starts at t = 0, so its end must be finite and not negative.");

        var model = InterpretedModel.Of(system, outputs);
        model.TimeScales = new TimeScales(system, outputs, until);
        var options = new SolverOptions { RelativeTolerance = tolerance, CancellationToken = cancellation };
        try
        {
            var run = new Trajectory(Solver.Record(model, parameters, initial, until, options));
            return new Simulation([.. model.DefinitionNames.Select(output => Summarize(run, output))], null);
        }
        catch (SolverException failure)
        {
            return new Simulation([], failure.Message);
        }
        catch (TimeScaleException unresolved)
        {
            return new Simulation([], unresolved.Message);
        }
    }

    private static SimulatedOutput Summarize(Trajectory run, string output)
    {
        Peak peak = run.Peak(output);
        return new SimulatedOutput(run.ValueAt(0, output), run.ValueAt(run.Until, output), peak.Value, peak.Time);
    }
}
