namespace EpiGen.Claims;

/// <summary>Proposes that an expression is a scale times the sum of a rest and of terms w(m − 1 − ln m).</summary>
internal static class TangentSum
{
    /// <summary>Null where the scale has no strict sign, or the two are not shown to be equal.</summary>
    public static SignTheorem? Prove(
        SignProver prover,
        Expr expression,
        Expr scale,
        SignTheorem rest,
        params ImmutableArray<TangentGap> gaps
    )
    {
        Expr sum = SignTheorem.SumOf(scale, rest.Expression, gaps.Select(gap => (gap.Weight.Expression, gap.M)));
        SignTheorem? ofScale = prover.ProveAnySign(scale);
        SignTheorem? identity = ofScale is null ? null : prover.Prove(expression - sum, Sign.Zero);
        if (ofScale is null || identity is null)
            return null;
        return Attempt.OrNull(() =>
            SignTheorem.ByTangents(prover.Region, expression, new ByTangents(ofScale, rest, gaps, identity))
        );
    }

    /// <summary>A term, with the proof that it is positive where that is wanted and can be had.</summary>
    public static TangentGap Gap(SignProver prover, SignTheorem weight, Expr m, Expr zeroAtContact, bool strict)
    {
        bool mayBeStrict =
            strict && weight.Sign == Sign.Positive && prover.Prove(zeroAtContact, Sign.Nonzero) is not null;
        return new TangentGap(weight, m, mayBeStrict ? prover.Prove(m - 1, Sign.Nonzero) : null);
    }
}
