namespace EpiGen.Compiler.Emit.Operations;

/// <summary>What the kernels call their arguments. The names are long, so that the short ones are left to the modeller.</summary>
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
            _ => "dParameters",
        };
}
