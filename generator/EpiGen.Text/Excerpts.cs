namespace EpiGen.Text;

internal static class Excerpts
{
    /// <summary>The text, cut to at most this many characters with an ellipsis where it is longer.</summary>
    public static string ShortenedTo(this string text, int most) =>
        text.Length <= most ? text : text.Substring(0, most - 1) + "…";
}
