using System.CommandLine;
using EpiGen.Cli.Experiments;
using EpiGen.Cli.Hosting;
using EpiGen.Cli.Loading;
using EpiGen.Sweeps;

namespace EpiGen.Cli.Commands;

internal sealed class SweepCommand : ToolCommand
{
    private readonly Argument<string> _file;
    private readonly Option<string[]> _vary,
        _outputs,
        _bands,
        _settings;
    private readonly Option<double?> _samples,
        _grid,
        _until,
        _seed,
        _step,
        _tolerance,
        _threads;
    private readonly Option<string> _shard,
        _plot;
    private readonly Option<bool> _paired,
        _prcc,
        _sobol;

    public SweepCommand()
        : base(
            "sweep",
            "Runs a model over lists, grids or samples of its parameters, and prints CSV: sample, the varied parameters, then the outputs.",
            "epigen sweep Seir.epi --vary beta=0.1..0.9 --samples 1000 --output 'peak(I)' --until 365 > peaks.csv",
            "epigen sweep Seir.epi --vary beta=0.1..0.9 --vary gamma=0.05..0.2 --samples 10000 --output R0 --sobol --plot ranks.svg",
            "epigen sweep Seir.epi --vary beta=0.2,0.3,0.5 --bands I --until 365 --plot scenarios.svg"
        )
    {
        _file = WithModelFile();
        _vary = With(
            Several(
                "--vary",
                "NAME=VALUES",
                "A parameter or initial value with a range (β=0.1..0.9), a logarithmic range (β=log:0.01..1) or a list (β=0.1,0.2)."
            )
        );
        _vary.Required = true;
        _samples = With(
            Experiment.Count(
                "--samples",
                "N",
                "The size of the Latin hypercube over the ranges, for each combination of the lists.",
                least: 1
            )
        );
        _grid = With(
            Experiment.Count(
                "--grid",
                "N",
                "Takes N evenly spaced values from each range instead.",
                least: 2,
                most: 10_000_000
            )
        );
        _paired = With(
            new Option<bool>("--paired")
            {
                Description = "Takes the lists side by side instead of in every combination.",
            }
        );
        _outputs = With(
            Several("--output", "OUTPUT", "R0, or peak(x), peak_time(x), final(x) or initial(x) of any expression x.")
        );
        _until = With(
            new NumberOption(
                "--until",
                "T",
                "The end of each run, which starts at 0.",
                t => t >= 0,
                "a number, 0 or more"
            )
        );
        _seed = With(Experiment.Seed("Fixes each sample, whatever the threads or the shard; 0 by default."));
        _shard = With(
            new Option<string>("--shard")
            {
                Description = "Computes slice I of N, from 0. The slices joined equal the whole.",
                HelpName = "I/N",
            }
        );
        _prcc = With(
            new Option<bool>("--prcc")
            {
                Description = "Prints partial rank correlation coefficients instead of the samples.",
            }
        );
        _sobol = With(
            new Option<bool>("--sobol")
            {
                Description =
                    "Prints Sobol indices instead of the samples. With k ranges it makes k + 2 runs a sample.",
            }
        );
        _bands = With(
            Several(
                "--bands",
                "EXPRESSION",
                "Prints quantiles of an expression over time, for each scenario, instead of the samples."
            )
        );
        _step = With(
            new NumberOption(
                "--step",
                "H",
                "The time between the rows of --bands; 1 by default.",
                h => h > 0,
                "a positive number"
            )
        );
        _settings = WithSettings();
        _tolerance = With(Experiment.Tolerance());
        _threads = With(Experiment.Threads());
        _plot = With(
            new Option<string>("--plot")
            {
                Description = "Also draws the ranking, or else the scenarios over time.",
                HelpName = "out.svg",
            }
        );
    }

    public override ExitCode Run(ParseResult call, Terminal terminal)
    {
        Shard shard = SweepText.Shard(call.GetValue(_shard));
        CheckCombination(call);
        (SweepPlan plan, int[] series) = Plan(call, terminal);
        string? plot = call.GetValue(_plot);
        T Solved<T>(Terminal watcher, Func<SolverOptions, T> job) =>
            ProgressBar.Around(watcher, "Sweeping", progress =>
                Experiment.AsCalled(() => job(OptionsOf(call) with { Progress = progress }))
            );

        if (call.GetValue(_prcc) || call.GetValue(_sobol))
        {
            Ranking ranking = Solved(terminal, options =>
                call.GetValue(_prcc) ? GlobalSensitivity.Prcc(plan, options) : GlobalSensitivity.Sobol(plan, options)
            );
            SweepPrinter.Write(ranking, terminal.Out);
            foreach (
                string output in ranking
                    .Influences.Where(one => double.IsNaN(one.Value))
                    .Select(one => one.Output)
                    .Distinct()
            )
                terminal.Warn($"{output} is the same in every sample, so no parameter can be ranked by it.");
            WarnOfNegativeRuns(terminal, ranking.NegativeRuns);
            if (plot is not null)
                ranking.Plot().Save(plot);
            return ExitCode.Success;
        }

        if (call.GetValue(_bands) is [_, ..])
        {
            Bands bands = Solved(terminal, options =>
                BandBuilder.Build(plan, series, call.GetValue(_step) ?? 1, options)
            );
            SweepPrinter.Write(bands, terminal.Out);
            WarnOfNegativeRuns(terminal, bands.NegativeRuns);
        }
        else
        {
            // Rows that scroll past on the terminal show the progress themselves, and would tear a bar.
            Terminal watcher = terminal with { IsInteractive = terminal.IsInteractive && Console.IsOutputRedirected };
            SweepSummary summary = Solved(watcher, options => SweepTable.WriteCsv(plan, terminal.Out, shard, options));
            terminal.Out.Flush();
            WarnOfNegativeRuns(terminal, summary.Negative);
            if (summary.Failed > 0)
                throw new CommandException(
                    $"{summary.Failed} of {summary.Rows} samples failed, and lack a finite value for what is unknown. The first is {summary.FirstFailure}"
                );
        }

        if (plot is not null)
            Solved(terminal, options => BandBuilder.Build(plan, series, call.GetValue(_step), options))
                .Plot()
                .Save(plot);
        return ExitCode.Success;
    }

