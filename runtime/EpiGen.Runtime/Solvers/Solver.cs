using EpiGen.Trajectories;

namespace EpiGen.Solvers;

/// <summary>Single runs of any model. Each throws <see cref="SolverException"/> when it cannot reach its end.</summary>
internal static class Solver
{
    public static Trajectory Simulate(OdeModel model, ReadOnlySpan<double> p, double until, SolverOptions? options = null) =>
        new(Record(model, p, [], until, options));

    /// <summary>Runs from <paramref name="start"/>, or from the model's initial state if that is empty.</summary>
    public static Recording Record(OdeModel model, ReadOnlySpan<double> p, ReadOnlySpan<double> start, double until, SolverOptions? options) =>
        throw new NotImplementedException();

    public static void StateAt(OdeModel model, ReadOnlySpan<double> p, double t, Span<double> state, SolverOptions? options = null) =>
        throw new NotImplementedException();
}
