namespace EpiGen.Solvers.Stepping;

/// <summary>The work that a run took.</summary>
/// <param name="Steps">Accepted steps.</param>
/// <param name="Rejected">Rejected steps.</param>
/// <param name="Stiff">Steps of either kind that the stiff method made.</param>
/// <param name="Evaluations">Evaluations of the right-hand side.</param>
internal readonly record struct RunStatistics(int Steps, int Rejected, int Stiff, long Evaluations);
