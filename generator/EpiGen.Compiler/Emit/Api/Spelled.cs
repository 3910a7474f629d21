namespace EpiGen.Compiler.Emit.Api;

/// <summary>
/// Types as the public class must spell them. It stands in the user's namespace, where any short name may mean
/// something else.
/// </summary>
internal static class Spelled
{
    /// <summary>Where the kernels stand. They are local to their file, so every model uses the same name.</summary>
    public const string KernelNamespace = "EpiGen.Generated";

    public const string KernelType = $"global::{KernelNamespace}.Equations";
    public const string Services = "global::EpiGen.CompilerServices";
    public const string Records = $"{Services}.Records";
    public const string Read = $"{Services}.GeneratedModel.Read";
    public const string Fill = $"{Services}.GeneratedModel.Write";
    public const string Span = "global::System.Span";
    public const string ReadOnlySpan = "global::System.ReadOnlySpan";
}
