namespace EpiGen.Ensembles;

/// <summary>An ensemble between two pinned arrays of records.</summary>
internal sealed unsafe class ArrayMembers(double* parameterRows, double* stateRows) : IEnsembleMembers
{
    private readonly Lock _gate = new();
    private readonly List<MemberFailure> _failures = [];
    private readonly List<int> _negative = [];

    public void GetParameters(int member, Span<double> parameters)
    {
        double* row = parameterRows + (long)member * parameters.Length;
        new ReadOnlySpan<double>(row, parameters.Length).CopyTo(parameters);
    }

    public void Complete(int member, in MemberResult result)
    {
        result.Final.CopyTo(new Span<double>(stateRows + (long)member * result.Final.Length, result.Final.Length));
        if (result.Failure is null && !result.TurnedNegative)
            return;

        lock (_gate)
        {
            if (result.Failure is { } failure)
                _failures.Add(failure);
            if (result.TurnedNegative)
                _negative.Add(member);
        }
    }

    public EnsembleReport Report()
    {
        _failures.Sort((a, b) => a.Member.CompareTo(b.Member));
        _negative.Sort();
        return new EnsembleReport(_failures, _negative);
    }
}
