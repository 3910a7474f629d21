namespace EpiGen.Sweeps;

/// <summary>One sample of a sweep.</summary>
/// <param name="Sample">Its number in the whole sweep, from 0.</param>
/// <param name="Inputs">The varied parameters, in the order in which they were added.</param>
/// <param name="Outputs">The outputs, in the order in which they were added. NaN where the run failed.</param>
/// <param name="Failure">Why the run failed or an output is undefined; otherwise null.</param>
/// <param name="TurnedNegative">Whether a state turned negative in the run.</param>
public sealed record SweepRow(
    long Sample,
    IReadOnlyList<double> Inputs,
    IReadOnlyList<double> Outputs,
    string? Failure,
    bool TurnedNegative
);

/// <summary>What happened while a sweep was written.</summary>
/// <param name="Rows">The number of rows.</param>
/// <param name="Failed">How many have a failed run or an undefined output.</param>
/// <param name="Negative">In how many a state turned negative.</param>
/// <param name="FirstFailure">The first failed sample, with its values and the cause; otherwise null.</param>
public sealed record SweepSummary(long Rows, long Failed, long Negative, string? FirstFailure);

/// <summary>One of <see cref="Count"/> consecutive slices of a sweep. The default is the whole sweep.</summary>
public readonly record struct Shard
{
    private readonly int _others;

    /// <summary>Slice <paramref name="index"/> of <paramref name="count"/>, counted from 0.</summary>
    public Shard(int index, int count)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(index);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(index, count);
        Index = index;
        _others = count - 1;
    }

    /// <summary>Which slice this is, from 0.</summary>
    public int Index { get; }

    /// <summary>The number of slices.</summary>
    public int Count => _others + 1;

    internal (long From, long To) Of(long samples) => (StartOf(Index, samples), StartOf(Index + 1, samples));

    private long StartOf(int slice, long samples) => (long)((Int128)samples * slice / Count);
}
