namespace EpiGen.Checker;

/// <summary>How a sign was shown.</summary>
internal abstract record SignArgument;

/// <summary>By the normal form, and the signs of its factors.</summary>
internal sealed record ByNormalForm : SignArgument;

/// <summary>The numerator is a multiple of that of an equation.</summary>
internal sealed record ByEquation(EquilibriumEquation Equation) : SignArgument;

internal sealed record ByElimination(Elimination Elimination, SignTheorem Then) : SignArgument;

/// <param name="Condition">What tells the two parts apart; null where they are the region's own cases.</param>
internal sealed record ByCases(Expr? Condition, ImmutableArray<SignTheorem> Parts) : SignArgument;

/// <summary>The expression is the scale times the sum of the rest and the gaps, none of which is negative.</summary>
/// <param name="Identity">That the two are equal.</param>
internal sealed record ByTangents(
    SignTheorem Scale,
    SignTheorem Rest,
    ImmutableArray<TangentGap> Gaps,
    SignTheorem Identity
) : SignArgument;

/// <summary>A weight times m − 1 − ln m, which is the gap between the logarithm and its tangent at 1.</summary>
/// <param name="OffTangent">Where it is needed, that m − 1 is not zero, so that the gap is positive.</param>
internal sealed record TangentGap(SignTheorem Weight, Expr M, SignTheorem? OffTangent = null)
{
    /// <remarks>With m = exp x it is exp x − 1 − x, so it serves the exponential too.</remarks>
    public static Expr Of(Expr m) => m - 1 - m.Pool.Call(Builtin.Ln, m);
}

/// <summary>Throughout a region, an expression has one of some signs wherever it has a value.</summary>
internal sealed class SignTheorem : Theorem
{
    public static readonly Hypothesis IsMultiple = new("{0} is a multiple of an equation of the equilibrium");
    public static readonly Hypothesis PartsFit = new("the parts of the proof are about {0}, and cover the region");
    public static readonly Hypothesis NoTermIsNegative = new("the scale is positive, and no term is negative");
    public static readonly Hypothesis TermsHaveValues = new("{0} has a value wherever the expression has");
    public static readonly Hypothesis IsTheSum = new("{0} is the sum of these terms");

    private const long AllowanceForSign = 400_000;
    private const long AllowanceForIdentity = 2_000_000;

    private SignTheorem(Region region, Expr expression, Sign sign, SignArgument argument, bool isEndemic)
        : base(region)
    {
        Expression = expression;
        Sign = sign;
        Argument = argument;
        IsEndemic = isEndemic;
    }

    public Expr Expression { get; }

    public Sign Sign { get; }

    public SignArgument Argument { get; }

    /// <summary>Whether it is shown only where the starred states are an endemic equilibrium.</summary>
    public bool IsEndemic { get; }

    /// <summary>Null where it is not shown. Searches ask this often, so it does not throw.</summary>
    public static SignTheorem? ByNormalForm(Region region, Expr expression, Sign sign, long leastAllowance = 0)
    {
        long allowance = Math.Max(leastAllowance, sign == Sign.Zero ? AllowanceForIdentity : AllowanceForSign);
        bool isShown =
            region.Signs.Shows(expression, sign, allowance)
            || region.Space.Pool.Budget.Try(AllowanceForSign, () => FollowsFromTheFacts(region, expression, sign));
        return isShown && sign.May(Sign.Any)
            ? new(region, expression, sign, new ByNormalForm(), isEndemic: false)
            : null;
    }

    public static SignTheorem ByEquation(Region region, Expr expression, EquilibriumEquation equation)
    {
        PartsFit.Require(region.Cases.Length == 1 && region.IsWithin(equation.Region), expression);
        Polynomial? factor = LinearEquation.Of(equation.Zero, region) is { IsSettled: false } cleared
            ? cleared.Polynomial
            : null;
        Polynomial? numerator = region.Space.Algebra.Of(region.Apply(expression))?.Numerator;
        IsMultiple.Require(factor is not null && numerator?.Divide(factor) is not null, expression);
        return new(region, expression, Sign.Zero, new ByEquation(equation), equation.IsEndemic);
    }

    public static SignTheorem ByElimination(Elimination elimination, SignTheorem then)
    {
        PartsFit.Require(elimination.Remaining.IsWithin(then.Region), then.Expression);
        bool isEndemic = elimination.IsEndemic || then.IsEndemic;
        return new(elimination.Region, then.Expression, then.Sign, new ByElimination(elimination, then), isEndemic);
    }

