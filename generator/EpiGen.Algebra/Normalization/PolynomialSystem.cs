namespace EpiGen.Algebra;

/// <summary>Solves small polynomial systems by factoring, by eliminating what occurs linearly, and by the quadratic formula.</summary>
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
        List<List<Polynomial>> choices = [];
        foreach (Expr equation in equations)
        {
            if (algebra.Of(equation) is not { } fraction)
                return [];
            if (fraction.Variables.Any(atom => atom is not Symbol && unknowns.Any(atom.DependsOn)))
                return null;
            if (!fraction.IsZero)
                choices.Add([
                    .. fraction
                        .Factors.Where(factor => factor.Exponent > 0 && MayVanish(factor.Base))
                        .Select(factor => factor.Base),
                ]);
        }

        if (choices.Count == 0)
            return unknowns.Count == 0
                ?
                [
                    [],
                ]
                : null;

        // One equation whose every factor can be solved for an unknown splits the system into smaller ones.
        var branches = choices
            .OrderBy(factors => factors.Sum(factor => unknowns.Count(unknown => factor.Degree(unknown) > 0)))
            .Select(factors => factors.ConvertAll(factor => RootsOf(algebra, factor, unknowns)))
            .FirstOrDefault(roots => roots.TrueForAll(root => root is not null));
        if (branches is null)
            return null;

        List<Dictionary<Symbol, Expr>> solutions = [];
        foreach ((Symbol unknown, Expr value) in branches.SelectMany(roots => roots!))
        {
            List<Expr> reduced = [.. equations.Select(equation => equation.Substitute(unknown, value))];
            if (Solve(algebra, reduced, [.. unknowns.Where(other => other != unknown)]) is not { } rest)
                return null;
            rest.ForEach(solution => solution[unknown] = value.Substitute(solution));
            solutions.AddRange(rest);
        }

        return solutions;

        bool MayVanish(Polynomial factor) =>
            unknowns.Any(unknown => factor.Degree(unknown) > 0) && algebra.SignOf(factor).May(Sign.Zero);
    }

    /// <summary>The roots of a polynomial of degree one or two, given its coefficients from the constant one up; otherwise none.</summary>
    public static ImmutableArray<Expr> Roots(IReadOnlyList<Expr> coefficients)
    {
        if (coefficients is not [var c, var b, var a])
            return coefficients is [var constant, var slope] ? [-constant / slope] : [];
        Expr minusB = b is Sum sum ? sum.Opposite : -b,
            root = (minusB.Pow(2) - 4 * a * c).Sqrt();
        return [(minusB + root) / (2 * a), (minusB - root) / (2 * a)];
    }

    private static (Symbol Unknown, Expr Value)[]? RootsOf(
        NormalForm algebra,
        Polynomial factor,
        IReadOnlyList<Symbol> unknowns
    )
    {
        List<Symbol> present = [.. unknowns.Where(unknown => factor.Degree(unknown) > 0)];
        foreach (Symbol unknown in present.Where(unknown => factor.Degree(unknown) == 1))
        {
            // A coefficient that could vanish with the unknowns would hide solutions.
            Polynomial[] c = factor.Coefficients(unknown);
            if (present.TrueForAll(other => c[1].Degree(other) == 0) || !algebra.SignOf(c[1]).May(Sign.Zero))
                return [(unknown, algebra.ToExpr(Fraction.Of(-c[0]) / Fraction.Of(c[1])))];
        }

        if (present is not [var only] || factor.Degree(only) != 2)
            return null;
        int flip = algebra.SignOf(factor.Coefficients(only)[2]) == Sign.Negative ? -1 : 1;
        Expr[] k =
        [
            .. factor.Coefficients(only).Select(coefficient => algebra.ToExpr(Fraction.Of(coefficient) * flip)),
        ];
        return [.. Roots(k).Select(root => (only, root))];
    }
}
