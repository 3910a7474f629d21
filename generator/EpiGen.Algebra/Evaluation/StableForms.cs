namespace EpiGen.Algebra;

/// <summary>
/// Equal forms of the differences that lose all their digits in double precision. A chance of infection 1 − exp(−I/N)
/// would be exactly 0 in a trough, and the epidemic would never return.
/// </summary>
internal static class StableForms
{
    /// <summary>The node in a form that does not cancel at its top; null where it needs none.</summary>
    public static Expr? Of(Expr node)
    {
        if (node is Sum sum)
            return WithoutUnitExponential(sum) ?? Conjugated(sum);
        if (node is not Product product)
            return null;

        // Rewritten within the product, the numerator of a quadratic's root cancels against its denominator.
        Sum? numerator = product.Factors.OfType<Sum>().FirstOrDefault(factor => Conjugated(factor) is not null);
        return numerator is null ? null : product / numerator * Conjugated(numerator)!;
    }

    /// <summary>The expressions with every such node rewritten.</summary>
    public static IReadOnlyList<Expr> Throughout(IReadOnlyList<Expr> roots)
    {
        Substitution? rewriting = null;
        rewriting = new(node => Of(node) is { } stable ? rewriting!.Apply(stable) : null);
        return [.. roots.Select(rewriting.Apply)];
    }

    /// <summary>The terms of x, for ln(1 + x); otherwise null.</summary>
    public static List<Expr>? BesideOne(Expr node) =>
        node is Call { Function: Builtin.Ln, Arguments: [Sum sum] } && sum.Terms.Any(term => term.IsOne)
            ? [.. sum.Terms.Where(term => !term.IsOne)]
            : null;

    /// <summary>Finds two terms c·eˣ and −c, and uses eˣ − 1 = tanh(x/2)(eˣ + 1).</summary>
    private static Expr? WithoutUnitExponential(Sum sum)
    {
        foreach (Expr term in sum.Terms)
        {
            foreach (Expr factor in term.AsFactors().Factors)
            {
                if (IsExponential(factor) && sum.Terms.Contains(-term / factor))
                    return WithTanh(sum, term, factor);
            }
        }

        return null;
    }

    /// <summary>A parameter to a power that moves counts too, as in (1 − p)^I.</summary>
    private static bool IsExponential(Expr factor) =>
        factor is Call { Function: Builtin.Exp } or Power { Exponent.Rank: > 0, Base.Rank: 0 };

    private static Expr WithTanh(Sum sum, Expr term, Expr exponential)
    {
        ExprPool pool = sum.Pool;
        Expr exponent = exponential is Power power
            ? power.Exponent * pool.Call(Builtin.Ln, power.Base)
            : exponential.Operands[0];
        Expr scale = term / exponential;
        Expr difference = scale * pool.Call(Builtin.Tanh, exponent / 2) * (exponential + 1);
        IEnumerable<Expr> others = sum.Terms.Where(other => other != term && other != -scale);
        return pool.Sum(others.Append(difference));
    }

    /// <summary>Uses √(b² + d) − b = d/(√(b² + d) + b), for parameters.</summary>
    private static Expr? Conjugated(Sum sum)
    {
        if (sum.Rank > 0)
            return null;
        Power? root = sum.Terms.OfType<Power>().FirstOrDefault(IsSquareRoot);
        if (root is not { Base: Sum radicand })
            return null;

        Expr b = root - sum;
        if (!b.AsTerms().All(IsPositiveMonomial) || !radicand.Terms.Contains(b * b))
            return null;
        return (radicand - b * b) / (root + b);
    }

    private static bool IsSquareRoot(Power power) =>
        power.Exponent is Number exponent && exponent.Value == Rational.Half;

    private static bool IsPositiveMonomial(Expr term)
    {
        (Rational coefficient, ImmutableArray<Expr> factors) = term.AsFactors();
        return coefficient.Sign > 0 && factors.All(factor => factor is Symbol);
    }
}
