using EpiGen.Analysis.Threshold;
using EpiGen.Language.Semantics;

namespace EpiGen.Claims;

/// <summary>
/// One claim with its clauses worked out: the values after <c>with</c>, the analysis that holds for them, and the
/// region after <c>when</c>.
/// </summary>
/// <remarks>Any member may throw a <see cref="ClaimObstacle"/>, which leaves the claim undecided.</remarks>
internal sealed class ClaimContext
{
    private readonly ClaimSettings _settings;
    private readonly ClaimSubjects _subjects;

    public ClaimContext(Claim claim, ClaimSession session, Reading reading)
    {
        Claim = claim;
        Session = session;
        _subjects = new ClaimSubjects(claim);
        _settings = ClaimSettings.Of(claim, session);
        Quantities = _subjects.NeedsAnalysis
            ? _settings.QuantitiesFor(claim, session, Premises, reading.Infected)
            : session.Original;
        Run = new ClaimRun(this);
        Lowering = new ClaimLowering(Quantities)
        {
            InitialValues = _settings.InitialValues,
            Run = Run,
            OwnR0 = reading.R0,
        };
        Condition = claim.When is null ? Space.Pool.One : Lowering.LowerAt(claim.At, claim.When);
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

    /// <summary>What the claim grants, by what it names.</summary>
    public Premises Premises => _subjects.Premises;

    /// <summary>What the claim takes from the analysis, which the checker must therefore verify.</summary>
    public Derived Reads => _subjects.Reads;

    /// <summary>
    /// The file's analysis, or a fresh one where <c>with</c> leaves its validity. That has its own states and
    /// parameters, with the same symbols.
    /// </summary>
    public ThresholdAnalysis Threshold => Quantities.Threshold;

    /// <summary>The file's values after <c>with</c>, with the states at their initial values and the time 0.</summary>
    public SamplePoint FilePoint => field ??= _settings.FilePoint();

    /// <summary>The admissible values, without the <c>when</c> condition.</summary>
    public Region Admissible => Quantities.Regions.Under(Premises, _settings.Pins);

    /// <summary>The values for which the claim is made.</summary>
    public Region Region => Admissible.And(Condition);

    /// <summary>Puts in the values after <c>with</c>.</summary>
    public Expr ApplySettings(Expr expression) =>
        _settings.Pins.IsEmpty ? expression : expression.Substitute(_settings.Pins);

    /// <exception cref="ClaimObstacle">The <c>when</c> condition is not shown to hold at the point.</exception>
    public void RequireConditionAt(SamplePoint point)
    {
        // A condition is one where it holds, and zero elsewhere.
        Sign truth = point.Exact.SignOf(Condition);
        if (truth == Sign.Positive)
            return;
        if (truth == Sign.Zero)
            throw new ClaimObstacle(
                $"The file's values do not meet the condition, so the claim says nothing about them."
            );
        if (Quantities.Bounded.Decide(ApplySettings(Condition)) is not true)
            throw new ClaimObstacle($"It could not be told whether the file's values meet the condition.");
    }
}
