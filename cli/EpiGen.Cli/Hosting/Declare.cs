using System.CommandLine;

namespace EpiGen.Cli.Hosting;

/// <summary>
/// The kinds of option that the commands have. A help name is what stands for the value in <c>--help</c>.
/// </summary>
internal static class Declare
{
    // Whole numbers up to here are exact in a double.
    private const double LargestCount = 1e15;

    public static Option<bool> Flag(string name, string description) => new(name) { Description = description };

    public static Option<string> Text(string name, string helpName, string description) =>
        new(name) { HelpName = helpName, Description = description };

    public static Option<string[]> Repeated(string name, string helpName, string description) =>
        new(name) { HelpName = helpName, Description = description };

    public static NumberOption Positive(string name, string helpName, string description) =>
        new(name, helpName, description, x => x > 0, "a positive number");

    public static NumberOption Nonnegative(string name, string helpName, string description) =>
        new(name, helpName, description, x => x >= 0, "a number, 0 or more");

    public static NumberOption RelativeTolerance(string description) =>
        new("--rtol", "X", description, x => x is >= 1e-14 and <= 0.1, "a number from 1e-14 to 0.1");

    public static NumberOption Count(
        string name,
        string helpName,
        string description,
        double least,
        double most = LargestCount
    )
    {
        string expected =
            most < LargestCount ? $"a whole number from {least} to {most}" : $"a whole number, {least} or more";
        return new NumberOption(name, helpName, description, IsValid, expected);

        bool IsValid(double n) => n >= least && n <= most && double.IsInteger(n);
    }

    public static Option<T> AsRequired<T>(this Option<T> option)
    {
        option.Required = true;
        return option;
    }
}
