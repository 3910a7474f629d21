using EpiGen.Analysis;

namespace EpiGen.Claims;

/// <summary>
/// Proves that an expression is positive, or not negative: by the signs of its coefficients, after bounding logarithms and exponentials by
/// tangents.
/// </summary>
/// <param name="proverFor">The prover for a region without alternatives.</param>
internal sealed class InequalityProver(Func<Region, SignProver> proverFor)
{
    private const int MostBounds = 6;

    /// <returns>The rules that the proof used beyond the signs of coefficients, as sentences; null without a proof.</returns>
    public List<Prose>? Prove(Region region, Expr gap, bool strict) =>
        Plainly(region, gap, strict)
        ?? new VolterraSums(proverFor(region)).Prove(gap, strict)
        ?? ByTangents(region, gap, strict, MostBounds);

    private List<Prose>? Plainly(Region region, Expr gap, bool strict) =>
        proverFor(region).Shows(gap, strict ? Sign.Positive : Sign.Nonnegative) ? [] : null;

    private List<Prose>? ByTangents(Region region, Expr whole, bool strict, int depth)
    {
        Expr gap = region.Apply(whole);
        List<Call> calls =
        [
            .. gap.Nodes().OfType<Call>().Where(call => call.Function is Builtin.Ln or Builtin.Exp && !call.IsConstant),
        ];
        if (depth == 0 || calls.Count == 0 || calls.Count > 2 * MostBounds)
            return null;
        Call last = calls[calls.Count - 1];
        if (gap.LinearIn(last, region.Bounded) is not var (rest, slope))
            return null;
        if (last.Function == Builtin.Exp)
            return Exponential(region, rest, slope, last.Arguments[0], strict, depth);

        // Logarithms with the same factor in front are also tried as one, since ln x − ln y is ln(x/y).
        (Expr others, Expr joined) = (rest, last.Arguments[0]);
        foreach (Call other in calls.Where(call => call != last && call.Function == Builtin.Ln))
        {
            if (
                others.LinearIn(other, region.Bounded) is var (without, factor)
                && region.Bounded.Of(factor / slope) is { IsConstant: true } ratio
                && ratio.Coefficient.ToInt32() is { } power
            )
            {
                (others, joined) = (without, joined * other.Arguments[0].Pow(power));
            }
        }

        return (others == rest ? null : Logarithm(region, others, slope, joined, strict, depth))
            ?? Logarithm(region, rest, slope, last.Arguments[0], strict, depth);
    }

    /// <summary>For rest + slope·ln u, from 1 − 1/u ≤ ln u ≤ u − 1, which are equalities at u = 1 only.</summary>
    private List<Prose>? Logarithm(Region region, Expr rest, Expr slope, Expr u, bool strict, int depth)
    {
        Expr logarithm = u.Pool.Call(Builtin.Ln, u);
        Sign sign = proverFor(region).SignOf(slope);
        if (!sign.IsDefinite())
        {
            // The factor may change its sign together with the logarithm, as in (x − y) ln(x/y).
            Expr atLeastOne = u.Pool.One.Below(u, strict: false);
            if (depth < MostBounds)
                return null;
            List<List<Prose>?> halves =
            [
                .. region
                    .And(atLeastOne)
                    .Cases.Concat(region.And(atLeastOne.Negated()).Cases)
                    .Select(half => Rest(half, rest + slope * logarithm, strict, depth)),
            ];
            return halves.Count == 0 || halves.Contains(null)
                ? null
                :
                [
                    $"The cases {Prose.Math($"{u} ≥ 1")} and {Prose.Math($"{u} < 1")} are taken apart.",
                    .. halves.SelectMany(half => half!),
                ];
        }

        bool above = sign.May(Sign.Negative);
        Expr bound = above ? u - 1 : 1 - 1 / u;
        bool gains = strict && !sign.May(Sign.Zero) && proverFor(region).Shows(u - 1, Sign.Nonzero);
        return Rest(region, rest + slope * bound, strict && !gains, depth) is { } rules
            ?
            [
                $"The logarithm is replaced by its tangent bound {Prose.Math($"{logarithm} {(above ? "≤" : "≥")} {bound}")}.",
                .. rules,
            ]
            : null;
    }

    /// <summary>For rest + slope·exp x, from exp x ≥ 1 + x; where the slope is negative, after dividing by the exponential.</summary>
    private List<Prose>? Exponential(Region region, Expr rest, Expr slope, Expr x, bool strict, int depth)
    {
        foreach ((Expr constant, Expr factor, Expr argument) in new[] { (rest, slope, x), (slope, rest, -x) })
        {
            Sign sign = proverFor(region).SignOf(factor);
            bool gains = strict && sign == Sign.Positive && proverFor(region).Shows(x, Sign.Nonzero);
            if (
                sign.Implies(Sign.Nonnegative)
                && Rest(region, constant + factor * (1 + argument), strict && !gains, depth) is { } rules
            )
                return
                [
                    $"The exponential is replaced by its tangent bound {Prose.Math($"{x.Pool.Call(Builtin.Exp, argument)} ≥ {1 + argument}")}.",
                    .. rules,
                ];
        }

        return null;
    }

    private List<Prose>? Rest(Region region, Expr gap, bool strict, int depth) =>
        Plainly(region, gap, strict) ?? ByTangents(region, gap, strict, depth - 1);
}
