using System.Globalization;

namespace EpiGen.Kernels;

/// <summary>An element of one of a kernel's spans, or without an index one of its numbers.</summary>
internal readonly record struct Slot(string Argument, int? Index = null)
{
    public override string ToString() =>
        Index is { } index ? $"{Argument}[{index.ToString(CultureInfo.InvariantCulture)}]" : Argument;
}

/// <summary>
/// What the kernels call their arguments. The names are long, so that the short ones are left to the modeller.
/// </summary>
internal static class Arguments
{
    public const string Time = "t";
    public const string States = "states";
    public const string Parameters = "parameters";
    public const string Constants = "constants";
    public const string Weights = "weights";
    public const string Rates = "rates";
    public const string Results = "results";

    /// <summary>The argument that holds the change of another along a direction.</summary>
    public static string ChangeOf(string argument) =>
        argument switch
        {
            Time => "dt",
            States => "dStates",
            Parameters => "dParameters",
            _ => throw new ArgumentException($"A direction does not change {argument}.", nameof(argument)),
        };
}
