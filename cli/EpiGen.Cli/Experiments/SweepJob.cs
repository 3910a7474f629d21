using EpiGen.Cli.Hosting;
using EpiGen.Cli.Loading;
using EpiGen.Sweeps;

namespace EpiGen.Cli.Experiments;

/// <summary>Runs the sweep that a call asks for, and prints its ranking, its bands or its samples.</summary>
/// <param name="series">The outputs to follow over time.</param>
internal sealed class SweepJob(SweepPlan plan, int[] series, SweepArguments arguments, Terminal terminal)
{
    public static SweepJob Plan(ModelFile file, SweepArguments arguments, Terminal terminal)
    {
        var request = new ModelRequest(file, terminal);
        List<(string Name, Values Values)> factors = [];
        foreach (string text in arguments.Vary.SelectMany(SweepText.Factors))
            factors.Add(SweepText.Factor(text, arguments.Grid, request));

        IEnumerable<string> outputs = arguments.Outputs.SelectMany(ArgumentText.Items);
        Outcome[] outcomes = [.. outputs.Select(text => SweepText.Outcome(text, request))];
        int[] banded = [.. arguments.Bands.SelectMany(ArgumentText.Items).Select(request.Output)];
        IEnumerable<int> measured = outcomes.Where(outcome => outcome.NeedsRun).Select(outcome => outcome.Output);
        int[] series = [.. banded.Union(measured)];

        bool hasRanges = factors.Exists(factor => factor.Values.Listed is null);
        arguments.CheckCompleteness(hasRanges, needsRuns: series.Length > 0);
        if (!hasRanges && arguments.Samples is not null)
            terminal.Warn("--samples has no effect, because only lists are varied.");

        bool needsR0 = outcomes.Any(outcome => outcome.Kind == OutcomeKind.R0);
        LoadedModel loaded = request.Load(withThreshold: needsR0);
        if (needsR0 && loaded.Model.ChangesOverTime)
            terminal.Error.WriteLine("note: The model changes over time, and R0 is that of t = 0.");

        var plan = new SweepPlan(loaded.Model, loaded.Parameters, arguments.Until ?? 0)
        {
            Outcomes = outcomes,
            Samples = arguments.Samples,
            Seed = arguments.Seed,
            Paired = arguments.Paired,
        };
        foreach ((string name, Values values) in factors)
            plan = Experiment.AsCalled(() => plan.Varying(loaded.Model.FindParameter(name), values));
        return new SweepJob(plan, series, arguments, terminal);
    }

    public void Run()
    {
        if (arguments.WantsRanking)
        {
            Ranking ranking = PrintRanking();
            if (arguments.Plot is not null)
                ranking.Plot().Save(arguments.Plot);
            return;
        }

        if (arguments.WantsBands)
            PrintBands();
        else
            PrintSamples();
        if (arguments.Plot is not null)
            BuildBands(arguments.Step).Plot().Save(arguments.Plot);
    }

    private Ranking PrintRanking()
    {
        Ranking ranking = Solve(terminal, Rank);
        SweepPrinter.Write(ranking, terminal.Out);

        IEnumerable<Influence> undefined = ranking.Influences.Where(influence => double.IsNaN(influence.Value));
        foreach (string output in undefined.Select(influence => influence.Output).Distinct())
            terminal.Warn($"{output} is the same in every sample, so no parameter can be ranked by it.");
        WarnOfNegativeRuns(ranking.NegativeRuns);
        return ranking;

        Ranking Rank(SolverOptions options) =>
            arguments.Prcc ? GlobalSensitivity.Prcc(plan, options) : GlobalSensitivity.Sobol(plan, options);
    }

    private void PrintBands()
    {
        Bands bands = BuildBands(arguments.Step ?? 1);
        SweepPrinter.Write(bands, terminal.Out);
        WarnOfNegativeRuns(bands.NegativeRuns);
    }

    private void PrintSamples()
    {
        // Rows that scroll past on the terminal show the progress themselves, and would tear a bar.
        Terminal watcher = terminal with { IsInteractive = terminal.IsInteractive && Console.IsOutputRedirected };
        Shard shard = arguments.Shard ?? default;
        SweepSummary summary = Solve(watcher, options => SweepTable.WriteCsv(plan, terminal.Out, shard, options));
        terminal.Out.Flush();
        WarnOfNegativeRuns(summary.Negative);
        if (summary.Failed > 0)
        {
            throw new CommandException(
                $"{summary.Failed} of {summary.Rows} samples failed, and lack a finite value for what is unknown. "
                    + $"The first is {summary.FirstFailure}"
            );
        }
    }

    private Bands BuildBands(double? step) =>
        Solve(terminal, options => BandBuilder.Build(plan, series, step, options));

    private T Solve<T>(Terminal watcher, Func<SolverOptions, T> job) =>
        Experiment.Run(watcher, "Sweeping", progress => job(arguments.Solver with { Progress = progress }));

    private void WarnOfNegativeRuns(long count)
    {
        if (count == 0)
            return;
        terminal.Warn(
            $"A state turned negative in {count} of the runs. 'epigen simulate' with --set says which, and when."
        );
    }
}
