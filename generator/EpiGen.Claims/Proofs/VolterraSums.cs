using EpiGen.Analysis;

namespace EpiGen.Claims;

/// <summary>
/// Writes an expression as a sum of terms c(m − 1 − ln m), where each m is a product of powers and each c is not negative.
/// That is the inequality of arithmetic and geometric means, in the form that settles the derivative of a Volterra function.
/// </summary>
internal sealed class VolterraSums(SignProver prover)
{
    private const int MostTerms = 60;

    private readonly ClaimSpace _space = prover.Region.Space;
    private readonly ExprPool _pool = prover.Region.Space.Pool;

    public List<Prose>? Prove(Expr whole, bool strict)
    {
        Expr gap = prover.Region.Apply(whole);
        List<Symbol> states = [.. gap.Symbols().Where(symbol => _space.System.IsState(symbol))];
        if (
            states.Count > 0
            && gap.DependsOn(_space.IsStar)
            && Around(
                gap,
                states.ToDictionary(
                    state => state,
                    state => prover.Region.Apply(_space.Stars[_space.System.StateOf(state)!.Index])
                ),
                1,
                strict
            )
                is { } rules
        )
        {
            return rules;
        }

        return ByMeans(gap, strict);
    }

    /// <summary>For a polynomial with one negative term, after dividing by that term.</summary>
    private List<Prose>? ByMeans(Expr gap, bool strict)
    {
        NormalForm algebra = prover.Region.Bounded;
        if (
            algebra.Of(gap) is not { } fraction
            || fraction.Factors.Where(factor => algebra.SignOf(factor.Base) != Sign.Positive).ToList()
                is not [{ Exponent: 1 } only]
        )
        {
            return null;
        }

        Polynomial polynomial = only.Base * fraction.Coefficient.Sign;
        if (
            polynomial.Terms.Count > MostTerms
            || polynomial.Terms.Where(term => term.Coefficient.Sign < 0).ToList() is not [var negative]
        )
            return null;
        Expr divisor = Polynomial.ToExpr(_pool, negative.Monomial),
            divided = polynomial.ToExpr() / divisor;
        List<Symbol> symbols = divided.Symbols();
        int degree = polynomial
            .Variables.Select(atom =>
                atom is Power { Exponent: Number n } && n.Value.Denominator < 8 ? (int)n.Value.Denominator : 1
            )
            .Distinct()
            .Aggregate(1, (a, b) => a * b);
        return
            algebra.SignOf(divisor) == Sign.Positive
            && symbols.TrueForAll(symbol => algebra.SignOf(symbol) == Sign.Positive)
            ? Around(divided, symbols.ToDictionary(symbol => symbol, _ => _pool.One), degree, strict)
            : null;
    }

    /// <summary>Puts each variable to its centre times a power of a new positive one, and reads the terms off.</summary>
    private List<Prose>? Around(Expr gap, Dictionary<Symbol, Expr> centres, int degree, bool strict)
    {
        Dictionary<Symbol, Symbol> ratios = centres.Keys.ToDictionary(
            variable => variable,
            variable => _pool.Symbol(variable.Name, variable.Rank)
        );
        Dictionary<Symbol, Expr> meanings = ratios.ToDictionary(
            each => each.Value,
            each => (each.Key / centres[each.Key]).Pow(new Rational(1, degree))
        );
        var algebra = new NormalForm(_pool, prover.Region.Bounded.Domain.With(ratios.Values, Bounds.Positive));
        if (
            algebra.Of(
                gap.Substitute(
                    ratios.ToDictionary(each => each.Key, each => centres[each.Key] * each.Value.Pow(degree))
                )
            )
            is not { IsZero: false } fraction
        )
        {
            return null;
        }

        bool Varies(Expr atom) => atom.DependsOn(meanings.ContainsKey);
        ILookup<bool, Factor> below = fraction
            .Factors.Where(factor => factor.Exponent < 0)
            .ToLookup(factor => factor.Base.Variables.Any(Varies));
        if (
            below[true].Any(factor => factor.Base.Terms.Count > 1)
            || fraction.Numerator.Collect(Varies) is not { Count: <= MostTerms } collected
        )
            return null;
        Expr shift = Fraction.Of(_pool, 1, below[true]).ToExpr();
        Fraction scale = Fraction.Of(_pool, new Rational(1, fraction.Coefficient.Denominator), below[false]);

        // The gap is the sum of the terms c(m − 1 − ln m), a multiple of the logarithm of each ratio, and a constant.
        Dictionary<Expr, Expr> logarithms = ratios.Values.ToDictionary(ratio => (Expr)ratio, _ => _pool.Zero);
        List<(Expr Weight, Expr Ratio)> terms = [];
        Expr constant = _pool.Zero;
        foreach ((Monomial powers, Polynomial coefficient) in collected)
        {
            Expr product = Polynomial.ToExpr(_pool, powers) * shift,
                weight = (Fraction.Of(coefficient) * scale).ToExpr();
            if (product is Call { Function: Builtin.Ln, Arguments: [var inside] } && logarithms.ContainsKey(inside))
            {
                logarithms[inside] += weight;
                continue;
            }

            constant += weight;
            if (product.IsOne || prover.Shows(weight, Sign.Zero))
                continue;
            List<(Expr Base, Expr Exponent)> factors =
            [
                .. product.AsFactors().Factors.Select(factor => factor.AsPower()),
            ];
            if (
                !factors.TrueForAll(factor => logarithms.ContainsKey(factor.Base) && factor.Exponent is Number)
                || !prover.Shows(weight, Sign.Nonnegative)
            )
            {
                return null;
            }

            factors.ForEach(factor => logarithms[factor.Base] += factor.Exponent * weight);
            terms.Add((weight, product.Substitute(meanings)));
        }

        bool IsStrict() =>
            prover.Shows(constant, Sign.Positive)
            || terms.Exists(term =>
                prover.Shows(term.Ratio - 1, Sign.Nonzero) && prover.Shows(term.Weight, Sign.Positive)
            );
        bool isExact = prover.Shows(constant, Sign.Zero);
        if (
            terms.Count == 0
            || !logarithms.Values.All(rest => prover.Shows(rest, Sign.Zero))
            || !(isExact || prover.Shows(constant, Sign.Nonnegative))
            || (strict && !IsStrict())
        )
        {
            return null;
        }

        return [Describe(terms, isExact ? null : constant)];
    }

    private Prose Describe(List<(Expr Weight, Expr Ratio)> terms, Expr? constant)
    {
        NormalForm algebra = prover.Region.Bounded;
        Expr sum = _pool.Sum([
            .. terms.Select(term =>
                algebra.Simplify(term.Weight, 20_000) * (term.Ratio - 1 - _pool.Call(Builtin.Ln, term.Ratio))
            ),
            constant ?? _pool.Zero,
        ]);
        Expr m = _pool.Symbol("m");
        return $"Up to a positive factor, the difference of the sides is {Prose.Display($"{sum}")}. No coefficient in it is negative, and {Prose.Math($"{m - 1 - _pool.Call(Builtin.Ln, m)} ≥ 0")} for every positive {m}.";
    }
}
