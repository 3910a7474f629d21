namespace EpiGen.Solvers.Stepping;

/// <summary>A method that takes steps on the rows of a <see cref="Workspace"/>.</summary>
internal interface IStepper
{
    /// <summary>
    /// Tries a step from <see cref="Slot.Y"/> and its slope, and fills <see cref="Slot.Next"/> and its slope.
    /// </summary>
    StepOutcome Attempt(double t, double h);

    /// <summary>Fills the dense output of the step just attempted.</summary>
    void Interpolate(double t, double h);
}

/// <summary>The verdict on a step.</summary>
/// <param name="IsAccepted">Whether its error is within the tolerances.</param>
/// <param name="HasNegative">Whether a new state is below zero.</param>
/// <param name="Growth">The ratio of the next step to this one.</param>
internal readonly record struct StepOutcome(bool IsAccepted, bool HasNegative, double Growth)
{
    public static StepOutcome NotFinite => new(false, false, StepLimits.LeastGrowth);
}
