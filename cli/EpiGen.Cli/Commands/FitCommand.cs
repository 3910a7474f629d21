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
    private readonly Option<string[]> _observe,
        _free,
        _settings;
    private readonly Option<string> _likelihood,
        _plot,
        _residuals;
    private readonly Option<double?> _starts,
        _seed,
        _threads,
        _tolerance;
    private readonly Option<bool> _json,
        _noIntervals;

    public FitCommand()
        : base(
            "fit",
            "Estimates parameters and initial values from data, with standard errors, 95% intervals and R0.",
            "epigen fit Sir.epi school.csv --observe in_bed=I --free beta,gamma --start 1978-01-21",
            "epigen fit Seir.epi cases.xlsx --observe 'cases=incidence(λS)' --free 'β=0..2,E(0)' --likelihood negative-binomial --plot fit.svg"
        )
    {
        _file = WithModelFile();
        Add(_data.Argument);
        _observe = With(
            new Option<string[]>("--observe")
            {
                Description =
                    "What a column measures: an expression's value (in_bed=I), "
                    + "or what it accumulated since the row before ('cases=incidence(λS)'). May be repeated.",
                HelpName = "COLUMN=EXPRESSION",
                Required = true,
            }
        );
        _free = With(
            new Option<string[]>("--free")
            {
                Description =
                    "What to estimate: parameters, whole arrays or initial values such as 'I(0)', each with optional bounds, as in β=0.1..0.9.",
                HelpName = "NAMES",
                Required = true,
            }
        );
        foreach (Option option in _data.Options)
            Add(option);
        _likelihood = With(
            new Option<string>("--likelihood")
            {
                Description = "least-squares (the default), poisson or negative-binomial.",
                HelpName = "NAME",
            }
        );
        _starts = With(
            Experiment.Count(
                "--starts",
                "N",
                "From how many places to search; 8 by default. The first is the file's values.",
                least: 1,
                most: 100_000
            )
        );
        _seed = With(Experiment.Seed("Fixes the other starts; 0 by default."));
        _noIntervals = With(
            new Option<bool>("--no-intervals")
            {
                Description = "Skips the profile-likelihood intervals, which take most of the time of a large fit.",
            }
        );
        _settings = WithSettings();
        _tolerance = With(Experiment.Tolerance());
        _threads = With(Experiment.Threads());
        _json = With(new Option<bool>("--json") { Description = "Prints the result as JSON, residuals included." });
        _residuals = With(
            new Option<string>("--residuals")
            {
                Description = "Also writes the data, the fitted values and the residuals.",
                HelpName = "out.csv",
            }
        );
        _plot = With(
            new Option<string>("--plot") { Description = "Also draws the fit against the data.", HelpName = "out.svg" }
        );
    }

    public override ExitCode Run(ParseResult call, Terminal terminal)
    {
        FitOptions options = OptionsOf(call);
        var request = new ModelRequest(
            new ModelFile(call.GetRequiredValue(_file)) { Settings = call.GetValue(_settings) ?? [] },
            terminal
        );
        Observation[] observations =
        [
            .. call.GetRequiredValue(_observe).SelectMany(Observations).Select(text => ObservationOf(text, request)),
        ];
        var free = call.GetRequiredValue(_free)
            .SelectMany(ArgumentText.Items)
            .SelectMany(text => FreeOf(text, request))
            .ToList();
        CaseData data = _data.Read(call, [.. observations.Select(observation => observation.Column)]);

        LoadedModel loaded = request.Load(withThreshold: true);
        Unknown[] unknowns =
        [
            .. free.Select(one => new Unknown(
                loaded.Model.FindParameter(one.Name),
                false,
                one.Bounds?.Lower,
                one.Bounds?.Upper
            )),
        ];
        FitResult fit = ProgressBar.Around(terminal, "Fitting", progress =>
        {
            FitOptions watched = options with { Solver = options.Solver with { Progress = progress } };
            return Experiment.AsCalled(() =>
                Fitter.Run(loaded.Model, loaded.Parameters, data, observations, unknowns, watched)
            );
        });

        terminal.Out.Write(call.GetValue(_json) ? FitPrinter.Json(fit) + "\n" : fit.Summary());
        terminal.Out.Flush();
        foreach (string warning in fit.Warnings)
            terminal.Warn(warning);
        if (call.GetValue(_residuals) is { } residuals)
            AtomicFile.Write(residuals, writer => FitPrinter.WriteResiduals(fit, writer));
        if (call.GetValue(_plot) is { } plot)
            fit.Plot().Save(plot);
        return ExitCode.Success;
    }

    /// <summary>Commas separate several observations, unless they belong to a column's name.</summary>
    private static List<string> Observations(string text) =>
        ArgumentText.Items(text) is var items
        && items.TrueForAll(item => ArgumentText.Assignment(item).Value is not null)
            ? items
            : [text];

    private static Observation ObservationOf(string text, ModelRequest request)
    {
        if (ArgumentText.Assignment(text) is not ([_, ..] column, [_, ..] expression))
            throw ArgumentText.Wrong(
                $"--observe '{text}' must say what a column measures, as in in_bed=I or 'cases=incidence(λS)'."
            );

        string? rate = ArgumentText.ArgumentOf("incidence", expression);
        if (
            rate is null
            && expression.Contains("incidence(", StringComparison.Ordinal)
            && !request.Declares("incidence")
        )
            throw ArgumentText.Wrong(
                $"--observe '{text}': incidence(…) must enclose the whole expression, as in 'cases=incidence(ρλS)'."
            );
        return new Observation(column, request.Output(rate ?? expression), IsIncidence: rate is not null);
    }

    private static IEnumerable<(string Name, (double Lower, double Upper)? Bounds)> FreeOf(
        string text,
        ModelRequest request
    )
    {
        (string name, string? range) = ArgumentText.Assignment(text);
        (double, double)? bounds = range is null
            ? null
            : ArgumentText.Range(range, $"--free {text}")
                ?? throw ArgumentText.Wrong(
                    $"--free {text}: bounds are written {name}=0.1..0.9. --set gives a first guess."
                );
        return request.Parameters(name, "--free").Select(parameter => (parameter, bounds));
    }

    private FitOptions OptionsOf(ParseResult call)
    {
        var defaults = new FitOptions();
        return new FitOptions
        {
            Likelihood = call.GetValue(_likelihood)?.ToLowerInvariant().Replace("-", "").Replace("_", "") switch
            {
                null or "leastsquares" or "normal" or "gaussian" => Likelihood.LeastSquares,
                "poisson" => Likelihood.Poisson,
                "negativebinomial" or "negbin" => Likelihood.NegativeBinomial,
                _ => throw ArgumentText.Wrong(
                    $"--likelihood must be least-squares, poisson or negative-binomial, not '{call.GetValue(_likelihood)}'."
                ),
            },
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
