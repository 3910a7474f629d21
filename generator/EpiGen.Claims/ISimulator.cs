using EpiGen.Language.Semantics;

namespace EpiGen.Claims;

/// <summary>Solves a model, with its events. The compiler has no solver of its own.</summary>
internal interface ISimulator
{
    /// <param name="parameters">A value for each parameter of the model.</param>
    /// <param name="initial">A value for each state.</param>
    /// <param name="outputs">Expressions over time, states, parameters and definitions.</param>
    /// <param name="tolerance">The relative error allowed in each step.</param>
    Simulation Run(
        DynamicalSystem system,
        double[] parameters,
        double[] initial,
        double until,
        IReadOnlyList<Expr> outputs,
        double tolerance,
        CancellationToken cancellation
    );
}

/// <param name="Outputs">One for each expression; empty where the run failed.</param>
/// <param name="Failure">Why the run stopped early, or null.</param>
internal sealed record Simulation(ImmutableArray<SimulatedOutput> Outputs, string? Failure);

internal readonly record struct SimulatedOutput(double Initial, double Final, double Peak, double PeakTime);
