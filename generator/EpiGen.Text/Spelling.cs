namespace EpiGen.Text;

/// <summary>Finds what a mistyped word was meant to be.</summary>
internal static class Spelling
{
    // Greek and Cyrillic letters, and in the same order the Latin letters that they look like.
    private const string Foreign = "ΑΒΕΖΗΙΚΜΝΟΡΤΥΧαβγεηικμνορτυχωАВЕКМНОРСТХЅІЈаеорсухѕіјкßϐ";
    private const string Latin = "ABEZHIKMNOPTYXaByenikuvoptuxwABEKMHOPCTXSIJaeopcyxsijkBB";

    /// <summary>The nearest candidate, if it is near enough to be a slip; the first wins a tie.</summary>
    public static string? Nearest(string word, IEnumerable<string> candidates)
    {
        string? best = null;
        int least = word.Length switch
        {
            1 => 2,
            < 6 => 3,
            _ => 5,
        };
        foreach (string candidate in candidates)
        {
            if (
                2 * Math.Abs(candidate.Length - word.Length) < least
                && Distance(word, candidate, least) is var distance
                && distance < least
            )
                (best, least) = (candidate, distance);
        }

        return best;
    }

    /// <summary>Equal for words that look alike in print though their letters come from different alphabets.</summary>
    public static string Appearance(string word) =>
        string.Concat(word.Select(c => Foreign.IndexOf(c) is >= 0 and var i ? Latin[i] : c));

    /// <summary>A letter with its alphabet and code point, such as <c>Greek 'ν' (U+03BD)</c>.</summary>
    public static string Describe(char letter) =>
        $"{letter switch { < '\u0370' => "Latin", < '\u0400' => "Greek", _ => "Cyrillic" }} '{letter}' (U+{(int)letter:X4})";

    // An insertion, a deletion, a change or a swap costs 2, and a change of case 1. Stops once it cannot be below the bound.
    private static int Distance(string a, string b, int bound)
    {
        int[] older = new int[b.Length + 1],
            previous = new int[b.Length + 1],
            current = [.. Enumerable.Range(0, b.Length + 1).Select(j => 2 * j)];
        for (int i = 1; i <= a.Length; i++)
        {
            (older, previous, current) = (previous, current, older);
            int least = current[0] = 2 * i;
            for (int j = 1; j <= b.Length; j++)
            {
                int change =
                    a[i - 1] == b[j - 1] ? 0
                    : char.ToUpperInvariant(a[i - 1]) == char.ToUpperInvariant(b[j - 1]) ? 1
                    : 2;
                current[j] = Math.Min(previous[j - 1] + change, Math.Min(previous[j], current[j - 1]) + 2);
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    current[j] = Math.Min(current[j], older[j - 2] + 2);
                least = Math.Min(least, current[j]);
            }

            if (least >= bound)
                return bound;
        }

        return current[b.Length];
    }
}
