using System.Globalization;
using System.Text.RegularExpressions;
using EpiGen.Sweeps;

namespace EpiGen.Cli.Experiments;

/// <summary>Reads the values of <c>--vary</c>, <c>--output</c> and <c>--shard</c>.</summary>
internal static partial class SweepText
{
    private static readonly (string Function, OutcomeKind Kind)[] Functions =
    [
        ("peak", OutcomeKind.Peak),
        ("peak_time", OutcomeKind.PeakTime),
        ("final", OutcomeKind.Final),
        ("initial", OutcomeKind.Initial),
    ];

    /// <summary>Splits <c>β=0.1,0.2,γ=0..1</c> at each comma that a new name follows.</summary>
    public static IEnumerable<string> Factors(string text)
    {
        var factors = new List<string>();
        foreach (string item in ArgumentText.Items(text))
        {
            if (factors.Count == 0 || item.Contains('='))
                factors.Add(item);
            else
                factors[^1] += $",{item}";
        }

        return factors;
    }

    public static (string Name, Values Values) Factor(string text, int? grid, ModelRequest request)
    {
        string context = $"--vary {text}";
        if (ArgumentText.Assignment(text) is not ([_, ..] spelling, [_, ..] written))
            throw ArgumentText.Wrong(
                $"{context}: give a range (β=0.1..0.9), a logarithmic range (β=log:0.01..1) or a list (β=0.1,0.2,0.4)."
            );

        string[] names = request.Parameters(spelling, "--vary");
        if (names.Length > 1)
            throw ArgumentText.Wrong(
                $"{context}: {spelling} has {names.Length} members. Vary one, such as '{names[0]}', or scale them all by a parameter."
            );

        bool logarithmic = written.StartsWith("log:", StringComparison.OrdinalIgnoreCase);
        try
        {
            Values values = ArgumentText.Range(logarithmic ? written[4..] : written, context) is var (lower, upper)
                ? logarithmic
                    ? Values.LogBetween(lower, upper)
                    : Values.Between(lower, upper)
                : Values.List([.. written.Split(',').Select(item => ArgumentText.Number(item, context))]);
            return (names[0], grid is { } count ? values.Grid(count) : values);
        }
        catch (ArgumentException error)
        {
            throw ArgumentText.Wrong($"{context}: {error.Message}");
        }
    }

    public static Outcome Outcome(string text, ModelRequest request)
    {
        if (text is "R0" or "R₀" or "R_0" or "ℛ₀" or "reproduction_number" && !request.Declares(text))
            return new Outcome(text, OutcomeKind.R0);

        foreach ((string function, OutcomeKind kind) in Functions)
        {
            if (ArgumentText.ArgumentOf(function, text) is [_, ..] inner && !Quantity().IsMatch(inner))
                return new Outcome(text, kind, request.Output(inner));
        }

        if (text.Length == 0 || Quantity().IsMatch(text))
            throw ArgumentText.Wrong(
                $"--output '{text}': peak, peak_time, final and initial must enclose the whole expression, as in 'peak(100I/N)'."
            );

        int output = request.Output(text);
        return request.Changes(output)
            ? throw ArgumentText.Wrong(
                $"--output '{text}' changes during a run. Ask for 'peak({text})', 'peak_time({text})' or 'final({text})', or for --bands."
            )
            : new Outcome(text, OutcomeKind.Initial, output);
    }

    public static Shard Shard(string? text)
    {
        static int Whole(string digits) =>
            int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int value) ? value : -1;
        return text is null ? default
            : text.Split('/').Select(Whole).ToArray() is [>= 0 and var index, var count] && index < count
                ? new Shard(index, count)
            : throw ArgumentText.Wrong($"--shard must be I/N with I from 0 to N − 1, as in 0/4, not '{text}'.");
    }

    [GeneratedRegex(@"(?<![\p{L}_])(peak|peak_time|final|initial)\s*\(")]
    private static partial Regex Quantity();
}
