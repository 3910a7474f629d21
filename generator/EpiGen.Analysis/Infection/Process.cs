using EpiGen.Systems;

namespace EpiGen.Analysis.Infection;

/// <summary>
/// One gain or loss of a state, such as (1 − p)βSI: a term of the multiplied-out equation, together with the terms that
/// take shares from it.
/// </summary>
/// <param name="Factor">All that depends on the states: SI.</param>
/// <param name="Coefficient">The rest, with its sign: β − pβ.</param>
/// <param name="Leading">The term of the coefficient that the others are shares of: β.</param>
internal sealed record Process(State State, Expr Factor, Expr Coefficient, Expr Leading, bool IsGain)
{
    public Expr Value => Coefficient * Factor;

    /// <summary>The leading term without its number.</summary>
    public Expr RateConstant => Leading.Pool.Product(Leading.AsFactors().Factors);

    /// <summary>Whether its rate holds no parameter, as after scaling.</summary>
    public bool IsScaledToOne => ParametersOf(Leading).Count == 0;

    /// <summary>Whether both hold a parameter, or neither holds any.</summary>
    public bool SharesRateWith(Process other)
    {
        List<Expr> own = ParametersOf(Leading);
        List<Expr> others = ParametersOf(other.Leading);
        return own.Intersect(others).Any() || own.Count + others.Count == 0;
    }

    /// <summary>Whether it holds every parameter that the other does.</summary>
    public bool IsMultipleOf(Process other) => !ParametersOf(other.Leading).Except(ParametersOf(Leading)).Any();

    /// <summary>What a product of parameters multiplies by. Divisors only set a scale, as N does in β/N.</summary>
    public static List<Expr> ParametersOf(Expr product)
    {
        List<Expr> parameters = [];
        foreach (Expr factor in product.AsFactors().Factors)
        {
            (Expr @base, Expr exponent) = factor.AsPower();
            if (!factor.IsConstant && exponent is not Number { Value.Sign: < 0 })
                parameters.Add(@base);
        }

        return parameters;
    }
}
