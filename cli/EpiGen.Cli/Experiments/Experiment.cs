using EpiGen.Cli.Hosting;

namespace EpiGen.Cli.Experiments;

/// <summary>What <c>fit</c> and <c>sweep</c> share.</summary>
internal static class Experiment
{
    public static NumberOption Seed(string description) => Declare.Count("--seed", "S", description, least: 0);

    public static NumberOption Threads()
    {
        const string Help = "The most threads to use; one for each processor by default. Results do not depend on it.";
        return Declare.Count("--threads", "N", Help, least: 1, most: 4096);
    }

    public static NumberOption Tolerance() =>
        Declare.RelativeTolerance("The solver's relative tolerance; 1e-9 by default.");

    /// <summary>Runs a long job <see cref="AsCalled"/>, under a progress bar.</summary>
    public static T Run<T>(Terminal terminal, string title, Func<IProgress<double>?, T> job) =>
        ProgressBar.Around(terminal, title, progress => AsCalled(() => job(progress)));

    /// <summary>Runs a part of the runtime whose refusals are about what the user asked for.</summary>
    public static T AsCalled<T>(Func<T> job)
    {
        try
        {
            return job();
        }
        catch (Exception error) when (IsRefusal(error))
        {
            throw CommandException.WrongCall(error.Message);
        }
    }

    /// <summary>The types are matched exactly, since those derived from them report faults in the program.</summary>
    private static bool IsRefusal(Exception error) =>
        error.GetType() == typeof(ArgumentException) || error.GetType() == typeof(InvalidOperationException);
}
