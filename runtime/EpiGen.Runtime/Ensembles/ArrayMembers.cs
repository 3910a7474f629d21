namespace EpiGen.Ensembles;

/// <summary>An ensemble between two pinned arrays of records.</summary>
internal sealed unsafe class ArrayMembers(double* parameterRows, double* stateRows) : IEnsembleMembers
{
    private readonly Lock gate = new();
    private readonly List<MemberFailure> failures = [];
    private readonly List<int> negative = [];

    public void GetParameters(int member, Span<double> parameters) =>
        new ReadOnlySpan<double>(parameterRows + (long)member * parameters.Length, parameters.Length).CopyTo(parameters);

    public void Complete(int member, in MemberResult result)
    {
        result.Final.CopyTo(new Span<double>(stateRows + (long)member * result.Final.Length, result.Final.Length));
        if (result.Failure is null && !result.TurnedNegative)
            return;

        lock (gate)
        {
            if (result.Failure is { } failure)
                failures.Add(failure);
            if (result.TurnedNegative)
                negative.Add(member);
        }
    }

    public EnsembleReport Report()
    {
        failures.Sort((a, b) => a.Member.CompareTo(b.Member));
        negative.Sort();
        return new EnsembleReport(failures, negative);
    }
}
