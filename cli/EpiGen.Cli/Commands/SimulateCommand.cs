using System.CommandLine;
using EpiGen.Cli.Hosting;
using EpiGen.Cli.Loading;
using EpiGen.Plots;
using EpiGen.Solvers;

namespace EpiGen.Cli.Commands;

internal sealed class SimulateCommand : ToolCommand
{
    private const double MaxRows = 1e9;

    private readonly Argument<string> _file;
    private readonly Option<double?> _until;
    private readonly Option<double?> _step;
    private readonly Option<double?> _relativeTolerance;
    private readonly Option<double?> _absoluteTolerance;
    private readonly Option<string[]> _settings;
    private readonly Option<string> _plot;

    public SimulateCommand()
        : base(
            "simulate",
            "Solves a model and prints CSV: t, the states, then the definitions.",
            "epigen simulate Seir.epi --until 365 > seir.csv",
            "epigen simulate Seir.epi --until 365 --step 7 --set beta=0.3 --plot seir.svg"
        )
    {
        _file = WithModelFile();
        _until = With(Declare.Nonnegative("--until", "T", "The end of the run, which starts at 0.").AsRequired());
        _step = With(
            Declare.Positive("--step", "H", "The time between rows; 1 by default. It does not affect accuracy.")
        );
        _relativeTolerance = With(Declare.RelativeTolerance("The relative tolerance; 1e-8 by default."));
        _absoluteTolerance = With(
            Declare.Nonnegative("--atol", "X", "The absolute tolerance; by default it follows the size of the states.")
        );
        _settings = WithSettings();
        _plot = With(Declare.Text("--plot", "out.svg", "Also draws the states in this file."));
    }

    public override ExitCode Run(ParseResult call, Terminal terminal)
    {
        double end = call.GetRequiredValue(_until)!.Value;
        double interval = call.GetValue(_step) ?? 1;
        if (end / interval > MaxRows)
            throw CommandException.WrongCall(
                "--until and --step ask for more than a billion rows. Choose a longer --step."
            );

        var options = new SolverOptions { AbsoluteTolerance = call.GetValue(_absoluteTolerance) };
        if (call.GetValue(_relativeTolerance) is { } tolerance)
            options = options with { RelativeTolerance = tolerance };

        var file = new ModelFile(call.GetRequiredValue(_file)) { Settings = call.GetValue(_settings) ?? [] };
        LoadedModel loaded = ModelLoader.Load(file, terminal, withThreshold: false);
        Trajectory run = Solver.Simulate(loaded.Model, loaded.Parameters, end, options);
        foreach (NegativeState negative in run.NegativeStates)
            terminal.Warn(negative.ToString());
        if (call.GetValue(_plot) is { } path)
            run.Plot().Save(path);
        run.WriteCsv(terminal.Out, interval);
        return ExitCode.Success;
    }
}
