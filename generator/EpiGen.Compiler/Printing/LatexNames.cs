using System.Text.RegularExpressions;
using EpiGen.Language.Semantics;
using EpiGen.Systems;
using EpiGen.Text;
using Group = EpiGen.Systems.Group;

namespace EpiGen.Compiler.Printing;

/// <summary>Names in mathematics: <c>beta_hv</c> is β with the subscript hv, and <c>S[child]</c> is S with the subscript child.</summary>
/// <param name="indexOf">The index to print in place of a group's member, for a formula that stands for many members; null keeps the member.</param>
internal sealed class LatexNames(Model model, Func<Group, string, Formula?>? indexOf = null)
{
    private const int Longest = 100;

    // What the analysis adds to a name: dfe(S), S*, S⁰, S[child]*.
    private static readonly Regex Applied = new(@"^([a-z_]{2,})\((.+)\)$");
    private static readonly Regex Decorated = new(@"^([^\[*⁰′]+)(?:\[(.*)\])?([*⁰′]*)$");

    private readonly Dictionary<Symbol, Formula> _known = [];

    public Formula Of(Symbol symbol)
    {
        if (!_known.TryGetValue(symbol, out Formula? formula))
            _known[symbol] = formula = model.System.VariableOf(symbol) is { } variable
                ? Of(variable)
                : Parse(symbol.Name);
        return formula;
    }

    /// <param name="mark">A superscript, such as the star of an equilibrium.</param>
    public Formula Of(Variable variable, string mark = "") =>
        Of(
            variable.Name,
            [
                .. variable.Members.Select(
                    (member, k) => indexOf?.Invoke(variable.Array!.Dimensions[k], member) ?? Label(member)
                ),
            ],
            mark
        );

    public Formula Of(Name name, IReadOnlyList<Formula>? indices = null, string mark = "")
    {
        // TeX's \phi and \epsilon look like ϕ and ϵ. A spelled name takes TeX's shape, unless the letter itself could be mistaken for it.
        bool exchange =
            (name.Text.Contains("phi") || name.Text.Contains("epsilon"))
            && model.Text.Text.IndexOfAny(['φ', 'ϕ', 'ε', 'ϵ']) < 0;
        string Shaped(string letters) =>
            exchange
                ? string.Concat(letters.Select(c => "φϕεϵ".IndexOf(c) is >= 0 and int k ? "ϕφϵε"[k] : c))
                : letters;

        string letters = Shaped(name.Stem);
        Formula stem = Letters(letters, letters.Length > 1 ? @"\mathit" : null);
        string[] parts = name.Subscript.Length == 0 ? [] : Shaped(name.Subscript).Split('_');

        // I_1_h has two indices, but the words of new_cases_today keep their underscores.
        IEnumerable<Formula> own =
            parts.Length > 1 && parts.Any(part => part.Length > 2)
                ? [LatexSymbols.Words(name.Subscript)]
                : parts.Select(Subscript);
        List<Formula> below = [.. own, .. indices ?? []];
        string subscript = below.Count == 0 ? "" : $"_{{{string.Join(",", below.Select(part => part.Tex))}}}";
        double scripts = Math.Max(
            below.Sum(part => LatexSymbols.ScriptSize * (part.Width + 0.28)) - 0.2,
            mark.Length == 0 ? 0 : 0.5
        );
        string tex =
            subscript.Length + mark.Length == 0
                ? stem.Runs[0].Tex
                : stem.Tex + subscript + (mark.Length == 0 ? "" : $"^{{{mark}}}");
        return new([new Run(tex, stem.Width + scripts)], mark.Length == 0 ? Precedence.Atom : Precedence.Power)
        {
            IsWord = letters.Length > 1,
        };
    }

    /// <summary>A member of a group, or an index, as it stands in a subscript.</summary>
    public static Formula Label(string text) =>
        text.StartsWith("-", StringComparison.Ordinal)
            ? Formula.Concat(Precedence.Sum, Formula.Atom("-", 0.78), Label(text.Substring(1)))
            : Letters(text, text.Length > 1 && !text.All(char.IsDigit) ? @"\mathrm" : null);

    /// <summary>A name that is known only by its text.</summary>
    public Formula Parse(string text, string mark = "")
    {
        if (text == "R0" && model.Find(text) is null)
            return Formula.Atom(Analysis.Notation.R0.Latex + " ", 1.3);
        if (Applied.Match(text) is { Success: true } call)
        {
            string function = call.Groups[1].Value,
                argument = call.Groups[2].Value;
            return
                function is "dfe" or "endemic"
                && Decorated.IsMatch(argument)
                && argument.All(c => c is not (' ' or '(' or '/' or '·'))
                ? Parse(argument, function == "dfe" ? "0" : "*")
                : Formula.Concat(Precedence.Atom, Label(function), Parse(argument).Bracketed());
        }

        Match match = Decorated.Match(text);
        string letters = string.Concat(
            match.Groups[1].Value.Select(c => c is >= '₀' and <= '₉' ? (char)(c - '₀' + '0') : c)
        );
        if (!match.Success || !letters.All(c => char.IsLetterOrDigit(c) || c == '_'))
            return LatexSymbols.Words(text);
        IEnumerable<string> members = match.Groups[2].Success ? match.Groups[2].Value.Split(',') : [];
        mark += match.Groups[3].Value.Replace("⁰", "0").Replace("′", @"\prime ");
        return Of(
            model.Find(match.Groups[1].Value)?.Name ?? new Name(letters, letters),
            [.. members.Select(member => Member(member.Trim()))],
            mark
        );
    }

    private Formula Member(string text) =>
        model.FindAll(text) is [State state, ..] && state.Name.Text == text ? Of(state.Name) : Label(text);

    // Up to two letters are indices, as in β_hv; more make a word, which is upright.
    private static Formula Subscript(string text) => Letters(text, text.Count(char.IsLetter) > 2 ? @"\mathrm" : null);

    private static Formula Letters(string text, string? font)
    {
        if (text.Length > Longest)
            text = text.Substring(0, char.IsHighSurrogate(text[Longest - 1]) ? Longest - 1 : Longest) + "…";
        if (!text.All(LatexSymbols.IsMathLetter))
        {
            Formula words = LatexSymbols.Words(text);
            return font == @"\mathrm"
                ? words
                : Formula.Atom(@"\textit" + words.Tex.Substring(@"\text".Length), words.Width);
        }

        var letters = Formula.Concat(Precedence.Atom, [.. text.Select(LatexSymbols.Of)]);
        return Formula.Atom(
            font is null ? string.Concat(letters.Runs.Select(run => run.Tex)) : $"{font}{{{letters.Tex}}}",
            letters.Width
        );
    }
}
