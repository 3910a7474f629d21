using EpiGen.Cli.Hosting;
using EpiGen.Sweeps;

namespace EpiGen.Cli.Experiments;

/// <summary>The options of one call of <c>sweep</c>. Null is an option that was not given.</summary>
internal sealed record SweepArguments
{
    public required string[] Vary { get; init; }
    public required long? Samples { get; init; }
    public required int? Grid { get; init; }
    public required bool Paired { get; init; }
    public required string[] Outputs { get; init; }
    public required double? Until { get; init; }
    public required long Seed { get; init; }
    public required Shard? Shard { get; init; }
    public required bool Prcc { get; init; }
    public required bool Sobol { get; init; }
    public required string[] Bands { get; init; }
    public required double? Step { get; init; }
    public required string? Plot { get; init; }
    public required SolverOptions Solver { get; init; }

    public bool WantsRanking => Prcc || Sobol;

    public bool WantsBands => Bands.Length > 0;

    /// <summary>Refuses options that do not go together, whatever the model is.</summary>
    public void CheckCombination()
    {
        bool[] statistics = [Prcc, Sobol, WantsBands];
        if (statistics.Count(isWanted => isWanted) > 1)
            throw CommandException.WrongCall(
                "Give one of --prcc, --sobol and --bands: each prints a table of its own."
            );

        bool needsAllSamples = WantsRanking || WantsBands || Plot is not null;
        if (Shard is not null && needsAllSamples)
        {
            throw CommandException.WrongCall(
                "--prcc, --sobol, --bands and --plot need all samples, so they cannot take --shard."
            );
        }

        if (Grid is not null && Samples is not null)
            throw CommandException.WrongCall("Give --samples or --grid, not both.");
        if (WantsBands && Outputs.Length > 0)
            throw CommandException.WrongCall("Give --output or --bands, not both.");
        if (!WantsBands && Outputs.Length == 0)
            throw CommandException.WrongCall("Say what to measure, as in --output 'peak(I)' or --bands I.");
    }

    /// <summary>Refuses a call that lacks what its ranges and its outputs need.</summary>
    /// <param name="hasRanges">Whether some parameter is sampled from a range.</param>
    /// <param name="needsRuns">Whether some output is measured in a run.</param>
    public void CheckCompleteness(bool hasRanges, bool needsRuns)
    {
        if (hasRanges && Samples is null)
        {
            throw CommandException.WrongCall(
                "A range needs --samples N for a Latin hypercube, or --grid N for evenly spaced values."
            );
        }

        if (needsRuns && Until is null)
            throw CommandException.WrongCall("Give the end of each run with --until T.");
        if (Plot is not null && !needsRuns && !WantsRanking)
        {
            throw CommandException.WrongCall(
                "--plot needs something to draw: --prcc, --sobol, --bands, or an output that is measured in a run."
            );
        }
    }
}
