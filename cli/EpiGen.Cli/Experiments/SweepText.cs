using System.Globalization;
using System.Text.RegularExpressions;
using EpiGen.Cli.Hosting;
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
        (string spelling, string? written) = ArgumentText.Assignment(text);
        if (spelling.Length == 0 || string.IsNullOrEmpty(written))
        {
            throw CommandException.WrongCall(
                $"{context}: give a range (β=0.1..0.9), a logarithmic range (β=log:0.01..1) or a list (β=0.1,0.2,0.4)."
            );
        }

        string[] names = request.Parameters(spelling, "--vary");
        if (names.Length > 1)
        {
            throw CommandException.WrongCall(
                $"{context}: {spelling} has {names.Length} members. "
                    + $"Vary one, such as '{names[0]}', or scale them all by a parameter."
            );
        }

        try
        {
            Values values = ValuesOf(written, context);
            return (names[0], grid is { } count ? values.Grid(count) : values);
        }
        catch (ArgumentException error)
        {
            throw CommandException.WrongCall($"{context}: {error.Message}");
        }
    }

    public static Outcome Outcome(string text, ModelRequest request)
    {
        bool spellsR0 = text is "R0" or "R₀" or "R_0" or "ℛ₀" or "reproduction_number";
        if (spellsR0 && !request.Declares(text))
            return new Outcome(text, OutcomeKind.R0);

        foreach ((string function, OutcomeKind kind) in Functions)
        {
            string? inner = ArgumentText.ArgumentOf(function, text);
            if (!string.IsNullOrEmpty(inner) && !CallOfFunction().IsMatch(inner))
                return new Outcome(text, kind, request.Output(inner));
        }

        if (text.Length == 0 || CallOfFunction().IsMatch(text))
        {
            throw CommandException.WrongCall(
                $"--output '{text}': peak, peak_time, final and initial must enclose the whole expression, "
                    + "as in 'peak(100I/N)'."
            );
        }

        int output = request.Output(text);
        if (request.Changes(output))
        {
            throw CommandException.WrongCall(
                $"--output '{text}' changes during a run. "
                    + $"Ask for 'peak({text})', 'peak_time({text})' or 'final({text})', or for --bands."
            );
        }

        return new Outcome(text, OutcomeKind.Initial, output);
    }

    public static Shard Shard(string text)
    {
        int?[] numbers = [.. text.Split('/').Select(WholeNumber)];
        if (numbers is [{ } index, { } count] && index < count)
            return new Shard(index, count);
        throw CommandException.WrongCall($"--shard must be I/N with I from 0 to N − 1, as in 0/4, not '{text}'.");
    }

    private static Values ValuesOf(string written, string context)
    {
        const string LogPrefix = "log:";
        bool isLogarithmic = written.StartsWith(LogPrefix, StringComparison.OrdinalIgnoreCase);
        string range = isLogarithmic ? written[LogPrefix.Length..] : written;
        if (ArgumentText.Range(range, context) is var (lower, upper))
            return isLogarithmic ? Values.LogBetween(lower, upper) : Values.Between(lower, upper);
        return Values.List([.. written.Split(',').Select(item => ArgumentText.Number(item, context))]);
    }

    private static int? WholeNumber(string digits) =>
        int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int value) ? value : null;

    [GeneratedRegex(@"(?<![\p{L}_])(peak|peak_time|final|initial)\s*\(")]
    private static partial Regex CallOfFunction();
}
