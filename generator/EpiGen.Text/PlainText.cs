using System.Globalization;
using System.Text;

namespace EpiGen.Text;

/// <summary>Text with the typographic forms of PDFs and word processors replaced by plain ones, and the way back to the original.</summary>
internal sealed class PlainText
{
    // Adobe's Symbol encoding, which Word and many PDFs store at U+F000 plus the code.
    private const string SymbolCapitals = "ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ";
    private const string SymbolSmall = "αβχδεφγηιϕκλμνοπθρστυϖωξψζ";
    private const string SymbolSignCodes =
        "\uF0A2\uF0A3\uF0A4\uF0A5\uF0B1\uF0B3\uF0B4\uF0B6\uF0B7\uF0B8\uF0B9\uF0BB\uF0CE\uF0D1\uF0D6\uF0D7";
    private const string SymbolSigns = "'≤/∞±≥×∂*/≠≈∈∇√*";

    // The order of each of the five Greek alphabets in the block of mathematical letters.
    private const string MathematicalGreek = "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΘΣΤΥΦΧΨΩ∇αβγδεζηθικλμνξοπρςστυφχψω∂ϵϑϰϕϱϖ";

    private readonly List<int> _offsets;

    public PlainText(string text, TextSpan span)
    {
        var plain = new StringBuilder(span.Length);
        _offsets = new List<int>(span.Length + 1);
        for (int i = span.Start; i < span.End; i++)
        {
            char c = text[i];
            int start = i;
            if (
                c == '\uD835'
                && i + 1 < span.End
                && char.IsLowSurrogate(text[i + 1])
                && Mathematical(text[i + 1] - 0xDC00) is { } letter
            )
                (c, i) = (letter, i + 1);
            else if (c is < ' ' or > '~')
                c = Fold(c);

            if (c is >= 'ﬀ' and <= 'ﬂ')
            {
                plain.Append('f');
                _offsets.Add(start);
                c = "fil"[c - 'ﬀ'];
            }

            if (c != '\0')
            {
                plain.Append(c);
                _offsets.Add(start);
            }
        }

        _offsets.Add(span.End);
        Characters = plain.ToString();
    }

    /// <summary>The plain text, in which every line break is <c>\n</c> and every other space is U+0020.</summary>
    public string Characters { get; }

    public int OffsetOf(int index) => _offsets[index];

    public TextSpan SpanOf(int start, int end) => TextSpan.FromBounds(_offsets[start], _offsets[end]);

    // NUL stands for a character to drop.
    private static char Fold(char c) =>
        c switch
        {
            _ when SourceText.IsLineBreak(c) => '\n',
            >= '\u2061' and <= '\u2063' or '\u001A' => ' ', // invisible operators, and the end-of-file mark of DOS
            >= '⎧' and <= '⎭' or >= '\uF8F1' and <= '\uF8F4' or >= '\uF0EC' and <= '\uF0EF' => ' ', // pieces of the brace beside a system
            _ when char.IsWhiteSpace(c) => ' ',
            >= '\uFE00' and <= '\uFE0F' => '\0',
            _ when char.GetUnicodeCategory(c) == UnicodeCategory.Format => '\0',
            >= '！' and <= '～' => (char)(c - '！' + '!'),
            >= '\uF041' and <= '\uF05A' => SymbolCapitals[c - 0xF041],
            >= '\uF061' and <= '\uF07A' => SymbolSmall[c - 0xF061],
            '\uF020'
            or >= '\uF028'
            and <= '\uF03E'
            or '\uF05B'
            or '\uF05D'
            or '\uF05F'
            or >= '\uF07B'
            and <= '\uF07D' => (char)(c - 0xF000),
            >= '\uF0A0' and <= '\uF0FF' => SymbolSignCodes.IndexOf(c) is >= 0 and var sign ? SymbolSigns[sign] : c,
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

    // The block from U+1D400: thirteen Latin alphabets, five Greek ones and five sets of digits.
    private static char? Mathematical(int index) =>
        index switch
        {
            < 0x2A4 => (char)(index % 52 < 26 ? 'A' + index % 52 : 'a' + index % 52 - 26),
            >= 0x2A8 and < 0x3CA => MathematicalGreek[(index - 0x2A8) % MathematicalGreek.Length],
            >= 0x3CE => (char)('0' + (index - 0x3CE) % 10),
            _ => null,
        };
}
