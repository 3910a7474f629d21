using System.Globalization;
using System.Text;
using EpiGen.Compiler.Printing;
using EpiGen.Text;

namespace EpiGen.Report.Latex;

/// <summary>How pdfLaTeX is to print one character beyond ASCII.</summary>
/// <param name="Utf16">Its code units in hexadecimal, so that the PDF can be searched and copied.</param>
/// <param name="Tex">What to print, with the macros of <see cref="Preambles.SupportFor"/>.</param>
/// <param name="Overrides">
/// Whether LaTeX's own definition is replaced, because it fails in a manuscript with the default font encoding.
/// </param>
internal sealed record Glyph(string Character, string Utf16, string Tex, bool Overrides);

/// <summary>
/// Finds a glyph for each character in the fonts that every TeX has. A character without one shows its code point.
/// </summary>
internal static class Glyphs
{
    // The AMS Cyrillic font, by position. A space is a slot that holds no letter.
    private const string Cyrillic =
        "ЊЉЏЭІЄЂЋњљџэієђћЮЖЙЁѴѲЅЯюжйёѵѳѕя   Ѣ       ѣ                     "
        + "АБЦДЕФГХИЈКЛМНОПЧРСТУВЩШЫЗ   ЬЪ абцдефгхијклмнопчрстувщшыз   ьъ";

    private const string LatinCapitalsAndSmall = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
    private const string GreekCapitalsAndSmall = "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΘΣΤΥΦΧΨΩ∇αβγδεζηθικλμνξοπρςστυφχψω∂ϵϑϰϕϱϖ";

    // Pairs of a letter and what is left without the accent. A table, since normalisation differs with the machine's
    // globalisation mode.
    private static readonly (string Command, string Pairs)[] Accents =
    [
        (@"\EpiOver{\`{}}", "ǛÜǜüǸNǹnẀWẁwẦÂầâẰĂằăỀÊềêỒÔồôỜƠờơỪƯừưỲYỳyЀЕЍИѐеѝи"),
        (
            @"\EpiOver{\'{}}",
            "ǗÜǘüǺÅǻåǼÆǽæǾØǿøḾMḿmṔPṕpẂWẃw" + "ẤÂấâẮĂắăẾÊếêỐÔốôỚƠớơỨƯứưΆΑΈΕΉΗΊΙΌΟΎΥΏΩΐϊάαέεήηίιΰϋόούυώωЃГЌКѓгќк"
        ),
        (@"\EpiOver{\~{}}", "ṼVṽvẪÂẫâẴĂẵăẼEẽeỄÊễêỖÔỗôỠƠỡơỮƯữưỸYỹy"),
        (@"\EpiOver{\={}}", "ǕÜǖüḸḶḹḷṜṚṝṛ"),
        (@"\EpiOver{\u{}}", "ЎУўу"),
        (@"\EpiOver{\v{}}", "ǙÜǚü"),
        (@"\EpiOver{\.{}}", "ȦAȧaȮOȯoḊDḋdḢHḣhṀMṁmṄNṖPṗpṘRṙrṠSṡsṪTṫtẆWẇwẊXẋx"),
        (@"\EpiOver{\""{}}", "ḦHḧhẄWẅwẌXẍxΪΙΫΥϊιϋυЇІїı"),
        (@"\EpiOver{\raisebox{1.2ex}{\tiny ?}}", "ẢAảaẨÂẩâẲĂẳăẺEẻeỂÊểêỈIỉıỎOỏoỔÔổôỞƠởơỦUủuỬƯửưỶYỷy"),
        (@"\EpiHorn", "ƠOơoƯUưu"),
        (@"\d", "ḄBḅbḌDḤHḲKḳkḶLṂMṆNṚRṢSṬTṾVṿvẈWẉwẒZẓzẠAạaẸEẹeỊIịiỌOọoỢƠợơỤUụuỰƯựưỴYỵyẬÂậâỆÊệêỘÔộôẶĂặă"),
        (@"\b", "ḆBḇbḎDḏdḴKḵkḺLḻlṈNṉnṞRṟrṮTṯtẔZẕzẖh"),
    ];

    private static readonly Dictionary<char, string> OnlyInT1 = Table(
        @"«\guillemotleft »\guillemotright ‹\guilsinglleft ›\guilsinglright ‚\quotesinglbase „\quotedblbase "
            + @"Ð\DH ð\dh Þ\TH þ\th Đ\DJ đ\dj "
            + @"Ŋ\NG ŋ\ng Ą\k{A} ą\k{a} Ę\k{E} ę\k{e} Į\k{I} į\k{i} Ų\k{U} ų\k{u} Ǫ\k{O} ǫ\k{o} ˛\k{}"
    );

