using System.Text;
using System.Text.RegularExpressions;
using EpiGen.Language.Semantics;
using EpiGen.Systems;
using EpiGen.Text;
using Group = EpiGen.Systems.Group;

namespace EpiGen.Compiler.Printing;

/// <summary>
/// Names in mathematics: <c>beta_hv</c> is β with the subscript hv, and <c>S[child]</c> is S with the subscript child.
/// </summary>
/// <param name="indexOf">
/// The index to print in place of a group's member, for a formula that stands for many members; null keeps the member.
/// </param>
internal sealed class LatexNames(Model model, Func<Group, string, Formula?>? indexOf = null)
{
    private const int Longest = 100;
    private const int LongestIndex = 2;
    private const double CommaWidth = 0.28;
    private const double MarkWidth = 0.5;
    private const string Upright = @"\mathrm";
    private const string Italic = @"\mathit";

    // What the analysis adds to a name: dfe(S), S*, S⁰, S[child]*.
    private static readonly Regex Applied = new(@"^([a-z_]{2,})\((.+)\)$");
    private static readonly Regex Decorated = new(@"^([^\[*⁰′]+)(?:\[(.*)\])?([*⁰′]*)$");

    private readonly Dictionary<Symbol, Formula> _known = [];

    /// <summary>A member of a group, or an index, as it stands in a subscript.</summary>
    public static Formula Label(string text)
    {
        if (text.StartsWith("-", StringComparison.Ordinal))
            return Formula.Concat(Precedence.Sum, Formula.Minus, Label(text.Substring(1)));
        bool isWord = text.Length > 1 && !text.All(char.IsDigit);
        return Letters(text, isWord ? Upright : null);
    }

    public Formula Of(Symbol symbol)
    {
        if (_known.TryGetValue(symbol, out Formula? known))
            return known;
        Formula formula = model.System.VariableOf(symbol) is { } variable ? Of(variable) : Parse(symbol.Name);
        _known[symbol] = formula;
        return formula;
    }

    /// <param name="mark">A superscript, such as the star of an equilibrium.</param>
    public Formula Of(Variable variable, string mark = "")
    {
        Formula Index(string member, int k) => indexOf?.Invoke(variable.Array!.Dimensions[k], member) ?? Label(member);

        return Of(variable.Name, [.. variable.Members.Select(Index)], mark);
    }

    public Formula Of(Name name, IReadOnlyList<Formula>? indices = null, string mark = "")
    {
        string letters = Shaped(name, name.Stem);
        Formula? accented = Accented(letters);
        bool isWord = letters.Length > 1 && accented is null;
        Formula stem = accented ?? Letters(letters, isWord ? Italic : null);
        List<Formula> below = [.. OwnSubscripts(name), .. indices ?? []];
        string subscript = below.Count == 0 ? "" : $"_{{{string.Join(",", below.Select(part => part.Tex))}}}";
        string superscript = mark.Length == 0 ? "" : $"^{{{mark}}}";

        // A name without scripts keeps the space that ends a command such as \beta.
        string scripts = subscript + superscript;
        string tex = scripts.Length == 0 ? stem.Runs[0].Tex : stem.Tex + scripts;
        double widthBelow = below.Sum(part => LatexSymbols.ScriptSize * (part.Width + CommaWidth)) - 0.2;
        double width = stem.Width + Math.Max(widthBelow, mark.Length == 0 ? 0 : MarkWidth);
        return new([new Run(tex, width)], mark.Length == 0 ? Precedence.Atom : Precedence.Power) { IsWord = isWord };
    }

    /// <summary>A name that is known only by its text.</summary>
    public Formula Parse(string text, string mark = "")
    {
        if (text == "R0" && model.Find(text) is null)
            return Formula.Atom(Analysis.Notation.R0.Latex + " ", 1.3);
        if (Applied.Match(text) is { Success: true } call)
            return ParseCall(call.Groups[1].Value, call.Groups[2].Value);

        Match match = Decorated.Match(text);
        string spelling = match.Groups[1].Value;
        string letters = string.Concat(spelling.Select(c => c is >= '₀' and <= '₉' ? (char)(c - '₀' + '0') : c));
        bool isPlain = letters.All(c => char.IsLetterOrDigit(c) || c == '_');
        Name? declared = isPlain ? model.Find(spelling)?.Name : DeclaredAs(spelling);
        if (!match.Success || (!isPlain && declared is null))
            return LatexSymbols.Words(text);

        Name name = declared ?? new Name(letters, letters);
        string[] members = match.Groups[2].Success ? match.Groups[2].Value.Split(',') : [];
        string ownMark = match.Groups[3].Value.Replace("⁰", "0").Replace("′", @"\prime ");
        return Of(name, [.. members.Select(member => Member(member.Trim()))], mark + ownMark);
    }

