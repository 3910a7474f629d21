namespace EpiGen.Claims;

/// <summary>Seeks a proof that an expression is zero or has a sign throughout a region without alternatives.</summary>
/// <param name="equations">The equations that the starred symbols meet, if there are any.</param>
internal sealed class SignProver(Region region, EquilibriumEquations? equations)
{
    private const long AllowanceForDivision = 50_000;
    private const int LongestDivided = 150;

    private static readonly Sign[] s_strictFirst = [Sign.Positive, Sign.Negative, Sign.Nonnegative, Sign.Nonpositive];

    public Region Region => region;

    /// <summary>Joins a proof for each case of a region; null where one case has none.</summary>
    public static SignTheorem? InEachCase(Region whole, Func<Region, SignTheorem?> prove)
    {
        List<SignTheorem> parts = [];
        foreach (Region each in whole.Cases)
        {
            if (prove(each) is not { } part)
                return null;
            parts.Add(part);
        }

        return parts.Count <= 1 ? parts.FirstOrDefault() : SignTheorem.ByCases(whole, null, [.. parts]);
    }

    public SignTheorem? Prove(Expr expression, Sign wanted)
    {
        SignTheorem? direct = SignTheorem.ByNormalForm(region, expression, wanted);
        if (direct is not null || equations is null)
            return direct;
        if (wanted.May(Sign.Zero) && equations.All.FirstResult(each => AsMultiple(expression, each)) is { } multiple)
            return multiple;
        return After(equations.ByStates, expression, wanted) ?? After(equations.ByParameters, expression, wanted);
    }

    /// <summary>A proof that the expression stays on one side of zero, strictly if it can be shown.</summary>
    public SignTheorem? ProveAnySign(Expr expression) => s_strictFirst.FirstResult(sign => Prove(expression, sign));

    /// <summary>Tries again after each step of an elimination that can make a difference.</summary>
    private SignTheorem? After(EliminationSearch search, Expr expression, Sign wanted)
    {
        Expr before = region.Apply(expression);
        bool hadFacts = !region.Facts.IsEmpty;
        foreach (Elimination stage in search.Stages())
        {
            // An identity needs only the steps that change it. A sign may also rest on another state being positive.
            Region remaining = stage.Remaining;
            Expr after = remaining.Apply(expression);
            bool hasFacts = !remaining.Facts.IsEmpty;
            bool matters = remaining.IsEmpty || after != before || (wanted != Sign.Zero && (hadFacts || hasFacts));
            before = after;
            hadFacts = hasFacts;
            if (matters && SignTheorem.ByNormalForm(remaining, expression, wanted) is { } then)
                return SignTheorem.ByElimination(stage, then);
        }

        return null;
    }

    private SignTheorem? AsMultiple(Expr expression, EquilibriumEquation equation)
    {
        Expr value = region.Apply(expression);
        if (value.Length > LongestDivided || !value.DependsOn(equation.Own))
            return null;
        SignTheorem Divide() => SignTheorem.ByEquation(region, expression, equation);
        return region.Space.Pool.Budget.Try(AllowanceForDivision, () => Attempt.OrNull(Divide));
    }
}
