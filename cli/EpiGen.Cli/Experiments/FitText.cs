using EpiGen.Cli.Hosting;
using EpiGen.Fitting;

namespace EpiGen.Cli.Experiments;

/// <summary>A parameter to estimate, named before the model is loaded.</summary>
internal sealed record FreeParameter(string Name, (double Lower, double Upper)? Bounds)
{
    public Unknown In(OdeModel model) => new(model.FindParameter(Name), false, Bounds?.Lower, Bounds?.Upper);
}

/// <summary>Reads the values of <c>--observe</c>, <c>--free</c> and <c>--likelihood</c>.</summary>
internal static class FitText
{
    public static Observation[] Observations(IEnumerable<string> values, ModelRequest request) =>
        [.. values.SelectMany(SplitObservations).Select(text => ObservationOf(text, request))];

    public static List<FreeParameter> FreeParameters(IEnumerable<string> values, ModelRequest request)
    {
        List<FreeParameter> free = [];
        foreach (string text in values.SelectMany(ArgumentText.Items))
        {
            (string name, string? range) = ArgumentText.Assignment(text);
            (double, double)? bounds = range is null ? null : BoundsOf(name, range, $"--free {text}");
            foreach (string parameter in request.Parameters(name, "--free"))
                free.Add(new FreeParameter(parameter, bounds));
        }

        return free;
    }

    public static Likelihood LikelihoodOf(string? name)
    {
        string? letters = name?.ToLowerInvariant().Replace("-", "").Replace("_", "");
        return letters switch
        {
            null or "leastsquares" or "normal" or "gaussian" => Likelihood.LeastSquares,
            "poisson" => Likelihood.Poisson,
            "negativebinomial" or "negbin" => Likelihood.NegativeBinomial,
            _ => throw CommandException.WrongCall(
                $"--likelihood must be least-squares, poisson or negative-binomial, not '{name}'."
            ),
        };
    }

    /// <summary>Commas separate several observations, unless they belong to a column's name.</summary>
    private static List<string> SplitObservations(string text)
    {
        List<string> items = ArgumentText.Items(text);
        bool areAllAssignments = items.TrueForAll(item => ArgumentText.Assignment(item).Value is not null);
        return areAllAssignments ? items : [text];
    }

    private static Observation ObservationOf(string text, ModelRequest request)
    {
        (string column, string? expression) = ArgumentText.Assignment(text);
        if (column.Length == 0 || string.IsNullOrEmpty(expression))
        {
            throw CommandException.WrongCall(
                $"--observe '{text}' must say what a column measures, as in in_bed=I or 'cases=incidence(λS)'."
            );
        }

        if (ArgumentText.ArgumentOf("incidence", expression) is { } rate)
            return new Observation(column, request.Output(rate), IsIncidence: true);
        if (expression.Contains("incidence(", StringComparison.Ordinal) && !request.Declares("incidence"))
        {
            throw CommandException.WrongCall(
                $"--observe '{text}': incidence(…) must enclose the whole expression, as in 'cases=incidence(ρλS)'."
            );
        }

        return new Observation(column, request.Output(expression), IsIncidence: false);
    }

    private static (double Lower, double Upper) BoundsOf(string name, string range, string context) =>
        ArgumentText.Range(range, context)
        ?? throw CommandException.WrongCall(
            $"{context}: bounds are written {name}=0.1..0.9. --set gives a first guess."
        );
}
