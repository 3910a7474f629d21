using EpiGen.Analysis;
using EpiGen.Analysis.Dynamics;
using EpiGen.Analysis.Threshold;
using EpiGen.Language.Semantics;

namespace EpiGen.Claims;

/// <summary>
/// One claim with its clauses worked out: the values after <c>with</c>, the analysis that holds for them, and the region after <c>when</c>.
/// </summary>
/// <remarks>Any member may throw a <see cref="ClaimObstacle"/>, which leaves the claim undecided.</remarks>
internal sealed class ClaimContext
{
    private readonly ClaimSettings _settings;

    public ClaimContext(Claim claim, ClaimSession session)
    {
        Claim = claim;
        Session = session;
        _settings = ClaimSettings.Of(claim, session);
        bool isPlain =
            claim is { At: ClaimPoint.Anywhere, Statement: RelationStatement relation }
            && !new[] { relation.Left, relation.Right, claim.When, claim.Until }.Any(ClaimReach.IsDerived);
        Quantities = isPlain ? session.Original : _settings.QuantitiesFor(claim, session);
        Run = new(this);
        Lowering = new(Quantities) { Starts = _settings.Starts, Simulated = Run.Ask };
        Condition = claim.When is null ? Space.Pool.One : Lowering.At(claim.At)(Lowering.Lower(claim.When));
    }

    public Claim Claim { get; }

    public ClaimSession Session { get; }

    public ModelQuantities Quantities { get; }

    public ClaimLowering Lowering { get; }

    public ClaimRun Run { get; }

    /// <summary>What follows <c>when</c>; one without it.</summary>
    public Expr Condition { get; }

    public ClaimSpace Space => Session.Space;

    public Effort Effort => Session.Effort;

    public CancellationToken Cancellation => Session.Cancellation;

    /// <summary>
    /// The file's analysis, or a fresh one where <c>with</c> leaves its validity. That has its own states and parameters, with the same
    /// symbols.
    /// </summary>
    public ThresholdAnalysis Threshold => Quantities.Threshold;

    /// <summary>The dynamics of <see cref="Threshold"/>.</summary>
    public DynamicsAnalysis Dynamics => Quantities.Dynamics;

    /// <summary>The formula, or a stand-in.</summary>
    public Expr R0 => Quantities.R0;

    /// <summary>The file's values after <c>with</c>, with the states at their initial values and the time at 0.</summary>
    public SamplePoint FilePoint => field ??= _settings.FilePoint();

    /// <summary>
    /// The admissible values, without the <c>when</c> condition. Lower the statement first: what it speaks of sets the requirements.
    /// </summary>
    public Region Admissible =>
        Under(
            Claim.Statement
                is BifurcationStatement
                    or PropertyStatement
                    {
                        Property: not (ModelProperty.SolutionsNonnegative or ModelProperty.SolutionsUnique)
                    }
                ? Premises.Threshold
                : Lowering.Premises
        );

    /// <summary>The values for which the claim is made.</summary>
    public Region Region => Admissible.And(Condition);

    public Region Under(Premises premises) => Quantities.RegionOf(_settings.Pins, premises);

    /// <summary>A scalar in the frozen model, with the values after <c>with</c> put in.</summary>
    public Expr Lower(BoundExpression scalar) =>
        Set(Space.System.Freeze(Lowering.At(Claim.At)(Lowering.Lower(scalar))));

    /// <summary>Puts in the values after <c>with</c>.</summary>
    public Expr Set(Expr expression) => _settings.Pins.IsEmpty ? expression : expression.Substitute(_settings.Pins);

    /// <exception cref="ClaimObstacle">The <c>when</c> condition is not shown to hold at the point.</exception>
    public void RequireConditionAt(SamplePoint point)
    {
        Sign holds = point.Exact.SignOf(Condition);
        if (holds == Sign.Positive || (holds != Sign.Zero && Quantities.Bounded.Decide(Set(Condition)) is true))
            return;
        throw new ClaimObstacle(
            holds == Sign.Zero
                ? (Prose)$"The file's values do not meet the condition, so the claim says nothing about them."
                : $"It could not be told whether the file's values meet the condition."
        );
    }
}