    /// <summary>One letter under a hat, a tilde or a bar; null for any other text.</summary>
    private static Formula? Accented(string text)
    {
        if (text.Length > 2 || text.Any(char.IsSurrogate))
            return null;
        if (text.Normalize(NormalizationForm.FormD) is not [var letter, var mark] || !LatexSymbols.IsMathLetter(letter))
            return null;

        string? accent = mark switch
        {
            '\u0302' => "hat",
            '\u0303' => "tilde",
            '\u0304' => "bar",
            _ => null,
        };
        Formula plain = LatexSymbols.Of(letter);
        return accent is null ? null : Formula.Atom($@"\{accent}{{{plain.Tex}}}", plain.Width);
    }

    // Up to two letters are indices, as in β_hv; more make a word, which is upright.
    private static Formula Subscript(string text) =>
        Letters(text, text.Count(char.IsLetter) > LongestIndex ? Upright : null);

    private static Formula Letters(string text, string? font)
    {
        if (text.Length > Longest)
            text = text.Substring(0, char.IsHighSurrogate(text[Longest - 1]) ? Longest - 1 : Longest) + "…";
        if (!text.All(LatexSymbols.IsMathLetter))
        {
            Formula words = LatexSymbols.Words(text);
            return font == Upright ? words : Formula.Atom($@"\textit{{{LatexText.Escape(text)}}}", words.Width);
        }

        var letters = Formula.Concat(Precedence.Atom, [.. text.Select(LatexSymbols.Of)]);
        string tex = font is null ? string.Concat(letters.Runs.Select(run => run.Tex)) : $"{font}{{{letters.Tex}}}";
        return Formula.Atom(tex, letters.Width);
    }

    private static char OtherShape(char letter) =>
        letter switch
        {
            'φ' => 'ϕ',
            'ϕ' => 'φ',
            'ε' => 'ϵ',
            'ϵ' => 'ε',
            _ => letter,
        };

    /// <summary>
    /// TeX's \phi and \epsilon look like ϕ and ϵ. A spelled name takes TeX's shape, unless the file also has one of the
    /// letters themselves, which could be mistaken for it.
    /// </summary>
    private string Shaped(Name name, string letters)
    {
        bool isSpelled = name.Text.Contains("phi") || name.Text.Contains("epsilon");
        if (!isSpelled || model.Text.Text.IndexOfAny(['φ', 'ϕ', 'ε', 'ϵ']) >= 0)
            return letters;
        return string.Concat(letters.Select(OtherShape));
    }

    /// <summary>I_1_h has two indices, but the words of new_cases_today keep their underscores.</summary>
    private IEnumerable<Formula> OwnSubscripts(Name name)
    {
        string[] parts = name.Subscript.Length == 0 ? [] : Shaped(name, name.Subscript).Split('_');
        bool areWords = parts.Length > 1 && parts.Any(part => part.Length > LongestIndex);
        return areWords ? [LatexSymbols.Words(name.Subscript)] : parts.Select(Subscript);
    }

    private Name? DeclaredAs(string spelling) =>
        model.System.Variables.FirstOrDefault(variable => variable.Name.Text == spelling)?.Name;

    private Formula ParseCall(string function, string argument)
    {
        bool isOfName = Decorated.IsMatch(argument) && argument.All(c => c is not (' ' or '(' or '/' or '·'));
        if (isOfName && function == "dfe")
            return Parse(argument, "0");
        if (isOfName && function == "endemic")
            return Parse(argument, "*");
        return Formula.Concat(Precedence.Atom, Label(function), Parse(argument).Bracketed());
    }

    private Formula Member(string text) =>
        model.FindAll(text) is [State state, ..] && state.Name.Text == text ? Of(state.Name) : Label(text);
}
