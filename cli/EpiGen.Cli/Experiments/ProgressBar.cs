using EpiGen.Cli.Hosting;
using Spectre.Console;

namespace EpiGen.Cli.Experiments;

/// <summary>A bar on standard error while a job runs, if a person is watching. It is gone afterwards.</summary>
internal static class ProgressBar
{
    public static T Around<T>(Terminal terminal, string title, Func<IProgress<double>?, T> job) =>
        terminal.IsInteractive ? Shown(title, job) : job(null);

    private static T Shown<T>(string title, Func<IProgress<double>?, T> job)
    {
        var settings = new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(Console.Error),
            Interactive = InteractionSupport.Yes,
        };
        ProgressColumn[] columns =
        [
            new TaskDescriptionColumn(),
            new ProgressBarColumn(),
            new PercentageColumn(),
            new RemainingTimeColumn(),
        ];
        Progress bar = AnsiConsole.Create(settings).Progress().AutoClear(true).Columns(columns);
        return bar.Start(context => job(context.AddTask(title, maxValue: 1)));
    }
}
