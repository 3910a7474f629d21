using EpiGen.Systems;
using EpiGen.Text;

namespace EpiGen.Kernels;

/// <summary>The modeller's name for a value, and the equation to quote above it.</summary>
internal sealed record Label(string Name, string? Comment = null)
{
    private const int LongestQuote = 400;

    /// <summary>The equation of a state or a definition; null where no file gives one.</summary>
    public static string? Quote(Variable variable)
    {
        if (variable.Origin is null)
            return null;

        // The members of an array share one equation, so it does not say which is meant.
        string equation = variable.Origin.Text.ShortenedTo(LongestQuote);
        return variable.Array is null ? equation : $"{variable.Text}: {equation}";
    }
}
