using EpiGen.CompilerServices;
using EpiGen.Ensembles;
using EpiGen.Solvers;

namespace EpiGen;

/// <summary>A model with the records of its generated type.</summary>
/// <typeparam name="TParameters">The generated <c>Parameters</c>.</typeparam>
/// <typeparam name="TState">The generated <c>State</c>.</typeparam>
/// <typeparam name="TDefinitions">The generated <c>Definitions</c>.</typeparam>
public abstract class OdeModel<TParameters, TState, TDefinitions> : OdeModel
    where TParameters : unmanaged
    where TState : unmanaged
    where TDefinitions : unmanaged
{
    internal OdeModel(ModelInfo info)
        : base(info) { }

    /// <summary>Solves the model from its initial state at t = 0, and keeps the solution at every time.</summary>
    /// <exception cref="SolverException">The run could not reach <paramref name="until"/>.</exception>
    public Trajectory<TState, TDefinitions> Simulate(
        in TParameters parameters,
        double until,
        SolverOptions? options = null
    ) => new(Solver.Record(this, GeneratedModel.Read(in parameters), [], until, options));

    /// <summary>
    /// Solves the model from <paramref name="start"/> at t = 0, and keeps the solution at every time.
    /// </summary>
    /// <exception cref="SolverException">The run could not reach <paramref name="until"/>.</exception>
    public Trajectory<TState, TDefinitions> Simulate(
        in TParameters parameters,
        in TState start,
        double until,
        SolverOptions? options = null
    ) => new(Solver.Record(this, GeneratedModel.Read(in parameters), GeneratedModel.Read(in start), until, options));

    /// <summary>The state at one time. After a thread's first call it allocates nothing.</summary>
    /// <exception cref="SolverException">The run could not reach <paramref name="t"/>.</exception>
    public TState StateAt(double t, in TParameters parameters, SolverOptions? options = null)
    {
        TState state = default;
        Solver.StateAt(this, GeneratedModel.Read(in parameters), t, GeneratedModel.Write(ref state), options);
        return state;
    }

    /// <summary>
    /// The state at one time for each set of parameters, on SIMD lanes and threads. A member that fails gets a state of
    /// NaN.
    /// </summary>
    /// <returns>The members that failed or had a negative state.</returns>
    public unsafe EnsembleReport StatesAt(
        double t,
        ReadOnlySpan<TParameters> parameters,
        Span<TState> states,
        SolverOptions? options = null
    )
    {
        if (states.Length != parameters.Length)
            throw new ArgumentException(
                $"There are {parameters.Length} sets of parameters, but room for {states.Length} states.",
                nameof(states)
            );

        fixed (TParameters* first = parameters)
        fixed (TState* results = states)
        {
            var members = new ArrayMembers((double*)first, (double*)results);
            Ensemble.Run(this, new EnsemblePlan(t), parameters.Length, members, options);
            return members.Report();
        }
    }
}
