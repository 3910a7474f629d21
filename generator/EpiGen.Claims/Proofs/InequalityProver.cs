namespace EpiGen.Claims;

/// <summary>
/// Seeks a proof that an expression has a sign: by the signs of its coefficients, after bounding logarithms and
/// exponentials by tangents.
/// </summary>
/// <param name="proverFor">The prover for a region without alternatives.</param>
internal sealed class InequalityProver(Func<Region, SignProver> proverFor)
{
    private const int MostTangents = 6;
    private const int MostCalls = 2 * MostTangents;

    /// <param name="region">Without alternatives.</param>
    public SignTheorem? Prove(Region region, Expr expression, Sign wanted)
    {
        SignProver prover = proverFor(region);
        SignTheorem? bySigns = prover.Prove(expression, wanted);
        if (bySigns is not null || wanted is Sign.Zero or Sign.Nonzero)
            return bySigns;

        bool isUpwards = wanted.May(Sign.Positive);
        var goal = new Inequality(prover, isUpwards ? expression : -expression, !wanted.May(Sign.Zero), MostTangents);
        SignTheorem? proof = new VolterraDecomposer(prover).Prove(goal.Gap, goal.IsStrict) ?? ByTangents(goal);
        return proof is null || isUpwards ? proof : TangentSum.Prove(prover, expression, -expression.Pool.One, proof);
    }

    private static bool IsTranscendental(Call call) => call.Function is Builtin.Ln or Builtin.Exp && !call.IsConstant;

    /// <summary>Gathers logarithms with the same factor in front into one, since ln x − ln y is ln(x/y).</summary>
    private static (Expr Constant, Expr Argument) JoinLogarithms(
        Expr constant,
        Expr slope,
        Expr argument,
        IEnumerable<Call> logarithms,
        NormalForm algebra
    )
    {
        foreach (Call logarithm in logarithms)
        {
            if (constant.LinearIn(logarithm, algebra) is not var (rest, ownSlope))
                continue;
            Fraction? ratio = algebra.Of(ownSlope / slope);
            if (ratio is not { IsConstant: true } || ratio.Coefficient.ToInt32() is not { } power)
                continue;
            constant = rest;
            argument *= logarithm.Arguments[0].Pow(power);
        }

        return (constant, argument);
    }

    private SignTheorem? BySignsOrTangents(Inequality goal) =>
        goal.Prover.Prove(goal.Gap, goal.Wanted) ?? ByTangents(goal with { RulesLeft = goal.RulesLeft - 1 });

    /// <summary>Bounds the outermost logarithm or exponential, if the gap is linear in it.</summary>
    private SignTheorem? ByTangents(Inequality goal)
    {
        NormalForm algebra = goal.Prover.Region.Space.Algebra;
        Expr gap = goal.Prover.Region.Apply(goal.Gap);
        List<Call> calls = [.. gap.Nodes().OfType<Call>().Where(IsTranscendental)];
        if (goal.RulesLeft == 0 || calls.Count == 0 || calls.Count > MostCalls)
            return null;

        Call outermost = calls[calls.Count - 1];
        if (gap.LinearIn(outermost, algebra) is not var (constant, slope))
            return null;
        Expr argument = outermost.Arguments[0];
        if (outermost.Function == Builtin.Exp)
        {
            // The gap is also exp x times b + a·exp(−x).
            return BoundExponential(goal, gap.Pool.One, constant, slope, argument)
                ?? BoundExponential(goal, outermost, slope, constant, -argument);
        }

        IEnumerable<Call> others = calls.Where(call => call != outermost && call.Function == Builtin.Ln);
        (Expr rest, Expr product) = JoinLogarithms(constant, slope, argument, others, algebra);
        SignTheorem? joined = rest == constant ? null : BoundLogarithm(goal, rest, slope, product);
        return joined ?? BoundLogarithm(goal, constant, slope, argument);
    }

    /// <summary>For a + b·ln u, from 1 − 1/u ≤ ln u ≤ u − 1.</summary>
    private SignTheorem? BoundLogarithm(Inequality goal, Expr a, Expr b, Expr u)
    {
        if (goal.Prover.ProveAnySign(b) is not { } slope)
            return SplitAtOne(goal, u);

        bool isUpperBound = slope.Sign.May(Sign.Negative);
        SignTheorem? weight = isUpperBound ? goal.Prover.ProveAnySign(-b) : slope;
        Expr bound = isUpperBound ? u - 1 : 1 - 1 / u;
        if (weight is null)
            return null;
        TangentGap gap = TangentSum.Gap(goal.Prover, weight, isUpperBound ? u : 1 / u, u - 1, goal.IsStrict);
        return Finish(goal, a.Pool.One, a + b * bound, gap);
    }

    /// <summary>For a scale times a + b·exp x with b ≥ 0, from exp x ≥ 1 + x.</summary>
    private SignTheorem? BoundExponential(Inequality goal, Expr scale, Expr a, Expr b, Expr x)
    {
        if (goal.Prover.ProveAnySign(b) is not { } weight || weight.Sign.May(Sign.Negative))
            return null;
        TangentGap gap = TangentSum.Gap(goal.Prover, weight, x.Pool.Call(Builtin.Exp, x), x, goal.IsStrict);
        return Finish(goal, scale, a + b * (1 + x), gap);
    }

    /// <summary>After a strict bound, what is left may be zero.</summary>
    private SignTheorem? Finish(Inequality goal, Expr scale, Expr rest, TangentGap gap)
    {
        SignTheorem? ofRest = BySignsOrTangents(
            goal with
            {
                Gap = rest,
                IsStrict = goal.IsStrict && gap.OffTangent is null,
            }
        );
        return ofRest is null ? null : TangentSum.Prove(goal.Prover, goal.Gap, scale, ofRest, gap);
    }

    /// <summary>The factor may change its sign together with the logarithm, as in (x − y) ln(x/y).</summary>
    private SignTheorem? SplitAtOne(Inequality goal, Expr u)
    {
        if (goal.RulesLeft < MostTangents)
            return null;

        Region region = goal.Prover.Region;
        Expr atLeastOne = u.Pool.One.Below(u, strict: false);
        SignTheorem? Where(Expr condition) =>
            SignProver.InEachCase(region.And(condition), each =>
                BySignsOrTangents(goal with { Prover = proverFor(each) })
            );
        if (Where(atLeastOne) is not { } above || Where(atLeastOne.Negated()) is not { } below)
            return null;
        return Attempt.OrNull(() => SignTheorem.ByCases(region, atLeastOne, [above, below]));
    }

    /// <summary>A gap that is to be shown positive, or not negative, and how many more rules that may take.</summary>
    private sealed record Inequality(SignProver Prover, Expr Gap, bool IsStrict, int RulesLeft)
    {
        public Sign Wanted => IsStrict ? Sign.Positive : Sign.Nonnegative;
    }
}