    /// <param name="condition">Null for one part in each of the region's own cases; otherwise where it holds, then where it fails.</param>
    public static SignTheorem ByCases(Region region, Expr? condition, ImmutableArray<SignTheorem> parts)
    {
        ImmutableArray<Region> cases = condition is null
            ? region.Cases
            : [region.And(condition), region.And(condition.Negated())];
        PartsFit.Require(!parts.IsEmpty, region.Space.Pool.Zero);
        Expr expression = parts[0].Expression;
        bool fits =
            cases.Length == parts.Length
            && cases.Zip(parts, (each, part) => part.Covers(each, expression)).All(fit => fit);
        PartsFit.Require(fits, expression);
        if (condition is not null)
            RequireValues(region, expression, [condition]);

        Sign union = parts.Aggregate((Sign)0, (signs, part) => signs | part.Sign);
        return new(region, expression, union, new ByCases(condition, parts), parts.Any(part => part.IsEndemic));
    }

    /// <summary>The inequality ln m ≤ m − 1, which is strict except at m = 1. It holds that of the arithmetic and geometric means.</summary>
    public static SignTheorem ByTangents(Region region, Expr expression, ByTangents argument)
    {
        (SignTheorem scale, SignTheorem rest, ImmutableArray<TangentGap> gaps, SignTheorem identity) = argument;
        IEnumerable<SignTheorem> weights = gaps.Select(gap => gap.Weight);
        List<SignTheorem> parts =
        [
            scale,
            rest,
            identity,
            .. weights,
            .. gaps.Select(gap => gap.OffTangent).OfType<SignTheorem>(),
        ];
        PartsFit.Require(parts.TrueForAll(part => region.IsWithin(part.Region)), expression);

        // With a negative scale the expression is never positive.
        bool hasSigns = weights.Append(rest).All(part => part.Sign.Implies(Sign.Nonnegative));
        NoTermIsNegative.Require(hasSigns && scale.Sign is Sign.Positive or Sign.Negative);
        Expr sum = SumOf(scale.Expression, rest.Expression, gaps.Select(gap => (gap.Weight.Expression, gap.M)));
        IsTheSum.Require(identity.Sign == Sign.Zero && identity.Expression == expression - sum, expression);
        RequireValues(
            region,
            expression,
            [.. parts.Except([identity]).Select(part => part.Expression), .. gaps.Select(gap => TangentGap.Of(gap.M))]
        );

        bool isStrict = rest.Sign == Sign.Positive || gaps.Any(IsPositive);
        Sign sign = isStrict ? scale.Sign : scale.Sign | Sign.Zero;
        return new(region, expression, sign, argument, parts.Exists(part => part.IsEndemic));
    }

    /// <summary>What <see cref="ByTangents(Region, Expr, Checker.ByTangents)"/> compares an expression with.</summary>
    public static Expr SumOf(Expr scale, Expr rest, IEnumerable<(Expr Weight, Expr M)> gaps) =>
        scale * (rest + scale.Pool.Sum(gaps.Select(gap => gap.Weight * TangentGap.Of(gap.M))));

    public bool Covers(Region region, Expr expression) => Expression == expression && region.IsWithin(Region);

    private static bool IsPositive(TangentGap gap) =>
        gap.Weight.Sign == Sign.Positive
        && gap.OffTangent is { } offTangent
        && offTangent.Expression == gap.M - 1
        && !offTangent.Sign.May(Sign.Zero);

    /// <summary>Takes maxima and roots apart, and lets inequalities that leave no room show an equality.</summary>
    private static bool FollowsFromTheFacts(Region region, Expr expression, Sign sign)
    {
        Expr zero = region.Space.Pool.Zero;
        if (
            region.Point is not null
            || sign == Sign.Nonzero
            || region.Cases.Any(each => each.Apply(expression).IsUndefined)
        )
            return false;
        if (sign == Sign.Zero)
            return region.Cases.All(each =>
                !each.Facts.IsEmpty && each.Algebra.SignOf(each.Apply(expression)) == Sign.Zero
            );

        bool strict = !sign.May(Sign.Zero);
        return region.Shows(sign.May(Sign.Positive) ? zero.Below(expression, strict) : expression.Below(zero, strict));
    }

    /// <summary>Each singular part must be shown to have a value, or be one that the expression needs too.</summary>
    private static void RequireValues(Region region, Expr expression, List<Expr> terms)
    {
        foreach (Expr term in terms)
            TermsHaveValues.Require(
                !region.Cases.Any(each => each.Apply(term).Nodes().Exists(node => node.IsUndefined)),
                term
            );

        Expr whole = region.Apply(expression);
        List<Singularity> needed = whole.Nodes().Exists(node => node is Call { Function: Builtin.If })
            ? []
            : Singularity.Of([whole], _ => true);
        foreach (Singularity part in Singularity.Of(terms.Select(region.Apply), _ => true))
            TermsHaveValues.Require(
                region.Signs.HasValue(part) || needed.Exists(other => Implies(other, part)),
                part.Node
            );
    }

    private static bool Implies(Singularity needed, Singularity part)
    {
        if (needed.Node == part.Node)
            return true;

        bool isSameGap = needed.Gap == part.Gap || needed.Gap == part.Gap.Pow(-1);
        return isSameGap
            && (
                needed.Kind == SingularityKind.Logarithm
                || (needed.Kind == SingularityKind.Pole && part.Kind == SingularityKind.Pole)
            );
    }
}
