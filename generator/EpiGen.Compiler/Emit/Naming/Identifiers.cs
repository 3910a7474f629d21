using System.Globalization;
using System.Text;
using EpiGen.Text;

namespace EpiGen.Compiler.Emit.Naming;

/// <summary>Makes C# identifiers from any text.</summary>
internal static class Identifiers
{
    // The names in an assembly hold 1,023 bytes.
    private const int Longest = 200;

    private static readonly HashSet<string> Keywords =
    [
        .. (
            "abstract as base bool break byte case catch char checked class const continue decimal default delegate do double else enum event "
            + "explicit extern false finally fixed float for foreach goto if implicit in int interface internal is lock long namespace new null "
            + "object operator out override params private protected public readonly ref return sbyte sealed short sizeof stackalloc static "
            + "string struct switch this throw true try typeof uint ulong unchecked unsafe ushort using virtual void volatile while "
            + "__arglist __makeref __reftype __refvalue"
        ).Split(' '),
    ];

    /// <summary>The member for a name's key: <c>β1</c> is <c>Beta1</c>, <c>μ_h</c> is <c>MuH</c> and <c>I_u</c> is <c>Iu</c>.</summary>
    /// <param name="marksVariants">Whether ϕ is <c>VarPhi</c> and not <c>Phi</c>.</param>
    public static string Member(string key, bool marksVariants = false)
    {
        List<string> words = Words(key);
        bool isLetterWithSubscript = words is [{ Length: 1 } letter, { Length: <= 2 }, ..] && !IsGreek(letter[0]);
        return Join(
            words.Select((word, i) => Spell(word, capitalize: i != 1 || !isLetterWithSubscript, marksVariants)),
            "_"
        );
    }

    /// <summary>The type for a model's name: <c>2020 model</c> is <c>_2020Model</c>.</summary>
    public static string Type(string name) =>
        Join(Words(name).Select(word => Spell(word, capitalize: true, marksVariants: false)), "Model");

    /// <summary>As close to the modeller's spelling as C# allows: <c>β₁</c> is <c>β1</c> and <c>S[child]</c> is <c>S_child</c>.</summary>
    public static string Local(string text)
    {
        string name = Started(string.Join("_", Words(text)), "x");
        return Keywords.Contains(name) ? name + "_" : name;
    }

    /// <summary>A project's root namespace, which MSBuild takes from the project's file name whatever that holds. Empty for none.</summary>
    public static string Namespace(string? text) =>
        string.Join(
            ".",
            from part in (text ?? "").Split('.').Select(part => part.Trim().TrimStart('@'))
            where part.Length > 0
            let name = Started(string.Concat(part.Select(c => IsPart(c) ? c : '_')), "_")
            select Keywords.Contains(name) ? "@" + name : name
        );

    private static List<string> Words(string text)
    {
        var plain = new StringBuilder(text.Length);
        for (int i = 0; i < text.Length; i++)
        {
            // C# allows no letter beyond the Basic Multilingual Plane.
            if (char.IsSurrogatePair(text, i) && char.IsLetterOrDigit(text, i))
                plain.Append('U').Append(char.ConvertToUtf32(text, i++).ToString("X", CultureInfo.InvariantCulture));
            else
                plain.Append(
                    text[i] is >= '₀' and <= '₉' ? (char)(text[i] - '₀' + '0')
                    : IsPart(text[i]) ? text[i]
                    : '_'
                );
        }

        return [.. plain.ToString().Split(['_'], StringSplitOptions.RemoveEmptyEntries)];
    }

    private static string Spell(string word, bool capitalize, bool marksVariants)
    {
        // More Greek than this is a word, not a symbol.
        bool spellsGreek = word.Count(IsGreek) <= 2;
        var spelled = new StringBuilder();
        foreach (char c in word)
        {
            string? greek =
                spellsGreek && IsGreek(c)
                    ? GreekLetters.NameOf(marksVariants ? c : GreekLetters.WithoutVariant(c))
                    : null;
            if (greek is null)
                spelled.Append(capitalize ? char.ToUpperInvariant(c) : c);
            else
                spelled.Append(
                    greek.StartsWith("var", StringComparison.Ordinal)
                        ? "Var" + Capitalized(greek.Substring(3))
                        : Capitalized(greek)
                );
            capitalize = greek is not null;
        }

        return spelled.ToString();
    }

    private static string Join(IEnumerable<string> words, string ifEmpty) =>
        Started(
            words.Aggregate("", (name, word) =>
                name.Length > 0 && char.IsDigit(name[name.Length - 1]) && char.IsDigit(word[0])
                    ? $"{name}_{word}"
                    : name + word
            ),
            ifEmpty
        );

    private static string Started(string name, string ifEmpty) =>
        name.Length == 0
            ? ifEmpty
            : (char.IsLetter(name[0]) || name[0] == '_' ? "" : "_") + name.Substring(0, Math.Min(name.Length, Longest));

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
