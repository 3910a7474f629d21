using System.Globalization;
using System.Text;
using EpiGen.Text;

namespace EpiGen.Compiler.Naming;

/// <summary>Makes C# identifiers from any text.</summary>
internal static class Identifiers
{
    // The names in an assembly hold 1,023 bytes.
    private const int Longest = 200;

    // More Greek than this is a word, not a symbol.
    private const int MostGreekSpelled = 2;

    private const string KeywordList =
        "abstract as base bool break byte case catch char checked class const continue decimal default delegate do "
        + "double else enum event explicit extern false finally fixed float for foreach goto if implicit in int "
        + "interface internal is lock long namespace new null object operator out override params private protected "
        + "public readonly ref return sbyte sealed short sizeof stackalloc static string struct switch this throw "
        + "true try typeof uint ulong unchecked unsafe ushort using virtual void volatile while "
        + "__arglist __makeref __reftype __refvalue";

    private static readonly HashSet<string> Keywords = [.. KeywordList.Split(' ')];

    /// <summary>
    /// The member for a name's key: <c>β1</c> is <c>Beta1</c>, <c>μ_h</c> is <c>MuH</c> and <c>I_u</c> is <c>Iu</c>.
    /// </summary>
    /// <param name="marksVariants">Whether ϕ is <c>VarPhi</c> and not <c>Phi</c>.</param>
    public static string Member(string key, bool marksVariants = false)
    {
        List<string> words = Words(key);
        bool isLetterWithSubscript = words is [{ Length: 1 } letter, { Length: <= 2 }, ..] && !IsGreek(letter[0]);
        List<string> spelled = [];
        for (int i = 0; i < words.Count; i++)
        {
            bool isSubscript = isLetterWithSubscript && i == 1;
            spelled.Add(Spell(words[i], capitalize: !isSubscript, marksVariants));
        }

        return Join(spelled, "_");
    }

    /// <summary>The type for a model's name: <c>2020 model</c> is <c>_2020Model</c>.</summary>
    public static string Type(string name) =>
        Join(Words(name).Select(word => Spell(word, capitalize: true, marksVariants: false)), "Model");

    /// <summary>
    /// As close to the modeller's spelling as C# allows: <c>β₁</c> is <c>β1</c> and <c>S[child]</c> is <c>S_child</c>.
    /// </summary>
    public static string Local(string text)
    {
        string name = Legal(string.Join("_", Words(text)), "x");
        return Keywords.Contains(name) ? name + "_" : name;
    }

    /// <summary>
    /// A project's root namespace, which MSBuild takes from the project's file name whatever that holds. Empty for
    /// none.
    /// </summary>
    public static string Namespace(string? text)
    {
        List<string> names = [];
        foreach (string written in (text ?? "").Split('.'))
        {
            string part = written.Trim().TrimStart('@');
            if (part.Length == 0)
                continue;
            string name = Legal(string.Concat(part.Select(c => IsPart(c) ? c : '_')), "_");
            names.Add(Keywords.Contains(name) ? "@" + name : name);
        }

        return string.Join(".", names);
    }

    private static List<string> Words(string text)
    {
        var plain = new StringBuilder(text.Length);
        for (int i = 0; i < text.Length; i++)
        {
            // C# allows no letter beyond the Basic Multilingual Plane.
            if (char.IsSurrogatePair(text, i) && char.IsLetterOrDigit(text, i))
            {
                plain.Append('U').Append(char.ConvertToUtf32(text, i).ToString("X", CultureInfo.InvariantCulture));
                i++;
            }
            else
            {
                plain.Append(Plain(text[i]));
            }
        }

        return [.. plain.ToString().Split(['_'], StringSplitOptions.RemoveEmptyEntries)];
    }

    private static char Plain(char c)
    {
        if (c is >= '₀' and <= '₉')
            return (char)(c - '₀' + '0');
        return IsPart(c) ? c : '_';
    }

    private static string Spell(string word, bool capitalize, bool marksVariants)
    {
        bool spellsGreek = word.Count(IsGreek) <= MostGreekSpelled;
        bool startsWord = capitalize;
        var spelled = new StringBuilder();
        foreach (char c in word)
        {
            string? greek = spellsGreek && IsGreek(c) ? GreekName(c, marksVariants) : null;
            if (ScriptLetters.IsScript(c))
                spelled.Append(marksVariants ? "Script" : "").Append(char.ToUpperInvariant(ScriptLetters.Plain(c)));
            else if (greek is null)
                spelled.Append(startsWord ? char.ToUpperInvariant(c) : c);
            else
                spelled.Append(greek);
            startsWord = greek is not null;
        }

        return spelled.ToString();
    }

    private static string? GreekName(char letter, bool marksVariants)
    {
        const string Variant = "var";
        string? name = GreekLetters.NameOf(marksVariants ? letter : GreekLetters.WithoutVariant(letter));
        if (name is null)
            return null;
        bool isVariant = name.StartsWith(Variant, StringComparison.Ordinal);
        return isVariant ? "Var" + Capitalized(name.Substring(Variant.Length)) : Capitalized(name);
    }

    /// <summary>Two numbers keep an underscore between them, so that 1 and 12 differ from 11 and 2.</summary>
    private static string Join(IEnumerable<string> words, string ifEmpty)
    {
        var name = new StringBuilder();
        foreach (string word in words)
        {
            if (name.Length > 0 && char.IsDigit(name[name.Length - 1]) && char.IsDigit(word[0]))
                name.Append('_');
            name.Append(word);
        }

        return Legal(name.ToString(), ifEmpty);
    }

    /// <summary>Gives the name a legal start and length.</summary>
    private static string Legal(string name, string ifEmpty)
    {
        if (name.Length == 0)
            return ifEmpty;
        string cut = name.Substring(0, Math.Min(name.Length, Longest));
        return char.IsLetter(name[0]) || name[0] == '_' ? cut : "_" + cut;
    }

    private static string Capitalized(string word) => char.ToUpperInvariant(word[0]) + word.Substring(1);

    private static bool IsGreek(char c) => c is >= '\u0370' and <= '\u03FF';

    private static bool IsPart(char c) =>
        c == '_'
        || char.IsLetterOrDigit(c)
        || char.GetUnicodeCategory(c)
            is UnicodeCategory.NonSpacingMark
                or UnicodeCategory.SpacingCombiningMark
                or UnicodeCategory.LetterNumber;
}
