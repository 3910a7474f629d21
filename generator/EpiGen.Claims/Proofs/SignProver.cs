namespace EpiGen.Claims;

/// <summary>Proves that an expression is zero or has a sign throughout a region without alternatives, wherever it is defined.</summary>
/// <param name="equilibria">The equations that the starred symbols meet, if there are any.</param>
internal sealed class SignProver(Region region, Equilibria? equilibria)
{
    private const long AllowanceForOne = 400_000;

    private readonly List<EliminationStep> _steps = [];

    public Region Region => region;

    /// <summary>The equations that a proof used just as they stand.</summary>
    public List<Balance> Cited { get; } = [];

    /// <summary>The steps of elimination that proofs have used, in order.</summary>
    public IReadOnlyList<EliminationStep> Steps => _steps;

    /// <summary>The last expression whose sign was shown, with the steps put in.</summary>
    public Expr? Reduced { get; private set; }

    public bool Shows(Expr expression, Sign wanted)
    {
        if (ShowsIn(region, expression, wanted))
            return true;
        if (equilibria is null)
            return false;
        if (
            wanted.May(Sign.Zero)
            && equilibria.Balances.FirstOrDefault(balance => Follows(expression, balance)) is { } source
        )
        {
            Cited.Add(source);
            return true;
        }

        return ShowsAfter(equilibria.ByStates, expression, wanted)
            || ShowsAfter(equilibria.ByParameters, expression, wanted);
    }

    /// <summary>The sign that is shown, strict or not.</summary>
    public Sign SignOf(Expr expression) =>
        new[] { Sign.Positive, Sign.Negative, Sign.Nonnegative, Sign.Nonpositive }
            .Where(sign => Shows(expression, sign))
            .DefaultIfEmpty(Sign.Any)
            .First();

    private bool ShowsAfter(Elimination elimination, Expr expression, Sign wanted)
    {
        List<EliminationStep> used = [];
        Expr current = region.Apply(expression);
        int facts = region.Facts.Length;
        foreach (EliminationStep step in elimination.Steps.TakeWhile(step => !step.Region.IsEmpty))
        {
            // An identity needs only the steps that change it. A sign may also rest on some other state being positive.
            Expr next = step.Region.Apply(expression);
            bool matters = next != current || (wanted != Sign.Zero && step.Region.Facts.Length + facts > 0);
            (current, facts) = (next, step.Region.Facts.Length);
            if (!matters)
                continue;
            used.Add(step);
            if (!ShowsIn(step.Region, expression, wanted))
                continue;
            _steps.AddRange([.. used.Except(_steps)]);
            return true;
        }

        return false;
    }

    private bool ShowsIn(Region stage, Expr expression, Sign wanted)
    {
        Expr value = stage.Apply(expression);
        bool shown =
            !value.IsUndefined
            && stage.Space.Pool.Budget.Try(wanted == Sign.Zero ? 5 * AllowanceForOne : AllowanceForOne, () =>
                wanted == Sign.Zero ? IsZero(stage, value) : HasSign(stage, value, wanted)
            );
        Reduced = shown ? value : Reduced;
        return shown;
    }

    private static bool IsZero(Region stage, Expr value)
    {
        if (stage.Bounded.IsZero(value))
            return true;
        if (stage.Facts.IsEmpty)
            return false;

        // Conditions matter to an identity only through roots and branches, or by leaving no room at all.
        bool isRational = value
            .Nodes()
            .TrueForAll(node => node is not (Call or Power { Exponent: not Number { Value.IsInteger: true } }));
        return (!isRational && stage.Algebra.IsZero(value))
            || (
                stage.Facts.Any(fact => fact is Call { Function: Builtin.Equal or Builtin.LessOrEqual })
                && stage.Algebra.SignOf(value) == Sign.Zero
            );
    }

    private static bool HasSign(Region stage, Expr value, Sign wanted)
    {
        // Without conditions, one point of the wrong sign saves the attempt.
        if (stage.Facts.IsEmpty && !stage.Bounded.Point.Evaluator.SignOf(value).May(wanted))
            return false;
        if (stage.Algebra.SignOf(value).Implies(wanted))
            return true;
        Expr zero = stage.Space.Pool.Zero;
        return wanted != Sign.Nonzero
            && stage.Shows(
                wanted.May(Sign.Positive)
                    ? zero.Below(value, !wanted.May(Sign.Zero))
                    : value.Below(zero, !wanted.May(Sign.Zero))
            );
    }

    /// <summary>Whether the expression vanishes with one equation, because its numerator has every factor of that.</summary>
    private bool Follows(Expr expression, Balance balance)
    {
        const int LongestTried = 150;
        Expr value = region.Apply(expression);
        return value.Length <= LongestTried
            && value.DependsOn(balance.Own)
            && region.Space.Pool.Budget.Try(AllowanceForOne / 8, () =>
                LinearEquation.Of(region.Apply(balance.Zero), region) is { IsSettled: false } equation
                && region.Bounded.Of(value)?.Numerator.Divide(equation.Polynomial) is not null
            );
    }
}
