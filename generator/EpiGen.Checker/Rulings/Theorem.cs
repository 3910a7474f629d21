namespace EpiGen.Checker;

/// <summary>
/// Something that holds for all values in a region. Each kind is a sealed class with a private constructor, so the
/// only way to get one is through the rule that checks its hypotheses. It keeps its certificate, to be printed.
/// </summary>
internal abstract class Theorem(Region region)
{
    public Region Region => region;

    /// <summary>For a theorem about one point, that point, with the states at which a statement fails.</summary>
    public virtual Point? WitnessAgainst(Statement statement) => region.Point;
}

/// <summary>A theorem about the system, which may treat the states as free because the region does not tie them.</summary>
internal abstract class SystemTheorem : Theorem
{
    public static readonly Hypothesis ParametersOnly = new("the condition is about the parameters alone");

    /// <summary>Guards are removed, and events are followed, for such values only.</summary>
    public static readonly Hypothesis IsNotBeyondRange = new("{0} lies within its range, or at an end of it");

    public static readonly Hypothesis Autonomous = new(
        "the model is autonomous: it has events, or rates that depend on time"
    );

    protected SystemTheorem(Region region)
        : base(region)
    {
        ParametersOnly.Require(!region.ConstrainsStates);
        foreach (Region each in region.Space.ReliesOnRanges ? region.Cases : [])
        {
            foreach ((Symbol parameter, Expr value) in each.Pins)
                IsNotBeyondRange.Require(!value.IsConstant || IsInClosedRange(parameter, value), parameter);
        }
    }

    /// <summary>For a rule that concludes from the equilibria how solutions behave.</summary>
    protected static void RequireAutonomous(Region region) =>
        Autonomous.Require(region.Space.System.Kind == SystemKind.Autonomous);

    private bool IsInClosedRange(Symbol parameter, Expr constant)
    {
        Bounds range = Region.Space.ClosedRanges.BoundsOf(parameter);
        Interval? value = new IntervalEvaluator(_ => null).Evaluate(constant);
        return value is { } known && range.Contains(known.Lower) && range.Contains(known.Upper);
    }
}
