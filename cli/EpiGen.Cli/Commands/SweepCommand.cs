using System.CommandLine;
using EpiGen.Cli.Experiments;
using EpiGen.Cli.Hosting;
using EpiGen.Cli.Loading;

namespace EpiGen.Cli.Commands;

internal sealed class SweepCommand : ToolCommand
{
    private const string VaryHelp =
        "A parameter or initial value with a range (β=0.1..0.9), a logarithmic range (β=log:0.01..1) "
        + "or a list (β=0.1,0.2).";
    private const string SamplesHelp =
        "The size of the Latin hypercube over the ranges, for each combination of the lists.";
    private const string GridHelp = "Takes N evenly spaced values from each range instead.";
    private const string OutputHelp = "R0, or peak(x), peak_time(x), final(x) or initial(x) of any expression x.";
    private const string ShardHelp = "Computes slice I of N, from 0. The slices joined equal the whole.";
    private const string SobolHelp =
        "Prints Sobol indices instead of the samples. With k ranges it makes k + 2 runs a sample.";
    private const string BandsHelp =
        "Prints quantiles of an expression over time, for each scenario, instead of the samples.";

    private readonly Argument<string> _file;
    private readonly Option<string[]> _vary;
    private readonly Option<double?> _samples;
    private readonly Option<double?> _grid;
    private readonly Option<bool> _paired;
    private readonly Option<string[]> _outputs;
    private readonly Option<double?> _until;
    private readonly Option<double?> _seed;
    private readonly Option<string> _shard;
    private readonly Option<bool> _prcc;
    private readonly Option<bool> _sobol;
    private readonly Option<string[]> _bands;
    private readonly Option<double?> _step;
    private readonly Option<string[]> _settings;
    private readonly Option<double?> _tolerance;
    private readonly Option<double?> _threads;
    private readonly Option<string> _plot;

    public SweepCommand()
        : base(
            "sweep",
            "Runs a model over lists, grids or samples of its parameters, "
                + "and prints CSV: sample, the varied parameters, then the outputs.",
            "epigen sweep Seir.epi --vary beta=0.1..0.9 --samples 1000 --output 'peak(I)' --until 365 > peaks.csv",
            "epigen sweep Seir.epi --vary beta=0.1..0.9 --vary gamma=0.05..0.2 --samples 10000 "
                + "--output R0 --sobol --plot ranks.svg",
            "epigen sweep Seir.epi --vary beta=0.2,0.3,0.5 --bands I --until 365 --plot scenarios.svg"
        )
    {
        _file = WithModelFile();
        _vary = With(Several("--vary", "NAME=VALUES", VaryHelp).AsRequired());
        _samples = With(Declare.Count("--samples", "N", SamplesHelp, least: 1));
        _grid = With(Declare.Count("--grid", "N", GridHelp, least: 2, most: 10_000_000));
        _paired = With(Declare.Flag("--paired", "Takes the lists side by side instead of in every combination."));
        _outputs = With(Several("--output", "OUTPUT", OutputHelp));
        _until = With(Declare.Nonnegative("--until", "T", "The end of each run, which starts at 0."));
        _seed = With(Experiment.Seed("Fixes each sample, whatever the threads or the shard; 0 by default."));
        _shard = With(Declare.Text("--shard", "I/N", ShardHelp));
        _prcc = With(Declare.Flag("--prcc", "Prints partial rank correlation coefficients instead of the samples."));
        _sobol = With(Declare.Flag("--sobol", SobolHelp));
        _bands = With(Several("--bands", "EXPRESSION", BandsHelp));
        _step = With(Declare.Positive("--step", "H", "The time between the rows of --bands; 1 by default."));
        _settings = WithSettings();
        _tolerance = With(Experiment.Tolerance());
        _threads = With(Experiment.Threads());
        _plot = With(Declare.Text("--plot", "out.svg", "Also draws the ranking, or else the scenarios over time."));
    }

    public override ExitCode Run(ParseResult call, Terminal terminal)
    {
        SweepArguments arguments = ArgumentsOf(call);
        arguments.CheckCombination();
        var file = new ModelFile(call.GetRequiredValue(_file)) { Settings = call.GetValue(_settings) ?? [] };
        SweepJob.Plan(file, arguments, terminal).Run();
        return ExitCode.Success;
    }

    private static Option<string[]> Several(string name, string helpName, string description)
    {
        Option<string[]> option = Declare.Repeated(name, helpName, $"{description} May be repeated.");
        option.AllowMultipleArgumentsPerToken = true;
        return option;
    }

    private SweepArguments ArgumentsOf(ParseResult call) =>
        new()
        {
            Vary = call.GetRequiredValue(_vary),
            Samples = (long?)call.GetValue(_samples),
            Grid = (int?)call.GetValue(_grid),
            Paired = call.GetValue(_paired),
            Outputs = call.GetValue(_outputs) ?? [],
            Until = call.GetValue(_until),
            Seed = (long?)call.GetValue(_seed) ?? 0,
            Shard = call.GetValue(_shard) is { } shard ? SweepText.Shard(shard) : null,
            Prcc = call.GetValue(_prcc),
            Sobol = call.GetValue(_sobol),
            Bands = call.GetValue(_bands) ?? [],
            Step = call.GetValue(_step),
            Plot = call.GetValue(_plot),
            Solver = new SolverOptions
            {
                RelativeTolerance = call.GetValue(_tolerance) ?? SolverOptions.Default.RelativeTolerance,
                MaxThreads = (int?)call.GetValue(_threads) ?? SolverOptions.Default.MaxThreads,
            },
        };
}
