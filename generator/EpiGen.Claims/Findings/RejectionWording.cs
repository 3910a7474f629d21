using System.Text.RegularExpressions;

namespace EpiGen.Claims;

/// <summary>Puts the hypothesis that a certificate did not meet into words.</summary>
internal static class RejectionWording
{
    private const int LongestSubject = 120;

    private static readonly Regex s_mathematics = new(@"(\{\d\}|R0 [<>≤=] 1|F − V|F V⁻¹|\bR0\b|\b[FV]\b)");

    /// <summary>A clause that can follow "because".</summary>
    public static Prose Clause(Rejection rejection, Func<Expr, Expr> named)
    {
        IEnumerable<Prose> pieces = s_mathematics.Split(rejection.Hypothesis.Clause).Select(Piece);
        return $"it was not shown that {Prose.Join("", pieces)}";

        Prose Piece(string text)
        {
            if (text is not ['{', var place, '}'])
                return Typeset(text);
            Expr subject = named(rejection.Subjects[place - '0']);
            return subject.Length <= LongestSubject ? (Prose)$"{subject}" : $"a long expression";
        }
    }

    private static Prose Typeset(string text) =>
        text switch
        {
            "R0" => (Prose)$"{Notation.R0}",
            "F" => $"{Notation.F}",
            "V" => $"{Notation.V}",
            "F − V" => Phrases.InfectedBlock,
            "F V⁻¹" => Prose.Math($"{Notation.F}{new Notation(" V⁻¹", @"\mathbf{V}^{-1}")}"),
            ['R', '0', ' ', var relation, ' ', '1'] => Prose.Math($"{Notation.R0} {relation.ToString()} 1"),
            _ => $"{text}",
        };
}
