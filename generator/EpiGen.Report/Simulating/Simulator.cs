using EpiGen.Algebra;
using EpiGen.Claims;
using EpiGen.Solvers;
using EpiGen.Systems;

namespace EpiGen.Report.Simulating;

/// <summary>Runs the simulations that claims ask for, on the solvers that generated code uses.</summary>
internal sealed class Simulator : ISimulator
{
    public Simulation Run(
        DynamicalSystem model,
        double[] parameters,
        double[] initial,
        double until,
        IReadOnlyList<Expr> outputs,
        double tolerance,
        CancellationToken cancellation
    )
    {
        if (!double.IsFinite(until) || until < 0)
            return new([], "A run starts at t = 0, so its end must be finite and not negative.");

        var system = InterpretedModel.Of(model, outputs);
        var options = new SolverOptions { RelativeTolerance = tolerance, CancellationToken = cancellation };
        try
        {
            var run = new Trajectory(Solver.Record(system, parameters, initial, until, options));
            return new([.. outputs.Select((_, i) => Summarize(run, InterpretedModel.NameOfOutput(i)))], null);
        }
        catch (SolverException failure)
        {
            return new([], failure.Message);
        }
    }

    private static SimulatedOutput Summarize(Trajectory run, string output)
    {
        Peak peak = run.Peak(output);
        return new(run.ValueAt(0, output), run.ValueAt(run.Until, output), peak.Value, peak.Time);
    }
}
