using System.CommandLine;
using EpiGen.Cli.Hosting;
using EpiGen.Cli.Loading;
using EpiGen.Plots;
using EpiGen.Solvers;

namespace EpiGen.Cli.Commands;

internal sealed class SimulateCommand : ToolCommand
{
    private const double MaxRows = 1e9;

    private readonly Argument<string> file;
    private readonly Option<double?> until,
        step,
        relativeTolerance,
        absoluteTolerance;
    private readonly Option<string[]> settings;
    private readonly Option<string> plot;

    public SimulateCommand()
        : base(
            "simulate",
            "Solves a model and prints CSV: t, the states, then the definitions.",
            "epigen simulate Seir.epi --until 365 > seir.csv",
            "epigen simulate Seir.epi --until 365 --step 7 --set beta=0.3 --plot seir.svg"
        )
    {
        file = WithModelFile();
        until = With(
            new NumberOption(
                "--until",
                "T",
                "The end of the run, which starts at 0.",
                t => t >= 0,
                "a number, 0 or more"
            )
            {
                Required = true,
            }
        );
        step = With(
            new NumberOption(
                "--step",
                "H",
                "The time between rows; 1 by default. It does not affect accuracy.",
                h => h > 0,
                "a positive number"
            )
        );
        relativeTolerance = With(
            new NumberOption(
                "--rtol",
                "X",
                "The relative tolerance; 1e-8 by default.",
                x => x is >= 1e-14 and <= 0.1,
                "a number from 1e-14 to 0.1"
            )
        );
        absoluteTolerance = With(
            new NumberOption(
                "--atol",
                "X",
                "The absolute tolerance; by default it follows the size of the states.",
                x => x >= 0,
                "a number, 0 or more"
            )
        );
        settings = WithSettings();
        plot = With(
            new Option<string>("--plot") { Description = "Also draws the states in this file.", HelpName = "out.svg" }
        );
    }

    public override ExitCode Run(ParseResult call, Terminal terminal)
    {
        double end = call.GetRequiredValue(until)!.Value,
            interval = call.GetValue(step) ?? 1;
        if (end / interval > MaxRows)
            throw new CommandException(
                "--until and --step ask for more than a billion rows. Choose a longer --step.",
                ExitCode.WrongCall
            );
        var options = new SolverOptions { AbsoluteTolerance = call.GetValue(absoluteTolerance) };
        if (call.GetValue(relativeTolerance) is { } tolerance)
            options = options with { RelativeTolerance = tolerance };

        var model = new ModelFile(call.GetRequiredValue(file)) { Settings = call.GetValue(settings) ?? [] };
        LoadedModel loaded = ModelLoader.Load(model, terminal, withThreshold: false);
        Trajectory run = Solver.Simulate(loaded.Model, loaded.Parameters, end, options);
        foreach (NegativeState negative in run.NegativeStates)
            terminal.Warn(negative.ToString());
        if (call.GetValue(plot) is { } path)
            run.Plot().Save(path);
        run.WriteCsv(terminal.Out, interval);
        return ExitCode.Success;
    }
}
