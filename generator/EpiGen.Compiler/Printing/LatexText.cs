using System.Globalization;
using System.Text;

namespace EpiGen.Compiler.Printing;

/// <summary>Makes any text safe to typeset as text.</summary>
/// <remarks>
/// Characters beyond ASCII stay as they are, so the source reads well. A document declares those that pdfLaTeX lacks.
/// </remarks>
internal static class LatexText
{
    // A table's cell cannot run over a page, and TeX limits the length of a line.
    private const int Longest = 2500;
    private const int LongestUnbrokenWord = 20;
    private const int LongestPartOfWord = 8;

    private const string CombiningMarks =
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030A\u030B\u030C\u0323\u0327\u0331";
    private const string AccentCommands = "`'^~=u.\"rHvdcb";

    public static string Escape(string text)
    {
        if (text.Length > Longest)
        {
            int kept = char.IsHighSurrogate(text[Longest - 1]) ? Longest - 1 : Longest;
            string omitted = (text.Length - kept).ToString(CultureInfo.InvariantCulture);
            return $@"{Escape(text.Substring(0, kept))} [\dots{{}} and {omitted} more characters]";
        }

        return string.Join(" ", text.Split(' ', '\t', '\r', '\n').Select(EscapeWord));
    }

    private static string EscapeWord(string word)
    {
        var tex = new StringBuilder();
        int unbroken = 0;
        int i = 0;
        while (i < word.Length)
        {
            bool mayBreak = i > 0 && (unbroken >= LongestPartOfWord || word[i - 1] is '/' or '_');
            if (word.Length > LongestUnbrokenWord && mayBreak)
            {
                tex.Append(@"\allowbreak{}");
                unbroken = 0;
            }

            char next = i + 1 < word.Length ? word[i + 1] : ' ';
            string? pair = EscapePair(word[i], next);
            tex.Append(pair ?? EscapeCharacter(word[i], next));
            i += pair is null ? 1 : 2;
            unbroken++;
        }

        return tex.ToString();
    }

    /// <summary>A surrogate pair, or a letter with a combining mark that LaTeX has an accent for; else null.</summary>
    private static string? EscapePair(char first, char second)
    {
        if (char.IsSurrogatePair(first, second))
            return $"{first}{second}";
        int accent = CombiningMarks.IndexOf(second);
        bool isLatinLetter = first < 128 && char.IsLetter(first);
        return isLatinLetter && accent >= 0 ? $@"\{AccentCommands[accent]}{{{first}}}" : null;
    }

    private static string EscapeCharacter(char c, char next) =>
        c switch
        {
            '%' or '&' or '#' or '_' or '$' or '{' or '}' => @"\" + c,
            '\\' => @"\textbackslash{}",
            '^' => @"\textasciicircum{}",
            '~' => @"\textasciitilde{}",
            '<' => @"\textless{}",
            '>' => @"\textgreater{}",
            '|' => @"\textbar{}",
            '`' => @"\textasciigrave{}",
            '"' => @"\UseTextSymbol{T1}{\textquotedbl}",

            // After \\ or \item these would be read as arguments.
            '[' or ']' or '*' => $"{{{c}}}",

            // Two of these would join into a dash or a quotation mark.
            '-' or '\'' or ',' when next == c => c + "{}",
            _ when char.IsControl(c) || char.IsSurrogate(c) || c >= '\uFFFE' => $"{{[}}U+{(int)c:X4}{{]}}",
            _ => c.ToString(),
        };
}
