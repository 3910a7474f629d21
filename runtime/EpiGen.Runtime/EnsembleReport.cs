namespace EpiGen;

/// <summary>What went wrong in an ensemble. Members count from 0 and are listed in order.</summary>
public sealed class EnsembleReport
{
    internal EnsembleReport(IReadOnlyList<MemberFailure> failures, IReadOnlyList<int> negativeMembers)
    {
        Failures = failures;
        NegativeMembers = negativeMembers;
    }

    /// <summary>The members that could not be solved. The others are not affected.</summary>
    public IReadOnlyList<MemberFailure> Failures { get; }

    /// <summary>
    /// The members in which a state turned negative. Simulate one of them to see which state, and when.
    /// </summary>
    public IReadOnlyList<int> NegativeMembers { get; }
}

/// <summary>A member of an ensemble that could not be solved.</summary>
/// <param name="Member">Its position in the ensemble.</param>
/// <param name="Time">The time that it reached.</param>
/// <param name="Message">The cause, and what to try.</param>
public readonly record struct MemberFailure(int Member, double Time, string Message);
