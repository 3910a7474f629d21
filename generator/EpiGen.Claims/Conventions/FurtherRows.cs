using EpiGen.Analysis.Threshold;

namespace EpiGen.Claims;

/// <summary>Tries a claim about F and V with rows for states that are empty without disease, but transmit nothing.</summary>
internal sealed class FurtherRows(ClaimSession session)
{
    private const int MostCandidates = 5;

    private ThresholdAnalysis Threshold => session.Original.Threshold;

    /// <summary>Null where no further rows bring the claim any nearer to holding.</summary>
    public Finding? Decide(Func<Reading, Finding> under)
    {
        if (!session.Space.Model.System.DeclaredInfected.IsEmpty || Threshold.DiseaseFree is not { } diseaseFree)
            return null;

        IEnumerable<State> empty = Threshold.System.States.Where(state => diseaseFree.Formulas[state.Index].IsZero);
        List<State> candidates = [.. empty.Except(Threshold.Infected).Take(MostCandidates)];
        Finding? undecided = null;
        Finding? nearest = null;
        foreach (ImmutableArray<State> rows in Choices(candidates))
        {
            Finding? finding = WithRows(rows, under);
            Prose explanation = $"The rows are taken to be those of {rows}.";
            if (finding is { Holds: true })
                return finding.InSense(Sense.Rows, explanation);
            if (finding is { Verdict: Verdict.Undecided })
                undecided ??= finding.Adding(explanation);
            else if (
                finding is { DifferingEntries.Length: > 0 and var count }
                && !(nearest?.DifferingEntries.Length <= count)
            )
                nearest = finding.Adding(explanation);
        }

        return undecided ?? nearest;
    }

    private static Finding? WithRows(ImmutableArray<State> rows, Func<Reading, Finding> under)
    {
        try
        {
            return under(new Reading { Infected = rows });
        }
        catch (Exception stop) when (stop is ClaimObstacle or Rejection)
        {
            return null;
        }
    }

    /// <summary>Each set of further states, fewest first: in the order of the file, and after the inferred ones.</summary>
    private IEnumerable<ImmutableArray<State>> Choices(List<State> candidates)
    {
        List<State> Subset(int members) => [.. candidates.Where((_, place) => (members >> place & 1) == 1)];
        foreach (
            List<State> further in Enumerable
                .Range(1, (1 << candidates.Count) - 1)
                .Select(Subset)
                .OrderBy(set => set.Count)
        )
        {
            ImmutableArray<State> appended = [.. Threshold.Infected, .. further];
            ImmutableArray<State> sorted = [.. appended.OrderBy(state => state.Index)];
            yield return sorted;
            if (!appended.SequenceEqual(sorted))
                yield return appended;
        }
    }
}
