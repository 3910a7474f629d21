namespace EpiGen.Checker;

/// <summary>
/// Something that holds for all values in a region. Each kind is a sealed class with a private constructor, so the
/// only way to get one is through the rule that checks its hypotheses. It keeps its certificate, to be printed.
/// </summary>
internal abstract class Theorem(Region region)
{
    public Region Region => region;
}

/// <summary>A theorem about the system, which may treat the states as free because the region does not tie them.</summary>
internal abstract class SystemTheorem : Theorem
{
    public static readonly Hypothesis ParametersOnly = new("the condition is about the parameters alone");

    public static readonly Hypothesis Autonomous = new(
        "the model is autonomous: it has events, or rates that depend on time"
    );

    protected SystemTheorem(Region region)
        : base(region) => ParametersOnly.Require(!region.ConstrainsStates);

    /// <summary>For a rule that concludes from the equilibria how solutions behave.</summary>
    protected static void RequireAutonomous(Region region) =>
        Autonomous.Require(region.Space.System.Kind == SystemKind.Autonomous);
}