    private static readonly Dictionary<char, string> Mathematics = Table(
        @"−- ≤\le ≥\ge ⩽\le ⩾\ge ≠\ne ≈\approx ≡\equiv ∼\sim ≃\simeq ≪\ll ≫\gg ∝\propto "
            + @"∞\infty ∂\partial ∇\nabla ∑\sum ∏\prod ∫\int √\surd "
            + @"∈\in ∉\notin ⊂\subset ⊆\subseteq ∪\cup ∩\cap ∅\emptyset ∀\forall ∃\exists "
            + @"∓\mp ∗\ast ⋅\cdot ∙\cdot ∘\circ ⋯\cdots ↔\leftrightarrow "
            + @"⇒\Rightarrow ⇐\Leftarrow ⇔\Leftrightarrow ↦\mapsto ′{}' ″{}'' "
            + @"ℛ\mathcal{R} ℝ\mathbb{R} ℕ\mathbb{N} ℤ\mathbb{Z} ℂ\mathbb{C} ℓ\ell "
            + @"∆\Delta ħ\hbar ✓\checkmark ∎\blacksquare"
    );

    private static readonly Dictionary<char, char> Lowered = Pairs(
        "₀0₁1₂2₃3₄4₅5₆6₇7₈8₉9₊+₋-ₐaₑeₕhᵢiⱼjₖkₗlₘmₙnₒoₚpᵣrₛsₜtᵤuᵥvₓx"
    );
    private static readonly Dictionary<char, char> Raised = Pairs("⁰0⁴4⁵5⁶6⁷7⁸8⁹9⁺+⁻-ⁿnⁱiᵀT");

    /// <summary>
    /// A glyph for each character of a document that is beyond ASCII, in the order of their code points.
    /// </summary>
    public static List<Glyph> UsedIn(string tex) =>
        [.. tex.EnumerateRunes().Where(rune => !rune.IsAscii).Distinct().Order().Select(GlyphOf)];

    private static Glyph GlyphOf(Rune rune)
    {
        string character = rune.ToString();
        string utf16 = string.Concat(character.Select(unit => Hexadecimal(unit)));
        string tex = Drawn(rune) ?? Tex.Command("EpiCodePoint", Hexadecimal(rune.Value));
        return new(character, utf16, tex, Overrides: rune.IsBmp && OnlyInT1.ContainsKey((char)rune.Value));
    }

    private static string Hexadecimal(int code) => code.ToString("X4", CultureInfo.InvariantCulture);

    private static string? Drawn(Rune rune)
    {
        // Unicode's mathematical alphabets repeat the Latin letters, and then the Greek, once for each style.
        const int FirstLatin = 0x1D400;
        const int AfterLatin = 0x1D6A4;
        const int FirstGreek = 0x1D6A8;
        const int AfterGreek = 0x1D7CA;
        if (rune.Value is >= FirstLatin and < AfterLatin)
        {
            char letter = LatinCapitalsAndSmall[(rune.Value - FirstLatin) % LatinCapitalsAndSmall.Length];
            return Tex.Command("textit", letter.ToString());
        }

        if (rune.Value is >= FirstGreek and < AfterGreek)
            return Drawn(GreekCapitalsAndSmall[(rune.Value - FirstGreek) % GreekCapitalsAndSmall.Length]);
        return rune.IsBmp ? Drawn((char)rune.Value) : null;
    }

    private static string? Drawn(char c)
    {
        if (char.IsAscii(c))
            return null;
        if (Accented(c) is { } accented)
            return accented;
        int slot = Cyrillic.IndexOf(c, StringComparison.Ordinal);
        if (slot >= 0)
            return Tex.Command("EpiCyrillic", Tex.Count(slot));
        if (OnlyInT1.TryGetValue(c, out string? text))
            return Tex.Group(@"\fontencoding{T1}\selectfont" + text);
        if (AsMathematics(c) is { } math)
            return Tex.Command("ensuremath", math);

        bool isSpace = c is (>= '\u2000' and <= '\u200A') or '\u202F' or '\u3000';
        if (isSpace)
            return @"\ ";
        bool isInvisible = c is '\u200B' or '\u200D' or '\u2060' or '\uFE0F';
        return isInvisible ? "{}" : null;
    }

    private static string? Accented(char c)
    {
        foreach ((string command, string pairs) in Accents)
        {
            for (int i = 0; i < pairs.Length; i += 2)
            {
                // Each Latin letter that is left is one that LaTeX knows, or another of this table.
                if (pairs[i] == c)
                    return command + Tex.Group(Drawn(pairs[i + 1]) ?? pairs[i + 1].ToString());
            }
        }

        return null;
    }

    private static string? AsMathematics(char c)
    {
        if (GreekLetters.NameOf(c) is not null)
            return LatexSymbols.Of(c).Tex;
        if (Lowered.TryGetValue(c, out char low))
            return $"{{}}_{{{low}}}";
        if (Raised.TryGetValue(c, out char high))
            return $"{{}}^{{{high}}}";
        return Mathematics.GetValueOrDefault(c);
    }

    private static Dictionary<char, string> Table(string entries) =>
        entries.Split(' ').ToDictionary(entry => entry[0], entry => entry[1..]);

    private static Dictionary<char, char> Pairs(string pairs) =>
        pairs.Chunk(2).ToDictionary(pair => pair[0], pair => pair[1]);
}
