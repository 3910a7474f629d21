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
        int end = Key.Length == 0 ? 0 : 1;
        while (end < Key.Length && Key[end] != '_' && !char.IsDigit(Key[end]))
            end++;
        bool hasSubscript = Key.Substring(end).Trim('_').Length > 0;
        Stem = hasSubscript ? Key.Substring(0, end) : Key;
        Subscript = hasSubscript ? Key.Substring(Key[end] == '_' ? end + 1 : end) : "";
    }

    /// <summary>The spelling that outputs print: <c>β₁</c>, <c>beta_hv</c>.</summary>
    public string Text { get; }

    /// <summary>Equal for two spellings of one name: <c>β1</c>, <c>β_hv</c>.</summary>
    public string Key { get; }

    /// <summary>
    /// The letters before any digit or underscore, with a spelled Greek letter as that letter: <c>β</c>, <c>Sh</c>, <c>lam</c>.
    /// </summary>
    public string Stem { get; }

    /// <summary>The rest, in plain characters: <c>1</c>, <c>hv</c>, <c>1h</c>; or empty. It may hold further underscores.</summary>
    public string Subscript { get; }

    /// <summary>Turns spelled Greek letters into Greek ones, and drops an underscore between a letter and a digit.</summary>
    public static string KeyOf(string letters)
    {
        var key = new StringBuilder(letters.Length);
        for (int i = 0; i < letters.Length; )
        {
            int start = i;
            while (i < letters.Length && letters[i] != '_' && !char.IsDigit(letters[i]))
                i++;
            if (i == start)
            {
                key.Append(letters[i++]);
                continue;
            }

            if (
                i - start is > 1 and <= GreekLetters.LongestName
                && GreekLetters.FromName(letters.Substring(start, i - start)) is { } greek
            )
                key.Append(greek);
            else
                key.Append(letters, start, i - start);
            if (i + 1 < letters.Length && letters[i] == '_' && char.IsDigit(letters[i + 1]))
                i++;
        }

        return key.ToString();
    }

    public override string ToString() => Text;
}
