namespace EpiGen.Text;

/// <summary>Finds what a mistyped word was meant to be.</summary>
internal static class Spelling
{
    // An insertion, a deletion, a change or a swap, and a mere change of case.
    private const int EditCost = 2;
    private const int CaseCost = 1;

    // Greek and Cyrillic letters, and in the same order the Latin letters that they look like.
    private const string Foreign = "ΑΒΕΖΗΙΚΜΝΟΡΤΥΧαβγεηικμνορτυχωАВЕКМНОРСТХЅІЈаеорсухѕіјкßϐ";
    private const string Latin = "ABEZHIKMNOPTYXaByenikuvoptuxwABEKMHOPCTXSIJaeopcyxsijkBB";

    /// <summary>The nearest candidate, if it is near enough to be a slip; the first wins a tie.</summary>
    public static string? Nearest(string word, IEnumerable<string> candidates)
    {
        string? best = null;
        int allowed = word.Length switch
        {
            1 => CaseCost,
            < 6 => EditCost,
            _ => 2 * EditCost,
        };
        int bound = allowed + 1;
        foreach (string candidate in candidates)
        {
            if (EditCost * Math.Abs(candidate.Length - word.Length) >= bound)
                continue;
            int distance = Distance(word, candidate, bound);
            if (distance >= bound)
                continue;
            best = candidate;
            bound = distance;
        }

        return best;
    }

    /// <summary>Equal for words that look alike in print though their letters come from different alphabets.</summary>
    public static string Appearance(string word) => string.Concat(word.Select(LatinLookAlike));

    /// <summary>A letter with its alphabet and code point, such as <c>Greek 'ν' (U+03BD)</c>.</summary>
    public static string Describe(char letter)
    {
        string alphabet = letter switch
        {
            < '\u0370' => "Latin",
            < '\u0400' => "Greek",
            _ => "Cyrillic",
        };
        return $"{alphabet} '{letter}' (U+{(int)letter:X4})";
    }

    private static char LatinLookAlike(char letter)
    {
        int index = Foreign.IndexOf(letter);
        return index < 0 ? letter : Latin[index];
    }

    /// <summary>
    /// The edit distance with swaps of neighbours, from the last three rows of its table. Stops once it cannot be
    /// below the bound.
    /// </summary>
    private static int Distance(string a, string b, int bound)
    {
        int[] older = new int[b.Length + 1];
        int[] previous = new int[b.Length + 1];
        int[] current = [.. Enumerable.Range(0, b.Length + 1).Select(j => EditCost * j)];
        for (int i = 1; i <= a.Length; i++)
        {
            (older, previous, current) = (previous, current, older);
            current[0] = EditCost * i;
            int least = current[0];
            for (int j = 1; j <= b.Length; j++)
            {
                int byChange = previous[j - 1] + CostOfChange(a[i - 1], b[j - 1]);
                int byInsertionOrDeletion = Math.Min(previous[j], current[j - 1]) + EditCost;
                current[j] = Math.Min(byChange, byInsertionOrDeletion);
                bool isSwap = i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1];
                if (isSwap)
                    current[j] = Math.Min(current[j], older[j - 2] + EditCost);
                least = Math.Min(least, current[j]);
            }

            if (least >= bound)
                return bound;
        }

        return current[b.Length];
    }

    private static int CostOfChange(char from, char to)
    {
        if (from == to)
            return 0;
        return char.ToUpperInvariant(from) == char.ToUpperInvariant(to) ? CaseCost : EditCost;
    }
}
