using System.Text;

namespace EpiGen.Text;

/// <summary>A name as declared, with the form that all of its spellings share.</summary>
internal sealed class Name
{
    /// <param name="text">The spelling that outputs print.</param>
    /// <param name="letters">The same in plain letters, digits and underscores.</param>
    public Name(string text, string letters)
    {
        Text = text;
        Key = KeyOf(letters);
        int end = EndOfLetters(Key, Math.Min(1, Key.Length));
        bool hasSubscript = Key.Substring(end).Trim('_').Length > 0;
        Stem = hasSubscript ? Key.Substring(0, end) : Key;
        Subscript = "";
        if (hasSubscript)
            Subscript = Key.Substring(Key[end] == '_' ? end + 1 : end);
    }

    /// <summary>The spelling that outputs print: <c>β₁</c>, <c>beta_hv</c>.</summary>
    public string Text { get; }

    /// <summary>Equal for two spellings of one name: <c>β1</c>, <c>β_hv</c>.</summary>
    public string Key { get; }

    /// <summary>
    /// The letters before any digit or underscore, with a spelled Greek letter as that letter: <c>β</c>, <c>Sh</c>,
    /// <c>lam</c>.
    /// </summary>
    public string Stem { get; }

    /// <summary>
    /// The rest, in plain characters: <c>1</c>, <c>hv</c>, <c>1h</c>; or empty. It may hold further underscores.
    /// </summary>
    public string Subscript { get; }

    /// <summary>
    /// Turns spelled Greek letters into Greek ones, and drops an underscore between a letter and a digit.
    /// </summary>
    public static string KeyOf(string letters)
    {
        var key = new StringBuilder(letters.Length);
        int start = 0;
        while (start < letters.Length)
        {
            int end = EndOfLetters(letters, start);
            if (end == start)
            {
                key.Append(letters[start]);
                start++;
                continue;
            }

            if (SpelledLetter(letters, start, end - start) is { } greek)
                key.Append(greek);
            else
                key.Append(letters, start, end - start);
            bool dropsUnderscore = end + 1 < letters.Length && letters[end] == '_' && char.IsDigit(letters[end + 1]);
            start = dropsUnderscore ? end + 1 : end;
        }

        return key.ToString();
    }

    public override string ToString() => Text;

    /// <summary>The position of the next digit or underscore, or the end.</summary>
    private static int EndOfLetters(string text, int start)
    {
        int end = start;
        while (end < text.Length && text[end] != '_' && !char.IsDigit(text[end]))
            end++;
        return end;
    }

    private static char? SpelledLetter(string text, int start, int length) =>
        length is > 1 and <= GreekLetters.LongestName ? GreekLetters.FromName(text.Substring(start, length)) : null;
}
