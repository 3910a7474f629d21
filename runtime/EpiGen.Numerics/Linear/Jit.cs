using System.Runtime.CompilerServices;

namespace EpiGen.Numerics.Linear;

internal static class Jit
{
    /// <summary>The option of that name, which netstandard2.0 lacks and the .NET Framework ignores.</summary>
    public const MethodImplOptions AggressiveOptimization = (MethodImplOptions)512;
}
