namespace EpiGen.Text;

/// <summary>
/// Script letters such as <c>\mathcal{N}</c> in the keys of names. Unicode has most of them only as pairs of
/// characters, so a key holds the full-width letter instead. No file can: <see cref="PlainText"/> folds those away.
/// </summary>
internal static class ScriptLetters
{
    private const int Offset = 'Ａ' - 'A';

    public static bool IsScript(char letter) => letter is (>= 'Ａ' and <= 'Ｚ') or (>= 'ａ' and <= 'ｚ');

    /// <summary>The script form of a Latin letter. Any other character stays.</summary>
    public static char Of(char letter) =>
        letter is (>= 'A' and <= 'Z') or (>= 'a' and <= 'z') ? (char)(letter + Offset) : letter;

    public static char Plain(char letter) => IsScript(letter) ? (char)(letter - Offset) : letter;

    /// <summary>Whether a text starts with one of Unicode's script letters, plain or bold.</summary>
    public static bool StartsWithUnicodeScript(string text) => text is ['\uD835', >= '\uDC9C' and <= '\uDD03', ..];

    /// <summary>
    /// A key without the forms that only matter where two names differ by them: ϕ is φ, and script N is N.
    /// </summary>
    public static string WithoutVariants(string key) =>
        string.Concat(key.Select(letter => Plain(GreekLetters.WithoutVariant(letter))));
}
