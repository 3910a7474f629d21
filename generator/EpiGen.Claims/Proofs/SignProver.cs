namespace EpiGen.Claims;

/// <summary>
/// Proves that an expression is zero or has a sign throughout a region without alternatives, wherever it is defined.
/// </summary>
/// <param name="equations">The equations that the starred symbols meet, if there are any.</param>
internal sealed class SignProver(Region region, EquilibriumEquations? equations)
{
    private const long AllowanceForSign = 400_000;
    private const long AllowanceForIdentity = 2_000_000;
    private const long AllowanceForDivision = 50_000;
    private const int LongestDivided = 150;

    private static readonly Sign[] s_strictFirst = [Sign.Positive, Sign.Negative, Sign.Nonnegative, Sign.Nonpositive];

    private readonly List<EliminationStep> _steps = [];

    public Region Region => region;

    /// <summary>The equations that a proof used just as they stand.</summary>
    public List<EquilibriumEquation> Cited { get; } = [];

    /// <summary>The steps of elimination that proofs have used, in order.</summary>
    public IReadOnlyList<EliminationStep> Steps => _steps;

    /// <summary>The last expression whose sign was shown, with the steps put in.</summary>
    public Expr? LastShown { get; private set; }

    public bool Shows(Expr expression, Sign wanted)
    {
        if (ShowsIn(region, expression, wanted))
            return true;
        if (equations is null)
            return false;

        if (wanted.May(Sign.Zero) && equations.All.FirstOrDefault(each => IsMultipleOf(expression, each)) is { } source)
        {
            Cited.Add(source);
            return true;
        }

        return ShowsAfter(equations.ByStates, expression, wanted)
            || ShowsAfter(equations.ByParameters, expression, wanted);
    }

    /// <summary>The sign that is shown, strict or not.</summary>
    public Sign SignOf(Expr expression)
    {
        foreach (Sign sign in s_strictFirst)
        {
            if (Shows(expression, sign))
                return sign;
        }

        return Sign.Any;
    }

    /// <summary>Tries again after each step of an elimination that can make a difference.</summary>
    private bool ShowsAfter(Elimination elimination, Expr expression, Sign wanted)
    {
        List<EliminationStep> used = [];
        Expr before = region.Apply(expression);
        bool hadFacts = !region.Facts.IsEmpty;
        foreach (EliminationStep step in elimination.Steps())
        {
            if (step.Region.IsEmpty)
                return false;

            // An identity needs only the steps that change it. A sign may also rest on another state being positive.
            Expr after = step.Region.Apply(expression);
            bool hasFacts = !step.Region.Facts.IsEmpty;
            bool matters = after != before || (wanted != Sign.Zero && (hadFacts || hasFacts));
            before = after;
            hadFacts = hasFacts;
            if (!matters)
                continue;

            used.Add(step);
            if (ShowsIn(step.Region, expression, wanted))
            {
                List<EliminationStep> added = [.. used.Except(_steps)];
                _steps.AddRange(added);
                return true;
            }
        }

        return false;
    }

    private bool ShowsIn(Region stage, Expr expression, Sign wanted)
    {
        Expr value = stage.Apply(expression);
        if (value.IsUndefined)
            return false;

        Budget budget = stage.Space.Pool.Budget;
        bool isShown =
            wanted == Sign.Zero
                ? budget.Try(AllowanceForIdentity, () => IsZero(stage, value))
                : budget.Try(AllowanceForSign, () => HasSign(stage, value, wanted));
        if (isShown)
            LastShown = value;
        return isShown;
    }

    private static bool IsZero(Region stage, Expr value)
    {
        if (stage.Bounded.IsZero(value))
            return true;
        if (stage.Facts.IsEmpty)
            return false;

        // Conditions matter to an identity only through roots and branches, or by leaving no room at all.
        if (value.Nodes().Exists(IsIrrational) && stage.Algebra.IsZero(value))
            return true;
        bool mayLeaveNoRoom = stage.Facts.Any(fact => fact is Call { Function: Builtin.Equal or Builtin.LessOrEqual });
        return mayLeaveNoRoom && stage.Algebra.SignOf(value) == Sign.Zero;
    }

    private static bool IsIrrational(Expr node) =>
        node is Call or Power { Exponent: not Number { Value.IsInteger: true } };

    private static bool HasSign(Region stage, Expr value, Sign wanted)
    {
        // Without conditions, one point of the wrong sign saves the attempt.
        if (stage.Facts.IsEmpty && !stage.Bounded.Point.Evaluator.SignOf(value).May(wanted))
            return false;
        if (stage.Algebra.SignOf(value).Implies(wanted))
            return true;
        if (wanted == Sign.Nonzero)
            return false;

        // As a comparison, its roots and maxima are taken apart.
        Expr zero = stage.Space.Pool.Zero;
        bool strict = !wanted.May(Sign.Zero);
        return stage.Shows(wanted.May(Sign.Positive) ? zero.Below(value, strict) : value.Below(zero, strict));
    }

    /// <summary>Whether the expression vanishes with an equation, as its numerator has every factor of that.</summary>
    private bool IsMultipleOf(Expr expression, EquilibriumEquation equation)
    {
        Expr value = region.Apply(expression);
        if (value.Length > LongestDivided || !value.DependsOn(equation.Unknown))
            return false;
        return region.Space.Pool.Budget.Try(AllowanceForDivision, () => Divides(equation, value));
    }

    private bool Divides(EquilibriumEquation equation, Expr value)
    {
        ClearedEquation? cleared = ClearedEquation.Of(region.Apply(equation.Residual), region);
        if (cleared is null || cleared.IsIdentity || cleared.IsContradiction)
            return false;
        return region.Bounded.Of(value)?.Numerator.Divide(cleared.Polynomial) is not null;
    }
}
