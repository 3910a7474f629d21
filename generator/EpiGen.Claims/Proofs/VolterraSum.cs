using EpiGen.Analysis;

namespace EpiGen.Claims;

/// <summary>
/// A sum of terms c(m − 1 − ln m), where each m is a product of powers of positive ratios and no c is negative, with a
/// remainder: a constant, and a multiple of the logarithm of each ratio. A term c·m is taken in as
/// c(m − 1 − ln m) + c + c·ln m. The sum is not negative if the logarithms cancel and the constant is not negative.
/// </summary>
/// <param name="meanings">What each ratio stands for.</param>
internal sealed class VolterraSum(SignProver prover, Dictionary<Symbol, Expr> meanings)
{
    private const long AllowanceForWording = 20_000;

    private readonly List<(Expr Weight, Expr Argument)> _terms = [];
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
        if (product.IsOne || prover.Shows(weight, Sign.Zero))
            return true;

        List<(Expr Base, Expr Exponent)> powers = [.. product.AsFactors().Factors.Select(factor => factor.AsPower())];
        bool isMonomial = powers.TrueForAll(power => _logarithms.ContainsKey(power.Base) && power.Exponent is Number);
        if (!isMonomial || !prover.Shows(weight, Sign.Nonnegative))
            return false;

        foreach ((Expr factor, Expr exponent) in powers)
            _logarithms[factor] += exponent * weight;
        _terms.Add((weight, product.Substitute(meanings)));
        return true;
    }

    /// <summary>A sentence that shows the sum to be positive, or not negative; null without a proof.</summary>
    public Prose? ProveNonnegative(bool strict)
    {
        bool constantIsZero = prover.Shows(_constant, Sign.Zero);
        if (_terms.Count == 0 || !LogarithmsCancel())
            return null;
        if (!constantIsZero && !prover.Shows(_constant, Sign.Nonnegative))
            return null;
        if (strict && !HasPositivePart())
            return null;
        return Describe(constantIsZero);
    }

    private bool LogarithmsCancel() => _logarithms.Values.All(multiple => prover.Shows(multiple, Sign.Zero));

    private bool HasPositivePart() => prover.Shows(_constant, Sign.Positive) || _terms.Exists(IsPositive);

    private bool IsPositive((Expr Weight, Expr Argument) term) =>
        prover.Shows(term.Argument - 1, Sign.Nonzero) && prover.Shows(term.Weight, Sign.Positive);

    private Prose Describe(bool constantIsZero)
    {
        ExprPool pool = _constant.Pool;
        List<Expr> shown = [];
        foreach ((Expr weight, Expr argument) in _terms)
            shown.Add(prover.Region.Bounded.Simplify(weight, AllowanceForWording) * Volterra(argument));
        shown.Add(constantIsZero ? pool.Zero : _constant);

        Expr sum = pool.Sum(shown);
        Expr m = pool.Symbol("m");
        return $"Up to a positive factor, the difference of the sides is {Prose.Display($"{sum}")}. "
            + $"No coefficient in it is negative, and {Prose.Math($"{Volterra(m)} ≥ 0")} for every positive {m}.";
    }

    private static Expr Volterra(Expr m) => m - 1 - m.Pool.Call(Builtin.Ln, m);
}
