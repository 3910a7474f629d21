using System.CommandLine;
using EpiGen.Cli.Experiments;
using EpiGen.Cli.Hosting;
using EpiGen.Cli.Loading;
using EpiGen.Data;
using EpiGen.Fitting;
using EpiGen.Output;

namespace EpiGen.Cli.Commands;

internal sealed class FitCommand : ToolCommand
{
    private readonly DataFile _data = new();
    private readonly Argument<string> _file;
    private readonly Option<string[]> _observe;
    private readonly Option<string[]> _free;
    private readonly Option<string> _likelihood;
    private readonly Option<double?> _starts;
    private readonly Option<double?> _seed;
    private readonly Option<bool> _noIntervals;
    private readonly Option<string[]> _settings;
    private readonly Option<double?> _tolerance;
    private readonly Option<double?> _threads;
    private readonly Option<bool> _json;
    private readonly Option<string> _residuals;
    private readonly Option<string> _plot;

    public FitCommand()
        : base(
            "fit",
            "Estimates parameters and initial values from data, with standard errors, 95% intervals and R0.",
            "epigen fit Sir.epi school.csv --observe in_bed=I --free beta,gamma --start 1978-01-21",
            "epigen fit Seir.epi cases.xlsx --observe 'cases=incidence(λS)' --free 'β=0..2,E(0)' "
                + "--likelihood negative-binomial --plot fit.svg"
        )
    {
        _file = WithModelFile();
        Add(_data.Argument);
        const string ObserveHelp =
            "What a column measures: an expression's value (in_bed=I), "
            + "or what it accumulated since the row before ('cases=incidence(λS)'). May be repeated.";
        const string FreeHelp =
            "What to estimate: parameters, whole arrays or initial values such as 'I(0)', "
            + "each with optional bounds, as in β=0.1..0.9.";
        const string LikelihoodHelp = "least-squares (the default), poisson or negative-binomial.";
        const string StartsHelp = "From how many places to search; 8 by default. The first is the file's values.";
        const string NoIntervalsHelp =
            "Skips the profile-likelihood intervals, which take most of the time of a large fit.";
        const string ResidualsHelp = "Also writes the data, the fitted values and the residuals.";

        _observe = With(Declare.Repeated("--observe", "COLUMN=EXPRESSION", ObserveHelp).AsRequired());
        _free = With(Declare.Repeated("--free", "NAMES", FreeHelp).AsRequired());
        foreach (Option option in _data.Options)
            Add(option);
        _likelihood = With(Declare.Text("--likelihood", "NAME", LikelihoodHelp));
        _starts = With(Declare.Count("--starts", "N", StartsHelp, least: 1, most: 100_000));
        _seed = With(Experiment.Seed("Fixes the other starts; 0 by default."));
        _noIntervals = With(Declare.Flag("--no-intervals", NoIntervalsHelp));
        _settings = WithSettings();
        _tolerance = With(Experiment.Tolerance());
        _threads = With(Experiment.Threads());
        _json = With(Declare.Flag("--json", "Prints the result as JSON, residuals included."));
        _residuals = With(Declare.Text("--residuals", "out.csv", ResidualsHelp));
        _plot = With(Declare.Text("--plot", "out.svg", "Also draws the fit against the data."));
    }

    public override ExitCode Run(ParseResult call, Terminal terminal)
    {
        FitOptions options = OptionsOf(call);
        var file = new ModelFile(call.GetRequiredValue(_file)) { Settings = call.GetValue(_settings) ?? [] };
        var request = new ModelRequest(file, terminal);
        Observation[] observations = FitText.Observations(call.GetRequiredValue(_observe), request);
        List<FreeParameter> free = FitText.FreeParameters(call.GetRequiredValue(_free), request);
        CaseData data = _data.Read(call, [.. observations.Select(observation => observation.Column)]);

        LoadedModel loaded = request.Load(withThreshold: true);
        Unknown[] unknowns = [.. free.Select(parameter => parameter.In(loaded.Model))];
        FitResult fit = Experiment.Run(terminal, "Fitting", Fit);
        Print(fit, call, terminal);
        return ExitCode.Success;

        FitResult Fit(IProgress<double>? progress)
        {
            FitOptions watched = options with { Solver = options.Solver with { Progress = progress } };
            return Fitter.Run(loaded.Model, loaded.Parameters, data, observations, unknowns, watched);
        }
    }

    private void Print(FitResult fit, ParseResult call, Terminal terminal)
    {
        terminal.Out.Write(call.GetValue(_json) ? FitPrinter.Json(fit) + "\n" : fit.Summary());
        terminal.Out.Flush();
        foreach (string warning in fit.Warnings)
            terminal.Warn(warning);
        if (call.GetValue(_residuals) is { } residuals)
            AtomicFile.Write(residuals, writer => FitPrinter.WriteResiduals(fit, writer));
        if (call.GetValue(_plot) is { } plot)
            fit.Plot().Save(plot);
    }

    private FitOptions OptionsOf(ParseResult call)
    {
        var defaults = new FitOptions();
        return new FitOptions
        {
            Likelihood = FitText.LikelihoodOf(call.GetValue(_likelihood)),
            Starts = (int?)call.GetValue(_starts) ?? defaults.Starts,
            Seed = (long?)call.GetValue(_seed) ?? defaults.Seed,
            Intervals = !call.GetValue(_noIntervals),
            Solver = defaults.Solver with
            {
                RelativeTolerance = call.GetValue(_tolerance) ?? defaults.Solver.RelativeTolerance,
                MaxThreads = (int?)call.GetValue(_threads) ?? defaults.Solver.MaxThreads,
            },
        };
    }
}
