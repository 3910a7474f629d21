namespace EpiGen.Solvers.Explicit;

/// <summary>What an explicit step measured over all states.</summary>
/// <param name="Squared">The square of the error, in units of the tolerance. At most 1 passes.</param>
/// <param name="Lowest">The lowest new state, or 0.</param>
/// <param name="Poison">Zero, or NaN if anything was not finite.</param>
internal readonly record struct StepErrors<T>(T Squared, T Lowest, T Poison)
    where T : unmanaged;
