using EpiGen.Language.Binding.Names;

namespace EpiGen.Language.Syntax;

/// <summary>Guesses what is declared from tokens alone, where the parser cannot tell yet, or has given up.</summary>
internal static class LikelyNames
{
    // In tokens: how far an equals sign can be from a name that it declares.
    private const int ReachOfDerivative = 10;
    private const int ReachOfName = 9;

    // The state of dX, d2X or the αX of D^αX.
    private const int LongestPrefix = 2;

    /// <summary>
    /// Keywords and headings yield to declarations, which are therefore needed before parsing. Their left sides are
    /// plain enough to spot.
    /// </summary>
    public static IEnumerable<string> Declared(List<Token> tokens)
    {
        for (int i = 0; i + 1 < tokens.Count; i++)
        {
            var word = tokens[i];
            var next = tokens[i + 1];
            bool isDivisor = i > 0 && tokens[i - 1].Kind == TokenKind.Slash;
            if (word.Kind != TokenKind.Word || isDivisor)
                continue;

            // An x that is anything but the sign in 2 x 10^3 is a name: an argument or an index, perhaps.
            bool isLoneX = word.Is("x") && next.Text != "10";
            if (isLoneX || next.Kind is TokenKind.Equals or TokenKind.Prime)
                yield return word.Text;
            else if (word.Text is ['d', _, ..] && IsDifferentiated(tokens, i))
                yield return word.Text.Substring(1);
        }
    }

    /// <summary>The words that an unreadable statement may have meant to declare.</summary>
    public static IEnumerable<string> Doubtful(List<Token> statement)
    {
        int firstEquals = statement.FindIndex(IsEquals);
        for (int i = 0; i < statement.Count; i++)
        {
            if (statement[i].Kind != TokenKind.Word)
                continue;
            bool isOnRightSide = firstEquals >= 0 && i > firstEquals;
            int reach = Math.Min(ReachOfName, statement.Count - i);
            if (isOnRightSide && statement.FindIndex(i, reach, IsEquals) < 0)
                continue;

            string letters = statement[i].Text;
            for (int skipped = 0; skipped <= LongestPrefix && skipped < letters.Length; skipped++)
                yield return letters.Substring(skipped);
        }
    }

    private static bool IsEquals(Token token) => token.Kind == TokenKind.Equals;

    /// <summary>Whether <c>dt</c> and then an equals sign follow closely on the same line.</summary>
    private static bool IsDifferentiated(List<Token> tokens, int index)
    {
        bool hasDt = false;
        int last = Math.Min(index + ReachOfDerivative, tokens.Count - 1);
        for (int i = index + 1; i <= last && tokens[i].Kind != TokenKind.LineBreak; i++)
        {
            if (IsEquals(tokens[i]))
                return hasDt;
            hasDt |= tokens[i].Is("dt");
        }

        return false;
    }
}
