using System.Text;
using System.Text.RegularExpressions;
using EpiGen.Analysis;

namespace EpiGen.Compiler.Printing;

/// <summary>Writes <see cref="Prose"/> as a paragraph. A formula that is too large for a line of text gets a line of its own.</summary>
internal sealed class LatexProse(LatexPrinter printer, LatexDisplays displays)
{
    private const double WidestInLine = 22;

    // Text that continues the formula before it: the " = " between two formulas, or the " < 1" after one.
    private static readonly Regex Between = new(@"^ [=<>≤≥≠≈+−] $");
    private static readonly Regex Comparison = new(@"^ [=<>≤≥≠≈] [−-]?[0-9]+(\.[0-9]+)?(?=[,.;:)]?( |$))");
    private static readonly Regex Token = new(
        @"\^(?:\([^()]*\)|[−-]?\w+)|[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+|[₀-₉]+|[A-Za-z]{2,}|[\uD800-\uDBFF].|\S"
    );

    public string Paragraph(Prose prose)
    {
        var tex = new StringBuilder();
        List<ProsePiece> pieces = Gather(prose);
        for (int i = 0; i < pieces.Count; i++)
        {
            if (pieces[i] is not MathPiece math)
            {
                tex.Append(LatexText.Escape(pieces[i].Plain));
                continue;
            }

            Formula? inLine = math.IsDisplayed ? null : Of(math.Formula, displays.Setter.InLine);
            if (inLine is { Height: < Formula.Tall } && inLine.Width <= Math.Min(WidestInLine, 0.9 * displays.Width))
            {
                tex.Append(InLine(inLine));
                continue;
            }

            // The punctuation that follows a display belongs on its last line.
            string after = i + 1 < pieces.Count && pieces[i + 1] is TextPiece text ? text.Text : "";
            string punctuation = after.Length > 0 && ",.;:".Contains(after[0]) ? after.Substring(0, 1) : "";
            if (after.Length > 0)
                pieces[i + 1] = new TextPiece(after.Substring(punctuation.Length).TrimStart());
            string before = tex.ToString().TrimEnd();
            tex.Clear()
                .Append(before)
                .Append('\n')
                .Append(displays.Display(Of(math.Formula, displays.Setter), punctuation))
                .Append('\n');
        }

        return tex.ToString().Trim();
    }

    /// <summary>Between dollar signs. TeX breaks it after operators, and a list after its commas.</summary>
    public static string InLine(Formula formula) =>
        $"${string.Concat(formula.Runs.Select(run => run is { Tex: " ", BreakCost: not null } ? @"\allowbreak " : run.Tex)).Trim()}$";

    /// <summary>Prose that holds mathematics only, or null if it has words outside its formula.</summary>
    public static Prose? AsFormula(Prose prose) => Gather(prose) is [MathPiece only] ? only.Formula : null;

    public Formula Of(Prose formula, Typesetter setter)
    {
        List<Formula> parts = [];
        int depth = 0;
        bool expectsOperand = true;
        void Add(Formula part) =>
            parts.Add(
                depth == 0
                    ? part
                    : part with
                    {
                        Runs = [.. part.Runs.Select(run => run with { BreakCost = run.BreakCost + 3 * depth })],
                    }
            );

        foreach (ProsePiece piece in formula.Pieces)
        {
            if (piece is not TextPiece text)
            {
                Add(Of(piece, setter));
                expectsOperand = false;
                continue;
            }

            foreach (string token in Token.Matches(text.Text).Cast<Match>().Select(match => match.Value))
            {
                depth +=
                    token is "(" or "[" or "{" ? 1
                    : token is ")" or "]" or "}" && depth > 0 ? -1
                    : 0;
                Add(token is "-" or "−" && expectsOperand ? Formula.Atom("-", 0.78) : Literal(token));
                expectsOperand = token is "(" or "[" or "{" or "," || LatexSymbols.IsOperator(token[0]);
            }
        }

        return Formula.Concat(Precedence.Connective, parts);
    }

    private Formula Of(ProsePiece piece, Typesetter setter) =>
        piece switch
        {
            ExprPiece expression => printer.Of(expression.Expression, setter),
            MatrixPiece matrix => printer.Of(matrix.Matrix, setter),
            NumberPiece number => LatexNumbers.Of(number.Value, number.Digits),
            MathPiece math => Of(math.Formula, setter),
            RatePiece rate => LatexPrinter.Rate(printer.Names.Of(rate.Of), setter),
            Notation notation => LatexPrinter.Of(notation),
            _ => LatexSymbols.Words(piece.Plain),
        };

    private static Formula Literal(string token)
    {
        const string Raised = "⁰¹²³⁴⁵⁶⁷⁸⁹";
        Formula Script(char place, IEnumerable<char> content) =>
            Formula.Atom(
                $"{{}}{place}{{{string.Concat(content.Select(c => c is '−' or '-' ? "-" : Literal(c.ToString()).Runs[0].Tex))}}}",
                0.45 * token.Length
            );

        return token[0] switch
        {
            '^' when token.Length > 1 => Script('^', token.Substring(1).Trim('(', ')').Replace(" ", "")),
            _ when token[0] == '⁻' || Raised.Contains(token[0]) => Script(
                '^',
                token.Select(c => c == '⁻' ? '-' : (char)('0' + Raised.IndexOf(c)))
            ),
            >= '₀' and <= '₉' => Script('_', token.Select(c => (char)(c - '₀' + '0'))),
            ',' or ';' => new([new Run(token + @"\,", 0.6), new Run(" ", 0, BreakCost: 0)], Precedence.Atom),
            _ when token is "and" or "or" or "at" or "for" or "if" or "when" or "with" or "where" => LatexSymbols.Words(
                $" {token} "
            ),
            _ when token.Length > 1 => char.IsLetter(token[0])
                ? LatexSymbols.Function(token)
                : LatexSymbols.Words(token),
            _ when LatexSymbols.IsOperator(token[0]) => LatexSymbols.Operator(token[0]),
            _ => LatexSymbols.Of(token[0]),
        };
    }

    /// <summary>Leaves only text and whole formulas, with neighbours of one kind joined.</summary>
    private static List<ProsePiece> Gather(Prose prose)
    {
        List<ProsePiece> gathered = [];
        void Extend(Prose more) =>
            gathered[^1] = new MathPiece($"{((MathPiece)gathered[^1]).Formula}{more}", IsDisplayed: false);

        for (int i = 0; i < prose.Pieces.Count; i++)
        {
            ProsePiece piece = prose.Pieces[i];
            bool followsFormula = gathered is [.., MathPiece { IsDisplayed: false }];
            if (piece is not TextPiece { Text: var text })
            {
                if (followsFormula && piece is not MathPiece { IsDisplayed: true })
                    Extend($"{piece}");
                else
                    gathered.Add(piece as MathPiece ?? new MathPiece($"{piece}", IsDisplayed: false));
                continue;
            }

            for (; i + 1 < prose.Pieces.Count && prose.Pieces[i + 1] is TextPiece more; i++)
                text += more.Text;
            int taken =
                !followsFormula ? 0
                : Between.IsMatch(text) && i + 1 < prose.Pieces.Count ? text.Length
                : Comparison.Match(text).Length;
            if (taken > 0)
                Extend($"{text.Substring(0, taken)}");
            if (taken < text.Length)
                gathered.Add(new TextPiece(text.Substring(taken)));
        }

        return gathered;
    }
}
