using System.Text.RegularExpressions;
using EpiGen.Algebra;
using EpiGen.Analysis;

namespace EpiGen.Report.Documents;

/// <summary>Finds where the words of a <see cref="Prose"/> end and its formulas begin.</summary>
internal static class ProseReader
{
    private const string Relations = "=<>≤≥≠≈≡∈→←⇒⇔:";

    // Text that continues the formula before it: the " = " between two formulas, or the " < 1" after one.
    private static readonly Regex Between = new(@"^ [=<>≤≥≠≈+−] $");
    private static readonly Regex Comparison = new(@"^ [=<>≤≥≠≈] [−-]?[0-9]+(\.[0-9]+)?(?=[,.;:)]?( |$))");

    private static readonly Regex Token = new(
        @"\^(?:\([^()]*\)|[−-]?\w+)|[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+|[₀-₉]+|[A-Za-z]{2,}|[\uD800-\uDBFF].|\S"
    );

    /// <summary>
    /// Leaves only <see cref="TextPiece"/> and <see cref="MathPiece"/>, with neighbours of one kind joined.
    /// </summary>
    public static List<ProsePiece> Gather(Prose prose)
    {
        List<ProsePiece> pieces = WithTextJoined(prose);
        List<ProsePiece> gathered = [];
        foreach ((int place, ProsePiece piece) in pieces.Index())
        {
            if (piece is TextPiece text)
                AddText(gathered, text.Text, isLast: place == pieces.Count - 1);
            else if (EndsInLineFormula(gathered) && piece is not MathPiece { IsDisplayed: true })
                ExtendFormula(gathered, piece);
            else
                gathered.Add(piece as MathPiece ?? new MathPiece($"{piece}", IsDisplayed: false));
        }

        return gathered;
    }

    /// <summary>Prose that holds mathematics only, or null if it has words outside its formula.</summary>
    public static Prose? AsFormula(Prose prose) => Gather(prose) is [MathPiece only] ? only.Formula : null;

    /// <summary>The literal text of a formula as exponents, subscripts, words and single characters.</summary>
    public static IEnumerable<string> Tokens(string text) => Token.Matches(text).Select(match => match.Value);

    /// <summary>How many brackets are open after a token.</summary>
    public static int DepthAfter(string token, int depth) =>
        token switch
        {
            "(" or "[" or "{" => depth + 1,
            ")" or "]" or "}" => Math.Max(0, depth - 1),
            _ => depth,
        };

    /// <summary>Whether a formula has a relation outside all brackets, and so says something by itself.</summary>
    public static bool IsStatement(Prose formula)
    {
        int depth = 0;
        foreach (ProsePiece piece in formula.Pieces)
        {
            if (depth == 0 && IsStatement(piece))
                return true;
            if (piece is not TextPiece text)
                continue;
            foreach (string token in Tokens(text.Text))
            {
                depth = DepthAfter(token, depth);
                if (depth == 0 && Relations.Contains(token[0]))
                    return true;
            }
        }

        return false;
    }

    private static bool IsStatement(ProsePiece piece)
    {
        if (piece is MathPiece math)
            return IsStatement(math.Formula);
        return piece is ExprPiece { Expression: Call call }
            && (call.Function.IsComparison() || call.Function is Builtin.And or Builtin.Or);
    }

    private static List<ProsePiece> WithTextJoined(Prose prose)
    {
        List<ProsePiece> pieces = [];
        foreach (ProsePiece piece in prose.Pieces)
        {
            if (piece is TextPiece more && pieces is [.., TextPiece before])
                pieces[^1] = new TextPiece(before.Text + more.Text);
            else
                pieces.Add(piece);
        }

        return pieces;
    }

    private static void AddText(List<ProsePiece> gathered, string text, bool isLast)
    {
        int taken = EndsInLineFormula(gathered) ? LengthOfContinuation(text, isLast) : 0;
        if (taken > 0)
            ExtendFormula(gathered, new TextPiece(text[..taken]));
        if (taken < text.Length)
            gathered.Add(new TextPiece(text[taken..]));
    }

    private static int LengthOfContinuation(string text, bool isLast) =>
        !isLast && Between.IsMatch(text) ? text.Length : Comparison.Match(text).Length;

    private static bool EndsInLineFormula(List<ProsePiece> gathered) =>
        gathered is [.., MathPiece { IsDisplayed: false }];

    private static void ExtendFormula(List<ProsePiece> gathered, ProsePiece more)
    {
        var last = (MathPiece)gathered[^1];
        gathered[^1] = new MathPiece($"{last.Formula}{more}", IsDisplayed: false);
    }
}
