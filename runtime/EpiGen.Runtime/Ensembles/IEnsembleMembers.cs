namespace EpiGen.Ensembles;

/// <summary>
/// The source and the sink of an ensemble. Both are called from several threads at once, in no set order.
/// </summary>
internal interface IEnsembleMembers
{
    /// <summary>Writes all parameters of a member. May be called more than once for it.</summary>
    void GetParameters(int member, Span<double> parameters);

    /// <summary>Takes a member's result, once. The spans last only for the call.</summary>
    void Complete(int member, in MemberResult result);
}

/// <summary>What was measured in one member. After a failure every value is NaN.</summary>
internal readonly ref struct MemberResult
{
    /// <summary>The states at the end, then the definitions if the plan asks for them.</summary>
    public ReadOnlySpan<double> Final { get; init; }

    /// <summary>One for each of <see cref="EnsemblePlan.Peaks"/>.</summary>
    public ReadOnlySpan<Peak> Peaks { get; init; }

    /// <summary>
    /// One row for each of <see cref="EnsemblePlan.GridTimes"/>, one column for each of
    /// <see cref="EnsemblePlan.GridOutputs"/>.
    /// </summary>
    public ReadOnlySpan<double> Grid { get; init; }

    public MemberFailure? Failure { get; init; }

    public bool TurnedNegative { get; init; }
}
