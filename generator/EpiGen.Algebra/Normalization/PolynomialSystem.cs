namespace EpiGen.Algebra;

/// <summary>
/// Solves small polynomial systems by factoring, by eliminating what occurs linearly, and by the quadratic formula.
/// </summary>
/// <remarks>
/// The answer is for generic values of the other symbols. A factor or a leading coefficient that holds no unknown is
/// taken not to vanish, so at values where one does there may be more solutions.
/// </remarks>
internal static class PolynomialSystem
{
    /// <summary>
    /// Candidates that include every isolated solution within the domain's bounds, each with a value for every unknown;
    /// null where these steps do not suffice. A candidate may be complex, out of bounds, or a zero of a denominator.
    /// </summary>
    public static List<Dictionary<Symbol, Expr>>? Solve(
        NormalForm algebra,
        IReadOnlyList<Expr> equations,
        IReadOnlyList<Symbol> unknowns
    )
    {
        List<List<Polynomial>> factorsByEquation = [];
        foreach (Expr equation in equations)
        {
            // An equation that is nowhere defined has no solution.
            if (algebra.Of(equation) is not { } fraction)
                return [];
            if (!IsRationalIn(unknowns, fraction))
                return null;
            if (!fraction.IsZero)
                factorsByEquation.Add(FactorsThatMayVanish(algebra, fraction, unknowns));
        }

        if (factorsByEquation.Count == 0)
        {
            // Every equation holds. An unknown that is left is free, and then no solution is isolated.
            Dictionary<Symbol, Expr> emptySolution = [];
            return unknowns.Count == 0 ? [emptySolution] : null;
        }

        if (RootsOfOneEquation(algebra, factorsByEquation, unknowns) is not { } roots)
            return null;

        List<Dictionary<Symbol, Expr>> solutions = [];
        foreach ((Symbol unknown, Expr value) in roots)
        {
            List<Expr> reduced = [.. equations.Select(equation => equation.Substitute(unknown, value))];
            List<Symbol> others = [.. unknowns.Where(other => other != unknown)];
            if (Solve(algebra, reduced, others) is not { } partialSolutions)
                return null;
            foreach (Dictionary<Symbol, Expr> solution in partialSolutions)
            {
                solution[unknown] = value.Substitute(solution);
                solutions.Add(solution);
            }
        }

        return solutions;
    }

    /// <summary>
    /// The roots of a polynomial of degree one or two, given its coefficients from the constant one up; otherwise none.
    /// </summary>
    public static ImmutableArray<Expr> Roots(IReadOnlyList<Expr> coefficients)
    {
        if (coefficients is [var constant, var slope])
            return [-constant / slope];
        if (coefficients is not [var c, var b, var a])
            return [];

        Expr minusB = b is Sum sum ? sum.Opposite : -b;
        Expr root = (minusB.Pow(2) - 4 * a * c).Sqrt();
        return [(minusB + root) / (2 * a), (minusB - root) / (2 * a)];
    }

    private static bool IsRationalIn(IReadOnlyList<Symbol> unknowns, Fraction fraction) =>
        fraction.Variables.All(atom => atom is Symbol || !unknowns.Any(atom.DependsOn));

    private static List<Symbol> UnknownsIn(Polynomial polynomial, IReadOnlyList<Symbol> unknowns) =>
        [.. unknowns.Where(unknown => polynomial.Degree(unknown) > 0)];

    private static List<Polynomial> FactorsThatMayVanish(
        NormalForm algebra,
        Fraction fraction,
        IReadOnlyList<Symbol> unknowns
    )
    {
        List<Polynomial> factors = [];
        foreach ((Polynomial factor, int exponent) in fraction.Factors)
        {
            if (exponent > 0 && UnknownsIn(factor, unknowns).Count > 0 && algebra.SignOf(factor).May(Sign.Zero))
                factors.Add(factor);
        }

        return factors;
    }

    /// <summary>
    /// An equation holds only where one of its factors vanishes. So one equation whose every factor can be solved for
    /// an unknown splits the system into smaller ones. Equations with fewer unknowns are tried first.
    /// </summary>
    private static List<(Symbol Unknown, Expr Value)>? RootsOfOneEquation(
        NormalForm algebra,
        List<List<Polynomial>> factorsByEquation,
        IReadOnlyList<Symbol> unknowns
    )
    {
        foreach (List<Polynomial> factors in factorsByEquation.OrderBy(CountUnknowns))
        {
            var rootsByFactor = factors.ConvertAll(factor => RootsOf(algebra, factor, unknowns));
            if (!rootsByFactor.Contains(null))
                return [.. rootsByFactor.SelectMany(roots => roots!)];
        }

        return null;

        int CountUnknowns(List<Polynomial> factors) => factors.Sum(factor => UnknownsIn(factor, unknowns).Count);
    }

    private static (Symbol Unknown, Expr Value)[]? RootsOf(
        NormalForm algebra,
        Polynomial factor,
        IReadOnlyList<Symbol> unknowns
    )
    {
        List<Symbol> present = UnknownsIn(factor, unknowns);
        foreach (Symbol unknown in present)
        {
            if (factor.Degree(unknown) != 1 || factor.Coefficients(unknown) is not [var constant, var slope])
                continue;

            // A slope that could vanish with the unknowns would hide solutions.
            if (UnknownsIn(slope, present).Count > 0 && algebra.SignOf(slope).May(Sign.Zero))
                continue;
            Fraction root = Fraction.Of(-constant) / Fraction.Of(slope);
            return [(unknown, algebra.ToExpr(root))];
        }

        if (present is not [var only] || factor.Degree(only) != 2)
            return null;
        return [.. RootsOfQuadratic(algebra, factor, only).Select(root => (only, root))];
    }

    /// <summary>
    /// The leading coefficient is turned positive where its sign is known, so that the larger root comes first.
    /// </summary>
    private static ImmutableArray<Expr> RootsOfQuadratic(NormalForm algebra, Polynomial quadratic, Symbol unknown)
    {
        Polynomial leading = quadratic.Coefficients(unknown)[2];
        int flip = algebra.SignOf(leading) == Sign.Negative ? -1 : 1;
        List<Expr> coefficients = [];
        foreach (Polynomial coefficient in quadratic.Coefficients(unknown))
            coefficients.Add(algebra.ToExpr(Fraction.Of(coefficient) * flip));
        return Roots(coefficients);
    }
}
