namespace EpiGen.Algebra;

/// <summary>
/// Equal forms of the differences that lose all their digits in double precision. A chance of infection 1 − exp(−I/N) would be exactly 0
/// in a trough, and the epidemic would never return.
/// </summary>
internal static class StableForms
{
    /// <summary>The node in a form that does not cancel at its top; null where it needs none.</summary>
    public static Expr? Of(Expr node) =>
        node switch
        {
            Sum sum => WithoutUnitExponential(sum) ?? Conjugated(sum),

            // Rewritten within the product, the numerator of a quadratic's root cancels against its denominator.
            Product product
                when product.Factors.OfType<Sum>().FirstOrDefault(sum => Conjugated(sum) is not null) is { } root =>
                node / root * Conjugated(root)!,
            _ => null,
        };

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

    /// <summary>Uses eˣ − 1 = tanh(x/2)(eˣ + 1).</summary>
    private static Expr? WithoutUnitExponential(Sum sum)
    {
        foreach (Expr term in sum.Terms)
        {
            foreach (
                Expr factor in term is Product product ? product.Factors
                : term is Call or Power ? [term]
                : []
            )
            {
                if (
                    factor is not (Call { Function: Builtin.Exp } or Power { Exponent.Rank: > 0, Base.Rank: 0 })
                    || !sum.Terms.Contains(-term / factor)
                )
                    continue;
                Expr exponent = factor is Power power
                    ? power.Exponent * sum.Pool.Call(Builtin.Ln, power.Base)
                    : factor.Operands[0];
                Expr scale = term / factor,
                    difference = scale * sum.Pool.Call(Builtin.Tanh, exponent / 2) * (factor + 1);
                return sum.Pool.Sum(sum.Terms.Where(other => other != term && other != -scale).Append(difference));
            }
        }

        return null;
    }

    /// <summary>Uses √(b² + d) − b = d/(√(b² + d) + b), for parameters.</summary>
    private static Expr? Conjugated(Sum sum)
    {
        if (
            sum.Rank > 0
            || sum.Terms.OfType<Power>().FirstOrDefault(power => power.Exponent is Number n && n.Value == Rational.Half)
                is not { Base: Sum radicand } root
        )
            return null;
        Expr b = root - sum;
        return
            b.AsTerms()
                .All(term =>
                    term.AsFactors() is { Coefficient.Sign: > 0 } parts && parts.Factors.All(factor => factor is Symbol)
                ) && radicand.Terms.Contains(b * b)
            ? (radicand - b * b) / (root + b)
            : null;
    }
}
