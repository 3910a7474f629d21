namespace EpiGen.Claims;

/// <summary>
/// A sum of terms c(m − 1 − ln m), where each m is a product of powers of positive ratios and no c is negative, with a
/// remainder: a constant, and a multiple of the logarithm of each ratio. A term c·m is taken in as
/// c(m − 1 − ln m) + c + c·ln m. The sum is not negative if the logarithms cancel and the constant is not negative.
/// </summary>
/// <param name="meanings">What each ratio stands for.</param>
internal sealed class VolterraSum(SignProver prover, Dictionary<Symbol, Expr> meanings)
{
    private readonly List<(SignTheorem Weight, Expr M)> _terms = [];
    private readonly Dictionary<Expr, Expr> _logarithms = meanings.Keys.ToDictionary(
        ratio => (Expr)ratio,
        ratio => ratio.Pool.Zero
    );
    private Expr _constant = prover.Region.Space.Pool.Zero;

    /// <summary>Adds weight·product. False where that is of another form, or the weight may be negative.</summary>
    public bool TryAdd(Expr weight, Expr product)
    {
        if (product is Call { Function: Builtin.Ln, Arguments: [var ratio] } && _logarithms.ContainsKey(ratio))
        {
            _logarithms[ratio] += weight;
            return true;
        }

        _constant += weight;
        if (product.IsOne || prover.Prove(weight, Sign.Zero) is not null)
            return true;

        List<(Expr Base, Expr Exponent)> powers = [.. product.AsFactors().Factors.Select(factor => factor.AsPower())];
        bool isMonomial = powers.TrueForAll(power => _logarithms.ContainsKey(power.Base) && power.Exponent is Number);
        SignTheorem? sign = isMonomial
            ? prover.Prove(weight, Sign.Positive) ?? prover.Prove(weight, Sign.Nonnegative)
            : null;
        if (sign is null)
            return false;

        foreach ((Expr factor, Expr exponent) in powers)
            _logarithms[factor] += exponent * weight;
        _terms.Add((sign, product.Substitute(meanings)));
        return true;
    }

    /// <summary>That an expression, which is a positive scale times this sum, is positive or not negative.</summary>
    public SignTheorem? Prove(Expr expression, Expr scale, bool strict)
    {
        if (_terms.Count == 0 || _logarithms.Values.Any(multiple => prover.Prove(multiple, Sign.Zero) is null))
            return null;

        bool constantIsZero = prover.Prove(_constant, Sign.Zero) is not null;
        SignTheorem? rest = constantIsZero ? prover.Prove(scale.Pool.Zero, Sign.Zero) : prover.ProveAnySign(_constant);
        if (rest is null)
            return null;

        ImmutableArray<TangentGap> gaps =
        [
            .. _terms.Select(term => TangentSum.Gap(prover, term.Weight, term.M, term.M - 1, strict)),
        ];
        SignTheorem? proof = TangentSum.Prove(prover, expression, scale, rest, gaps);
        return strict && proof?.Sign != Sign.Positive ? null : proof;
    }
}
