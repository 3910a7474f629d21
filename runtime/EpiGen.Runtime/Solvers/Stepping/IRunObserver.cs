namespace EpiGen.Solvers.Stepping;

/// <summary>
/// Follows a run step by step. The last step has no length, and holds the final state after any event at the end.
/// </summary>
internal interface IRunObserver
{
    /// <summary>
    /// Gives the parameters and constants for the steps that follow. The spans last only for the call.
    /// </summary>
    void Enter(ReadOnlySpan<double> p, ReadOnlySpan<double> c);

    /// <summary>Takes a step, whose rows last only for the call.</summary>
    void Observe(in StepPolynomial step);
}
