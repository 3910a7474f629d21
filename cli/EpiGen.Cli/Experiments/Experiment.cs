using EpiGen.Cli.Hosting;

namespace EpiGen.Cli.Experiments;

/// <summary>What <c>fit</c> and <c>sweep</c> share.</summary>
internal static class Experiment
{
    // Whole numbers up to here are exact in a double.
    private const double LargestCount = 1e15;

    public static NumberOption Count(
        string name,
        string helpName,
        string description,
        double least,
        double most = LargestCount
    ) =>
        new(
            name,
            helpName,
            description,
            n => n >= least && n <= most && double.IsInteger(n),
            most < LargestCount ? $"a whole number from {least} to {most}" : $"a whole number, {least} or more"
        );

    public static NumberOption Seed(string description) => Count("--seed", "S", description, least: 0);

    public static NumberOption Threads() =>
        Count(
            "--threads",
            "N",
            "The most threads to use; one for each processor by default. Results do not depend on it.",
            least: 1,
            most: 4096
        );

    public static NumberOption Tolerance() =>
        new(
            "--rtol",
            "X",
            "The solver's relative tolerance; 1e-9 by default.",
            x => x is >= 1e-14 and <= 0.1,
            "a number from 1e-14 to 0.1"
        );

    /// <summary>Runs a part of the runtime whose refusals are about what the user asked for.</summary>
    public static T AsCalled<T>(Func<T> job)
    {
        try
        {
            return job();
        }
        catch (Exception error)
            when (error.GetType() == typeof(ArgumentException) || error.GetType() == typeof(InvalidOperationException))
        {
            throw ArgumentText.Wrong(error.Message);
        }
    }
}
