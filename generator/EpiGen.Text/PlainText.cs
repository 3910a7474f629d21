using System.Globalization;
using System.Text;

namespace EpiGen.Text;

/// <summary>
/// Text with the typographic forms of PDFs and word processors replaced by plain ones, and the way back to the
/// original.
/// </summary>
internal sealed class PlainText
{
    private const char Dropped = '\0';

    // Adobe's Symbol encoding, which Word and many PDFs store at U+F000 plus the code.
    private const int SymbolOffset = 0xF000;
    private const string SymbolCapitals = "ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ";
    private const string SymbolSmall = "αβχδεφγηιϕκλμνοπθρστυϖωξψζ";
    private const string SymbolSignCodes =
        "\uF0A2\uF0A3\uF0A4\uF0A5\uF0B1\uF0B3\uF0B4\uF0B6\uF0B7\uF0B8\uF0B9\uF0BB\uF0CE\uF0D1\uF0D6\uF0D7";
    private const string SymbolSigns = "'≤/∞±≥×∂*/≠≈∈∇√*";

    // The block from U+1D400: thirteen Latin alphabets, five Greek ones and five sets of digits.
    private const char MathematicalHighSurrogate = '\uD835';
    private const char FirstLowSurrogate = '\uDC00';
    private const int EndOfLatin = 0x2A4;
    private const int StartOfGreek = 0x2A8;
    private const int EndOfGreek = 0x3CA;
    private const int StartOfDigits = 0x3CE;
    private const string MathematicalLatin = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";

    // The order of each of the five Greek alphabets in the block of mathematical letters.
    private const string MathematicalGreek = "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΘΣΤΥΦΧΨΩ∇αβγδεζηθικλμνξοπρςστυφχψω∂ϵϑϰϕϱϖ";

    private readonly List<int> _offsets;

    public PlainText(string text, TextSpan span)
    {
        var plain = new StringBuilder(span.Length);
        _offsets = new List<int>(span.Length + 1);
        void Append(char c, int offset)
        {
            plain.Append(c);
            _offsets.Add(offset);
        }

        int i = span.Start;
        while (i < span.End)
        {
            char? mathematical = i + 1 < span.End ? Mathematical(text[i], text[i + 1]) : null;
            char c = mathematical ?? Fold(text[i]);
            if (c is >= 'ﬀ' and <= 'ﬂ')
            {
                Append('f', i);
                Append("fil"[c - 'ﬀ'], i);
            }
            else if (c != Dropped)
            {
                Append(c, i);
            }

            i += mathematical is null ? 1 : 2;
        }

        _offsets.Add(span.End);
        Characters = plain.ToString();
    }

    /// <summary>The plain text, in which every line break is <c>\n</c> and every other space is U+0020.</summary>
    public string Characters { get; }

    public int OffsetOf(int index) => _offsets[index];

    public TextSpan SpanOf(int start, int end) => TextSpan.FromBounds(_offsets[start], _offsets[end]);

    private static char Fold(char c)
    {
        if (c is >= ' ' and <= '~')
            return c;
        if (SourceText.IsLineBreak(c))
            return '\n';
        if (CountsAsSpace(c))
            return ' ';

        bool isVariationSelector = c is >= '\uFE00' and <= '\uFE0F';
        if (isVariationSelector || char.GetUnicodeCategory(c) == UnicodeCategory.Format)
            return Dropped;
        return FromSymbolFont(c) ?? FoldSign(c);
    }

    private static bool CountsAsSpace(char c)
    {
        const char EndOfDosFile = '\u001A';
        bool isInvisibleOperator = c is >= '\u2061' and <= '\u2063';

        // Pieces of the brace beside a system of equations.
        bool isBrace = c is (>= '⎧' and <= '⎭') or (>= '\uF8F1' and <= '\uF8F4') or (>= '\uF0EC' and <= '\uF0EF');
        return isInvisibleOperator || isBrace || c == EndOfDosFile || char.IsWhiteSpace(c);
    }

    private static char? FromSymbolFont(char c)
    {
        int code = c - SymbolOffset;
        if (code is >= 'A' and <= 'Z')
            return SymbolCapitals[code - 'A'];
        if (code is >= 'a' and <= 'z')
            return SymbolSmall[code - 'a'];
        if (code is ' ' or (>= '(' and <= '>') or '[' or ']' or '_' or '{' or '|' or '}')
            return (char)code;
        int sign = SymbolSignCodes.IndexOf(c);
        return sign < 0 ? null : SymbolSigns[sign];
    }

    private static char FoldSign(char c) =>
        c switch
        {
            >= '！' and <= '～' => (char)(c - '！' + '!'),
            '−' or >= '\u2010' and <= '\u2015' or '\u02D7' or '\uFE63' => '-',
            '·' or '⋅' or '∙' or '•' or '∗' or '\u0387' => '*',
            '⁄' or '∕' or '÷' => '/',
            '′' or '’' or '‘' or '´' or 'ʹ' or 'ʼ' => '\'',
            '⩽' or '≦' => '≤',
            '⩾' or '≧' => '≥',
            '≃' or '≅' => '≈',
            '≔' or '≡' => '=',
            '⨯' or '✕' => '×',
            '∶' => ':',
            '\u00B5' => 'μ', // micro sign
            '\u2126' => 'Ω', // ohm sign
            '\u2206' => 'Δ', // increment
            '\u025B' => 'ε', // phonetic letters, which some journals set for Greek
            '\u0278' => 'ϕ',
            'ℎ' => 'h',
            'ℯ' or 'ⅇ' => 'e',
            'ⅆ' => 'd',
            _ => c,
        };

    private static char? Mathematical(char high, char low)
    {
        if (high != MathematicalHighSurrogate || !char.IsLowSurrogate(low))
            return null;
        int index = low - FirstLowSurrogate;
        return index switch
        {
            < EndOfLatin => MathematicalLatin[index % MathematicalLatin.Length],
            >= StartOfGreek and < EndOfGreek => MathematicalGreek[(index - StartOfGreek) % MathematicalGreek.Length],
            >= StartOfDigits => (char)('0' + (index - StartOfDigits) % 10),
            _ => null,
        };
    }
}
