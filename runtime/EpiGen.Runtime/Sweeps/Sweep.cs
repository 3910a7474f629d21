using EpiGen.CompilerServices;
using EpiGen.Models;
using EpiGen.Output;

namespace EpiGen.Sweeps;

/// <summary>
/// Many runs of a model: say what varies and what to measure, then ask for rows, rankings or bands. Lists are crossed
/// with each other and with one Latin hypercube over the ranges. Each method returns a new sweep, so that one can be
/// the base of several.
/// </summary>
/// <example>
/// <code>
/// Seir.Sweep(until: 365).Vary(p => p.Beta, Values.Between(0.1, 0.9)).Samples(1000)
///     .Peak(s => s.I).WriteCsv("peaks.csv")
/// </code>
/// </example>
/// <typeparam name="TParameters">The generated <c>Parameters</c>.</typeparam>
/// <typeparam name="TState">The generated <c>State</c>.</typeparam>
/// <typeparam name="TDefinitions">The generated <c>Definitions</c>.</typeparam>
public sealed class Sweep<TParameters, TState, TDefinitions>
    where TParameters : unmanaged
    where TState : unmanaged
    where TDefinitions : unmanaged
{
    private readonly SweepPlan _plan;

    /// <summary>
    /// Starts a sweep of runs from t = 0 to <paramref name="until"/>, at the file's values. A generated type's
    /// <c>Sweep</c> calls this.
    /// </summary>
    public Sweep(OdeModel<TParameters, TState, TDefinitions> model, double until)
        : this(new SweepPlan(model, [.. model.Info.Defaults], until))
    {
        if (until is not (>= 0 and < double.PositiveInfinity))
            throw new ArgumentOutOfRangeException(nameof(until), "The end of a run must be finite and not negative.");
    }

    private Sweep(SweepPlan plan) => _plan = plan;

    /// <summary>Sets the parameters that do not vary.</summary>
    public Sweep<TParameters, TState, TDefinitions> With(TParameters parameters) =>
        new(_plan with { Baseline = GeneratedModel.Read(in parameters).ToArray() });

    /// <summary>
    /// Varies a parameter, within its declared range. To vary an initial value, write it as a parameter in the model.
    /// </summary>
    public Sweep<TParameters, TState, TDefinitions> Vary(Func<TParameters, double> parameter, Values values) =>
        new(_plan.Varying(Selector.Parameter(_plan.Model, parameter), values));

    /// <summary>
    /// Takes the lists side by side, first with first and second with second, instead of in every combination.
    /// </summary>
    public Sweep<TParameters, TState, TDefinitions> Paired() => new(_plan with { Paired = true });

    /// <summary>
    /// Sets the size of the Latin hypercube over the ranges. The seed fixes each sample, whatever the threads or the
    /// shard.
    /// </summary>
    public Sweep<TParameters, TState, TDefinitions> Samples(long count, long seed = 0) =>
        count > 0
            ? new(_plan with { Samples = count, Seed = seed })
            : throw new ArgumentOutOfRangeException(nameof(count), "There must be at least one sample.");

    /// <summary>Adds the output <c>R0</c>.</summary>
    public Sweep<TParameters, TState, TDefinitions> R0() => Measuring(new Outcome("R0", OutcomeKind.R0));

    /// <summary>Adds the largest value of a state as an output, named like <c>peak(I)</c>.</summary>
    public Sweep<TParameters, TState, TDefinitions> Peak(Func<TState, double> state) =>
        Measuring("peak", OutcomeKind.Peak, Find(state));

    /// <summary>Adds the largest value of a definition as an output.</summary>
    public Sweep<TParameters, TState, TDefinitions> Peak(Func<TDefinitions, double> definition) =>
        Measuring("peak", OutcomeKind.Peak, Find(definition));

    /// <summary>Adds the time of a state's peak as an output, named like <c>peak_time(I)</c>.</summary>
    public Sweep<TParameters, TState, TDefinitions> PeakTime(Func<TState, double> state) =>
        Measuring("peak_time", OutcomeKind.PeakTime, Find(state));

    /// <summary>Adds the time of a definition's peak as an output.</summary>
    public Sweep<TParameters, TState, TDefinitions> PeakTime(Func<TDefinitions, double> definition) =>
        Measuring("peak_time", OutcomeKind.PeakTime, Find(definition));

    /// <summary>Adds a state's value at the end as an output, named like <c>final(D)</c>.</summary>
    public Sweep<TParameters, TState, TDefinitions> Final(Func<TState, double> state) =>
        Measuring("final", OutcomeKind.Final, Find(state));

    /// <summary>Adds a definition's value at the end as an output.</summary>
    public Sweep<TParameters, TState, TDefinitions> Final(Func<TDefinitions, double> definition) =>
        Measuring("final", OutcomeKind.Final, Find(definition));

    /// <summary>
    /// The samples in order, solved as they are read, so that memory does not grow with their number.
    /// </summary>
    public IEnumerable<SweepRow> Rows(Shard shard = default, SolverOptions? options = null) =>
        SweepTable.Rows(_plan, shard, options);

    /// <summary>
    /// Writes <c>sample</c>, the varied parameters and the outputs. Only shard 0 writes the header, so the shards
    /// joined equal the whole.
    /// </summary>
    public SweepSummary WriteCsv(TextWriter writer, Shard shard = default, SolverOptions? options = null) =>
        SweepTable.WriteCsv(_plan, writer, shard, options);

    /// <inheritdoc cref="WriteCsv(TextWriter, Shard, SolverOptions?)"/>
    public SweepSummary WriteCsv(string path, Shard shard = default, SolverOptions? options = null)
    {
        SweepSummary? summary = null;
        AtomicFile.Write(path, writer => summary = WriteCsv(writer, shard, options));
        return summary!;
    }

    /// <summary>
    /// Partial rank correlation coefficients, which suit outputs that rise or fall steadily with each parameter.
    /// </summary>
    /// <exception cref="SolverException">A run failed.</exception>
    public Ranking Prcc(SolverOptions? options = null) => GlobalSensitivity.Prcc(_plan, options);

    /// <summary>
    /// Sobol's first-order and total indices, which suit any output. With k ranges it makes k + 2 runs for each sample.
    /// </summary>
    /// <exception cref="SolverException">A run failed.</exception>
    public Ranking Sobol(SolverOptions? options = null) => GlobalSensitivity.Sobol(_plan, options);

    /// <summary>
    /// A state over time in each scenario, with quantiles over the sampled ranges. By default at 401 even times.
    /// </summary>
    /// <exception cref="SolverException">A run failed.</exception>
    public Bands Bands(Func<TState, double> state, double? step = null, SolverOptions? options = null) =>
        BandBuilder.Build(_plan, [Find(state)], step, options);

    /// <summary>
    /// A definition over time in each scenario, with quantiles over the sampled ranges. By default at 401 even times.
    /// </summary>
    /// <exception cref="SolverException">A run failed.</exception>
    public Bands Bands(Func<TDefinitions, double> definition, double? step = null, SolverOptions? options = null) =>
        BandBuilder.Build(_plan, [Find(definition)], step, options);

    private int Find(Func<TState, double> state) => Selector.State(_plan.Model, state);

    private int Find(Func<TDefinitions, double> definition) => Selector.Definition(_plan.Model, definition);

    private Sweep<TParameters, TState, TDefinitions> Measuring(string function, OutcomeKind kind, int output) =>
        Measuring(new Outcome($"{function}({_plan.Model.OutputName(output)})", kind, output));

    private Sweep<TParameters, TState, TDefinitions> Measuring(Outcome outcome) =>
        new(_plan with { Outcomes = [.. _plan.Outcomes, outcome] });
}
