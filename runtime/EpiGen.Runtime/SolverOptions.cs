namespace EpiGen;

/// <summary>How a model is solved. The defaults suit models of any scale, stiff or not.</summary>
public sealed record SolverOptions
{
    internal static SolverOptions Default { get; } = new();

    /// <summary>
    /// The error allowed in one step, as a share of each state. From 1e-14 to 0.1; the default is 1e-9.
    /// </summary>
    public double RelativeTolerance
    {
        get;
        init =>
            field = value is >= 1e-14 and <= 0.1
                ? value
                : throw OutOfRange(nameof(RelativeTolerance), "from 1e-14 to 0.1");
    } = 1e-9;

    /// <summary>
    /// The error allowed in one step however small a state is, in the state's units. By default the solver chooses it
    /// from the scale of the initial state, and follows a state that dwindles, since it may grow again.
    /// </summary>
    public double? AbsoluteTolerance
    {
        get;
        init =>
            field = value is null or (>= 0 and <= double.MaxValue)
                ? value
                : throw OutOfRange(nameof(AbsoluteTolerance), "0 or more");
    }

    /// <summary>
    /// The method. By default the solver moves between the explicit and the stiff one as the run requires.
    /// </summary>
    public SolverMethod Method { get; init; }

    /// <summary>The longest step. Set it below the width of a smooth pulse that the solver might step over.</summary>
    public double MaxStep
    {
        get;
        init => field = value > 0 ? value : throw OutOfRange(nameof(MaxStep), "positive");
    } = double.PositiveInfinity;

    /// <summary>The number of steps after which a run fails. The default is a million.</summary>
    public int MaxSteps
    {
        get;
        init => field = value > 0 ? value : throw OutOfRange(nameof(MaxSteps), "positive");
    } = 1_000_000;

    /// <summary>
    /// The most threads that an ensemble uses. The default is one for each processor. Results do not depend on it.
    /// </summary>
    public int MaxThreads
    {
        get;
        init => field = value > 0 ? value : throw OutOfRange(nameof(MaxThreads), "positive");
    } = Environment.ProcessorCount;

    /// <summary>Stops the call with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken CancellationToken { get; init; }

    /// <summary>
    /// Hears the share of the call that is done, from 0 to 1. An ensemble calls it from its threads, one at a time.
    /// </summary>
    public IProgress<double>? Progress { get; init; }

    private static ArgumentOutOfRangeException OutOfRange(string name, string range) =>
        new(name, $"{name} must be {range}.");
}
