namespace EpiGen.Compiler.Emit.Equations;

/// <summary>Pieces of the methods of the runtime's <c>IEquations</c>.</summary>
internal static class Signatures
{
    public const string Parameters = "ReadOnlySpan<double> parameters";
    public const string Constants = "ReadOnlySpan<double> constants";
    public const string Point = $"double t, ReadOnlySpan<double> states, {Parameters}, {Constants}";
    public const string ParameterChanges = "ReadOnlySpan<double> dParameters";
    public const string Direction = "in Direction direction";
    public const string Results = "Span<double> results";

    /// <summary>Opens a method that is given a <see cref="Direction"/>.</summary>
    public const string ReadDirection =
        "double dt = direction.T;\nReadOnlySpan<double> dStates = direction.Y, dParameters = direction.P;";
}
