using EpiGen.Language.Semantics;

namespace EpiGen.Claims;

/// <summary>
/// Gives a refuted relation a second hearing. A paper is not wrong for calling another number R0, or for giving F and V
/// more rows. It remembers what the file's earlier claims have called R0.
/// </summary>
internal sealed class PaperConventions(ClaimSession session)
{
    private readonly List<OwnR0> _formulas = [];

    public ClaimResult Decide(Claim claim, RelationStatement statement)
    {
        Finding Under(Reading reading) => RelationClaims.Decide(new ClaimContext(claim, session, reading), statement);

        Finding literal = Under(Reading.Literal);
        BoundExpression? formula = FormulaForR0(claim, statement);
        if (formula is not null && !literal.Holds)
            return DecideFormula(claim, statement, formula, literal);

        if (literal.Holds)
            return new ClaimResult(claim, literal);

        List<Quantity> named =
        [
            .. QuantityUse.In(statement.Left),
            .. QuantityUse.In(statement.Right),
            .. QuantityUse.In(claim.When),
        ];
        bool readsTheSplit = named.Exists(quantity => quantity is Quantity.F or Quantity.V or Quantity.Ngm);
        if (literal.IsRefuted && readsTheSplit)
            literal = new FurtherRows(session).Decide(Under) ?? literal;
        if (literal.IsRefuted && readsTheSplit)
            literal = OtherSplit.Reconsider(literal, new ClaimContext(claim, session, Reading.Literal), statement);
        if (literal.Holds || !named.Exists(quantity => quantity is Quantity.R0 or Quantity.Sensitivity))
            return new ClaimResult(claim, literal);
        return UnderOwnFormulas(claim, literal, Under);
    }

    /// <summary>Records a claim that ran out of its allowance. A later one that is true of its formula cannot be called false.</summary>
    public void LeaveOpen(Claim claim)
    {
        if (claim.Statement is RelationStatement statement && FormulaForR0(claim, statement) is { } formula)
            _formulas.Add(new OwnR0(claim, formula, Sense: null) { IsPending = true });
    }

    /// <summary>The x of a claim R0 = x, where x is a formula and not a printed value.</summary>
    private static BoundExpression? FormulaForR0(Claim claim, RelationStatement statement)
    {
        if (statement.Relation != Relation.Equal || claim.Until is not null || claim.At == ClaimPoint.Endemic)
            return null;
        BoundExpression? other = null;
        if (statement.Left.Unwrapped() is BoundQuantity { Quantity: Quantity.R0 })
            other = statement.Right;
        else if (statement.Right.Unwrapped() is BoundQuantity { Quantity: Quantity.R0 })
            other = statement.Left;
        return other?.Unwrapped() is null or BoundNumber ? null : other;
    }

    private static Finding? OrNull(Func<Finding> decide)
    {
        try
        {
            return decide();
        }
        catch (Exception stop) when (stop is ClaimObstacle or Rejection)
        {
            return null;
        }
    }

    private ClaimResult DecideFormula(
        Claim claim,
        RelationStatement statement,
        BoundExpression formula,
        Finding literal
    )
    {
        var context = new ClaimContext(claim with { Numerically = false }, session, Reading.Literal);
        Finding? other = OrNull(() => new OtherR0(context, statement, formula).Decide());
        Finding finding = other is { Holds: true } ? other : literal;
        if (literal.IsRefuted && other is { Verdict: Verdict.Undecided })
            finding = Finding.Undecided(
                $"It is not the derived {Notation.R0}. {literal.Reason} But it may be a threshold too: {other.Reason}"
            );

        if (other is null && claim.At == ClaimPoint.Anywhere && MayHoldWithoutDisease(claim, statement, formula))
            finding = Finding.Undecided(
                $"The formula reads the states. Add 'at dfe' if it means their disease-free values."
            );

        var own = new OwnR0(claim, formula, finding.Sense) { IsPending = finding.Verdict == Verdict.Undecided };
        _formulas.Add(own);
        return new ClaimResult(claim, finding) { Cause = finding.IsRefuted ? own.AsCause : null };
    }

    /// <summary>Papers write N or S in a formula for R0, and mean the value without disease.</summary>
    private bool MayHoldWithoutDisease(Claim claim, RelationStatement statement, BoundExpression formula)
    {
        Claim atRest = claim with { At = ClaimPoint.DiseaseFree, Numerically = false };
        Finding? other = OrNull(() =>
            new OtherR0(new ClaimContext(atRest, session, Reading.Literal), statement, formula).Decide()
        );
        return other is { IsRefuted: false };
    }

    private ClaimResult UnderOwnFormulas(Claim claim, Finding literal, Func<Reading, Finding> under)
    {
        // A convention can acquit the claim, so those come before the formulas that can only explain it.
        foreach (
            OwnR0 own in Enumerable
                .Reverse(_formulas)
                .OrderBy(each => each.Sense is null)
                .ThenBy(each => !each.IsPending)
        )
        {
            Finding? theirs = OrNull(() => under(new Reading { R0 = own.Formula }));
            Prose source = $"the formula for {Notation.R0} in \"{own.Claim.Label}\"";
            if (own.Sense is { } sense && theirs is { Holds: true })
                return new ClaimResult(claim, theirs.InSense(sense, $"It is true of {source}."));
            if (!literal.IsRefuted || theirs is null or { IsRefuted: true })
                continue;

            if (own.Sense is not null || own.IsPending)
                return new ClaimResult(
                    claim,
                    Finding.Undecided($"It fails for the derived {Notation.R0}, but may be meant of {source}.")
                );
            if (theirs.Holds)
                return new ClaimResult(claim, literal.Adding($"The cause is {source}, of which it is true."))
                {
                    Cause = own.AsCause,
                };
        }

        return new ClaimResult(claim, literal);
    }

    /// <summary>What a claim has called R0, where that is not shown to be the derived one.</summary>
    /// <param name="Sense">Null where the claim is refuted or undecided.</param>
    private sealed record OwnR0(Claim Claim, BoundExpression Formula, Sense? Sense)
    {
        public bool IsPending { get; init; }

        public Prose AsCause { get; } =
            $"the formula for {Notation.R0} in \"{Claim.Label}\" does not follow from the model";
    }
}