    private static Option<string[]> Several(string name, string helpName, string description) =>
        new(name)
        {
            HelpName = helpName,
            Description = $"{description} May be repeated.",
            AllowMultipleArgumentsPerToken = true,
        };

    private static void WarnOfNegativeRuns(Terminal terminal, long count)
    {
        if (count > 0)
            terminal.Warn(
                $"A state turned negative in {count} of the runs. 'epigen simulate' with --set says which, and when."
            );
    }

    private void CheckCombination(ParseResult call)
    {
        bool bands = call.GetValue(_bands) is [_, ..];
        int statistics = new[] { bands, call.GetValue(_prcc), call.GetValue(_sobol) }.Count(asked => asked);
        bool needsAll = statistics > 0 || call.GetValue(_plot) is not null;
        string? mistake =
            statistics > 1 ? "Give one of --prcc, --sobol and --bands: each prints a table of its own."
            : call.GetValue(_shard) is not null && needsAll
                ? "--prcc, --sobol, --bands and --plot need all samples, so they cannot take --shard."
            : call.GetValue(_grid) is not null && call.GetValue(_samples) is not null
                ? "Give --samples or --grid, not both."
            : bands && call.GetValue(_outputs) is [_, ..] ? "Give --output or --bands, not both."
            : !bands && call.GetValue(_outputs) is not [_, ..]
                ? "Say what to measure, as in --output 'peak(I)' or --bands I."
            : null;
        if (mistake is not null)
            throw ArgumentText.Wrong(mistake);
    }

    /// <summary>The sweep, and the outputs to follow over time.</summary>
    private (SweepPlan Plan, int[] Series) Plan(ParseResult call, Terminal terminal)
    {
        IEnumerable<string> Items(Option<string[]> option) =>
            (call.GetValue(option) ?? []).SelectMany(ArgumentText.Items);

        var request = new ModelRequest(
            new ModelFile(call.GetRequiredValue(_file)) { Settings = call.GetValue(_settings) ?? [] },
            terminal
        );
        var factors = call.GetRequiredValue(_vary)
            .SelectMany(SweepText.Factors)
            .Select(text => SweepText.Factor(text, (int?)call.GetValue(_grid), request))
            .ToList();
        Outcome[] outcomes = [.. Items(_outputs).Select(text => SweepText.Outcome(text, request))];
        int[] series =
        [
            .. Items(_bands)
                .Select(request.Output)
                .Concat(outcomes.Where(outcome => outcome.NeedsRun).Select(outcome => outcome.Output))
                .Distinct(),
        ];

        bool hasRanges = factors.Exists(factor => factor.Values.Listed is null),
            ranks = call.GetValue(_prcc) || call.GetValue(_sobol);
        if (hasRanges && call.GetValue(_samples) is null)
            throw ArgumentText.Wrong(
                "A range needs --samples N for a Latin hypercube, or --grid N for evenly spaced values."
            );
        if (series.Length > 0 && call.GetValue(_until) is null)
            throw ArgumentText.Wrong("Give the end of each run with --until T.");
        if (series.Length == 0 && !ranks && call.GetValue(_plot) is not null)
            throw ArgumentText.Wrong(
                "--plot needs something to draw: --prcc, --sobol, --bands, or an output that is measured in a run."
            );
        if (!hasRanges && call.GetValue(_samples) is not null)
            terminal.Warn("--samples has no effect, because only lists are varied.");

        bool needsR0 = outcomes.Any(outcome => outcome.Kind == OutcomeKind.R0);
        LoadedModel loaded = request.Load(withThreshold: needsR0);
        if (needsR0 && loaded.Model.ChangesOverTime)
            terminal.Error.WriteLine("note: The model changes over time, and R0 is that of t = 0.");
        var plan = new SweepPlan(loaded.Model, loaded.Parameters, call.GetValue(_until) ?? 0)
        {
            Outcomes = outcomes,
            Samples = (long?)call.GetValue(_samples),
            Seed = (long?)call.GetValue(_seed) ?? 0,
            Paired = call.GetValue(_paired),
        };
        foreach ((string name, Values values) in factors)
            plan = Experiment.AsCalled(() => plan.Varying(loaded.Model.FindParameter(name), values));
        return (plan, series);
    }

    private SolverOptions OptionsOf(ParseResult call) =>
        new()
        {
            RelativeTolerance = call.GetValue(_tolerance) ?? SolverOptions.Default.RelativeTolerance,
            MaxThreads = (int?)call.GetValue(_threads) ?? SolverOptions.Default.MaxThreads,
        };
}
