using EpiGen.Systems;

namespace EpiGen.Analysis.Threshold;

/// <summary>Says what was chosen where the disease-free equations left a choice.</summary>
internal static class DiseaseFreeChoices
{
    private const int MostStatesInSum = 12;
    private const int MostTotalsListed = 3;

    /// <summary>One sentence for each kind of choice that was made.</summary>
    public static ImmutableArray<Prose> Describe(DiseaseFreeDraft draft)
    {
        List<Prose> sentences = [];
        List<State> empty = [.. draft.System.States.Where(state => IsEmptyByChoice(state, draft))];
        if (empty.Count > 0)
        {
            string theyAre = empty.Count == 1 ? "it is" : "they are";
            sentences.Add($"Only infection fills {empty}, so {theyAre} taken to be 0.");
        }

        List<ConservedTotal> closed = [.. draft.Start.Populations.Where(each => each.States.Any(draft.Free.Contains))];
        if (closed.Count > 0)
        {
            string keep = closed.Count == 1 ? "keeps its initial value" : "keep their initial values";
            sentences.Add($"The population is closed, so {ListOf(closed)} {keep}.");
        }

        List<State> otherFree = [.. draft.Free.Except(closed.SelectMany(total => total.States))];
        if (otherFree.Count > 0)
        {
            string them = otherFree.Count == 1 ? "it" : "them";
            sentences.Add($"The equations leave {otherFree} free, so the initial values settle {them}.");
        }

        return [.. sentences];
    }

    /// <summary>Whether a state is taken to be 0, although it would rest at any other value too.</summary>
    private static bool IsEmptyByChoice(State state, DiseaseFreeDraft draft)
    {
        if (!draft.Start.Filled.Contains(state) || !draft[state].IsZero || draft.Free.Count == 0)
            return false;

        Expr ownRate = new Substitution(OtherAtRest).Apply(draft.RateOf(state));
        return draft.Tidy(ownRate).IsZero;

        Expr? OtherAtRest(Expr node) => draft.System.StateOf(node) is { } other && other != state ? draft[other] : null;
    }

    private static Prose ListOf(List<ConservedTotal> totals)
    {
        List<Prose> sums = totals.ConvertAll(NameOf);
        if (sums.Count > MostTotalsListed)
            return $"{sums[0]} and {sums.Count - 1} more totals";
        return Prose.List(sums);
    }

    private static Prose NameOf(ConservedTotal total)
    {
        if (total.Parts.Length > MostStatesInSum)
            return $"the total of {total.States}";
        return Prose.Math($"{total.Sum}");
    }
}
