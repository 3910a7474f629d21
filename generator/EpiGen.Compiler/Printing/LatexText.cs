using System.Globalization;
using System.Text;

namespace EpiGen.Compiler.Printing;

/// <summary>Makes any text safe to typeset as text.</summary>
/// <remarks>Characters beyond ASCII stay as they are, so the source reads well. A document declares those that pdfLaTeX lacks.</remarks>
internal static class LatexText
{
    // A table's cell cannot run over a page, and TeX limits the length of a line.
    private const int Longest = 2500;
    private const int LongestUnbrokenWord = 20;

    private const string CombiningMarks =
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030A\u030B\u030C\u0323\u0327\u0331";
    private const string AccentCommands = "`'^~=u.\"rHvdcb";

    public static string Escape(string text)
    {
        if (text.Length > Longest)
        {
            int kept = char.IsHighSurrogate(text[Longest - 1]) ? Longest - 1 : Longest;
            return $@"{Escape(text.Substring(0, kept))} [\dots{{}} and {(text.Length - kept).ToString(CultureInfo.InvariantCulture)} more characters]";
        }

        return string.Join(" ", text.Split(' ', '\t', '\r', '\n').Select(EscapeWord));
    }

    /// <summary>A letter with the accent that a combining mark stands for; null if LaTeX has no such accent.</summary>
    public static string? Accented(string letter, char mark) =>
        CombiningMarks.IndexOf(mark) is >= 0 and int index ? $@"\{AccentCommands[index]}{{{letter}}}" : null;

    private static string EscapeWord(string word)
    {
        var tex = new StringBuilder();
        for (int i = 0, unbroken = 0; i < word.Length; i++, unbroken++)
        {
            if (word.Length > LongestUnbrokenWord && i > 0 && (unbroken >= 8 || word[i - 1] is '/' or '_'))
            {
                tex.Append(@"\allowbreak{}");
                unbroken = 0;
            }

            char next = i + 1 < word.Length ? word[i + 1] : ' ';
            if (char.IsSurrogatePair(word[i], next))
                tex.Append(word, i++, 2);
            else if (word[i] < 128 && char.IsLetter(word[i]) && Accented(word[i].ToString(), next) is { } accented)
                (tex, i) = (tex.Append(accented), i + 1);
            else
                tex.Append(EscapeCharacter(word[i], next));
        }

        return tex.ToString();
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
