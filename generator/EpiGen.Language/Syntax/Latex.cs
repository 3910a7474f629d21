using System.Text.RegularExpressions;
using EpiGen.Text;

namespace EpiGen.Language.Syntax;

/// <summary>
/// The LaTeX that the lexer knows. Every repetition in a pattern is bounded, so that no input makes it slow.
/// </summary>
internal static class Latex
{
    private const string Gap = "[ \n]{0,80}";
    private const string Braced = @"\{(?:[^{}\n]|\{[^{}\n]{0,200}\}){0,200}\}";
    private const string Environment = @"\{[A-Za-z*]{1,20}\}";

    public static readonly Regex Command = At(@"\\([A-Za-z]+|[^\n]?)");
    public static readonly Regex RowEnd = At(
        @"\\\\\*?(?:\[ ?-?[0-9.]{1,8} ?(?:pt|mm|cm|em|ex|in)\])?|\\(?:cr|newline)(?![A-Za-z])"
    );
    public static readonly Regex MatrixEnd = At(@"\\(?:(?<begin>begin)|end)\{[pb]matrix\}");
    public static readonly Regex Continuation = At(@"(?:\\|\.\.\.) {0,80}\n");
    public static readonly Regex RaisedPrime = At(@"\^(?:\\prime|'|\{ ?(?:\\prime|') ?\})");
    public static readonly Regex Alignment = At(
        @"[& ]{1,80}(?:[=:\n""#%≈]|$|//|\\(?:\\|text|mbox|q?quad|approx|end|label|tag|nonumber|notag))"
    );
    public static readonly Regex BracedName = At(
        @" ?\{ ?(?<style>\\(?:rm|it|bf) )?(?<name>\\[A-Za-z]{2,12}|\p{L}[\p{L}0-9_]{0,80})"
            + @" ?(?<close>\})(?<style>_)?"
    );
    public static readonly Regex BareLetter = At(@" (?=\p{L})| ?(?=\\(?<command>[A-Za-z]{2,12}))");
    public static readonly Regex LetterR = At(@" ?\{ ?R ?\}| R");
    public static readonly Regex Phrase = At(@"\{([^{}\n]{0,400})\}");
    public static readonly Regex Subscript = At($@" {{0,8}}_ ?(?:(?:\\[a-z]{{1,12}} ?)?{Braced}|\\[A-Za-z]{{2,12}})");
    public static readonly Regex Markup = new(@"\\([A-Za-z]+|.)|[{} ]", RegexOptions.CultureInvariant);

    /// <summary>What only arranges the page. The large brace beside a system of equations is such a thing.</summary>
    public static readonly Regex Layout = At(
        $@"\\left ?\\(?:\{{|lbrace)(?={Gap}\\begin)|\\end{Environment}(?:{Gap}\\right ?\\(?:\}}|rbrace))?"
            + $@"|\\begin\{{(?:array|alignat\*?|alignedat|IEEEeqnarray\*?)\}} ?(?:\[[tbc]\])?{Braced}"
            + $@"|\\begin{Environment}(?:\[[tbc]\])?"
            + $@"|\\(?:label|tag|hspace|vspace|phantom|hphantom|vphantom)\*?{Braced}"
            + @"|\\(?:left|right) ?\.|\\[,;:!> \[\]()]"
            + @"|\\eqno ?\([^()\n]{1,12}\)"
            + @"|\\(?:enspace|medspace|thickspace|smallskip|medskip|hline|allowbreak|noindent)(?![A-Za-z])"
            + @"|\\(?:left|right|middle|[bB]igg?[lrm]?|q?quad|nonumber|notag"
            + "|displaystyle|textstyle|limits|hfill|rm|it|bf|cal|thinspace)(?![A-Za-z])"
    );

    public static readonly ImmutableDictionary<string, TokenKind> Signs = Table(
        ("frac dfrac tfrac cfrac", TokenKind.Fraction),
        ("sqrt", TokenKind.Root),
        ("dot", TokenKind.Dot),
        ("prime", TokenKind.Prime),
        ("cdot ast", TokenKind.Star),
        ("times", TokenKind.Times),
        ("div", TokenKind.Slash),
        ("pm", TokenKind.PlusMinus),
        ("lt", TokenKind.Less),
        ("le leq leqslant", TokenKind.LessOrEqual),
        ("gt", TokenKind.Greater),
        ("ge geq geqslant", TokenKind.GreaterOrEqual),
        ("ne neq", TokenKind.NotEquals),
        ("approx simeq", TokenKind.Approximately),
        ("equiv coloneqq", TokenKind.Equals),
        ("land wedge", TokenKind.And),
        ("lor vee", TokenKind.Or),
        ("lnot neg", TokenKind.Not),
        ("{ lbrace", TokenKind.Open),
        ("} rbrace", TokenKind.Close),
        ("vert lvert rvert", TokenKind.Bar),
        ("%", TokenKind.Percent),
        ("infty", TokenKind.Infinity)
    );

    public static readonly ImmutableHashSet<string> Words =
    [
        .. FunctionTable.All.Where(function => function.HasLatexCommand).SelectMany(function => function.Spellings),
        "det",
        "in",
        "partial",
    ];

    public static readonly ImmutableHashSet<string> Fonts =
    [
        "mathrm",
        "mathit",
        "mathbf",
        "mathsf",
        "mathcal",
        "mathscr",
        "mathfrak",
        "boldsymbol",
        "bm",
        "text",
        "textrm",
        "textit",
        "textbf",
        "mbox",
        "operatorname",
    ];

    /// <summary>Accents, as the combining characters that become part of a name.</summary>
    public static readonly ImmutableDictionary<string, string> Accents = Table(
        ("hat widehat", "\u0302"),
        ("tilde widetilde", "\u0303"),
        ("bar overline", "\u0304")
    );

    public static readonly ImmutableDictionary<string, string> Refusals = Table(
        ("ddot dddot", Messages.HigherDerivative),
        ("nabla", Messages.Space),
        ("int", Messages.Integral),
        ("sum", Messages.SumSign)
    );

    /// <summary>The letter that a command such as <c>beta</c>, <c>upbeta</c> or <c>varLambda</c> prints.</summary>
    public static char? LetterOf(string command) =>
        command switch
        {
            "ell" => 'ℓ',
            "Re" => 'ℛ',
            _ when GreekLetters.FromName(command) is { } letter => letter,
            ['u', 'p', .. var rest] => GreekLetters.FromName(rest),
            ['v', 'a', 'r', >= 'A' and <= 'Z', ..] => GreekLetters.FromName(command.Substring(3)),
            _ => null,
        };

    /// <summary>What a command contributes to a subscript: a letter, a word such as <c>max</c>, or nothing.</summary>
    public static string InSubscript(string command)
    {
        if (LetterOf(command) is { } letter)
            return letter.ToString();
        bool isMarkup = Fonts.Contains(command) || command is "rm" or "it" or "," or ";" or "!" or " ";
        return isMarkup ? "" : command;
    }

    private static Regex At(string pattern) => new($@"\G(?:{pattern})", RegexOptions.CultureInvariant);

    private static ImmutableDictionary<string, T> Table<T>(params (string Commands, T Value)[] rows)
    {
        var table = ImmutableDictionary.CreateBuilder<string, T>();
        foreach (var (commands, value) in rows)
        {
            foreach (string command in commands.Split(' '))
                table.Add(command, value);
        }

        return table.ToImmutable();
    }
}
