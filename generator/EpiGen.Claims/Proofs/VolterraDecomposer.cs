namespace EpiGen.Claims;

/// <summary>
/// Writes an expression as a <see cref="VolterraSum"/>. That is the inequality of arithmetic and geometric means, in
/// the form that settles the derivative of a Volterra function.
/// </summary>
internal sealed class VolterraDecomposer(SignProver prover)
{
    private const int MostTerms = 60;
    private const int HighestRoot = 7;

    private readonly Region _region = prover.Region;
    private readonly Space _space = prover.Region.Space;
    private readonly ExprPool _pool = prover.Region.Space.Pool;

    /// <summary>That the expression is positive, or not negative; null without a proof.</summary>
    public SignTheorem? Prove(Expr expression, bool strict) =>
        AroundEquilibrium(expression, strict) ?? AroundOne(expression, strict);

    /// <summary>In the ratios of the states to their endemic values.</summary>
    private SignTheorem? AroundEquilibrium(Expr expression, bool strict)
    {
        Expr gap = _region.Apply(expression);
        List<Symbol> states = gap.Symbols().FindAll(_space.IsState);
        if (states.Count == 0 || !gap.DependsOn(_space.Stars.Contains))
            return null;

        Dictionary<Symbol, Expr> centres = states.ToDictionary(
            state => state,
            state => _region.Apply(_space.Starred(state))
        );
        return Around(gap, centres, degree: 1)?.Prove(expression, _pool.One, strict);
    }

    /// <summary>For a polynomial with one negative term, after dividing by that term.</summary>
    private SignTheorem? AroundOne(Expr expression, bool strict)
    {
        Expr gap = _region.Apply(expression);
        if (FactorThatSetsSign(gap) is not { } polynomial || polynomial.Terms.Count > MostTerms)
            return null;
        List<Term> negative = [.. polynomial.Terms.Where(term => term.Coefficient.Sign < 0)];
        if (negative.Count != 1)
            return null;

        Expr divisor = Polynomial.ToExpr(_pool, negative[0].Monomial);
        Expr divided = polynomial.ToExpr() / divisor;
        List<Symbol> symbols = divided.Symbols();
        int degree = polynomial.Variables.Select(OrderOfRoot).Distinct().Aggregate(1, (a, b) => a * b);
        if (!IsPositive(divisor) || !symbols.TrueForAll(IsPositive))
            return null;
        VolterraSum? sum = Around(divided, symbols.ToDictionary(symbol => symbol, _ => _pool.One), degree);
        return sum is not null && _space.Algebra.Of(gap / divided) is { } scale
            ? sum.Prove(expression, scale.ToExpr(), strict)
            : null;
    }

    /// <summary>The one factor that is not plainly positive, with the expression's sign; null where none is.</summary>
    private Polynomial? FactorThatSetsSign(Expr gap)
    {
        NormalForm algebra = _space.Algebra;
        if (algebra.Of(gap) is not { } fraction)
            return null;
        List<Factor> doubtful = [.. fraction.Factors.Where(factor => algebra.SignOf(factor.Base) != Sign.Positive)];
        return doubtful is [{ Exponent: 1 } only] ? only.Base * fraction.Coefficient.Sign : null;
    }

    private bool IsPositive(Expr value) => _space.Algebra.SignOf(value) == Sign.Positive;

    private static int OrderOfRoot(Expr atom) =>
        atom is Power { Exponent: Number exponent } && exponent.Value.Denominator <= HighestRoot
            ? (int)exponent.Value.Denominator
            : 1;

    /// <summary>Writes each variable as its centre times a power of a new ratio, and reads the terms off.</summary>
    /// <param name="degree">That power, which clears the roots.</param>
    private VolterraSum? Around(Expr gap, Dictionary<Symbol, Expr> centres, int degree)
    {
        Dictionary<Symbol, Symbol> ratios = [];
        foreach (Symbol variable in centres.Keys)
            ratios[variable] = _pool.Symbol(variable.Name, variable.Rank);

        Dictionary<Symbol, Expr> meanings = [];
        foreach ((Symbol variable, Symbol ratio) in ratios)
            meanings[ratio] = (variable / centres[variable]).Pow(new Rational(1, degree));

        var algebra = new NormalForm(_pool, _space.Algebra.Domain.With(ratios.Values, Bounds.Positive));
        Dictionary<Symbol, Expr> inRatios = [];
        foreach ((Symbol variable, Symbol ratio) in ratios)
            inRatios[variable] = centres[variable] * ratio.Pow(degree);
        if (algebra.Of(gap.Substitute(inRatios)) is not { IsZero: false } fraction)
            return null;

        return Expand(fraction, meanings);
    }

    /// <summary>Null unless the fraction is a sum of products of powers of the ratios, and of logarithms.</summary>
    private VolterraSum? Expand(Fraction fraction, Dictionary<Symbol, Expr> meanings)
    {
        bool HoldsRatio(Expr atom) => atom.DependsOn(meanings.ContainsKey);

        List<Factor> varyingDivisors = [];
        List<Factor> constantDivisors = [];
        foreach (Factor factor in fraction.Factors.Where(factor => factor.Exponent < 0))
        {
            if (factor.Base.Variables.Any(HoldsRatio))
                varyingDivisors.Add(factor);
            else
                constantDivisors.Add(factor);
        }

        if (varyingDivisors.Exists(factor => factor.Base.Terms.Count > 1))
            return null;
        List<(Monomial Powers, Polynomial Coefficient)> terms = fraction.Numerator.Collect(HoldsRatio);
        if (terms.Count > MostTerms)
            return null;

        Expr negativePowers = Fraction.Of(_pool, 1, varyingDivisors).ToExpr();
        Fraction scale = Fraction.Of(_pool, new Rational(1, fraction.Coefficient.Denominator), constantDivisors);
        var sum = new VolterraSum(prover, meanings);
        foreach ((Monomial powers, Polynomial coefficient) in terms)
        {
            Expr product = Polynomial.ToExpr(_pool, powers) * negativePowers;
            Expr weight = (Fraction.Of(coefficient) * scale).ToExpr();
            bool fits = sum.TryAdd(weight, product);
            if (!fits)
                return null;
        }

        return sum;
    }
}
