namespace EpiGen.Claims;

/// <summary>A theorem of the checker in words: its gist, and the paragraphs that show what it rests on.</summary>
internal sealed record Argument(Prose Gist, ImmutableArray<Prose> Steps)
{
    /// <param name="steps">Those that are null are left out.</param>
    public static Argument Of(Prose gist, params Prose?[] steps) => new(gist, [.. steps.OfType<Prose>()]);
}
