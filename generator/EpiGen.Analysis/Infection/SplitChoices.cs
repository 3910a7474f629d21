using EpiGen.Systems;

namespace EpiGen.Analysis.Infection;

/// <summary>Says which split was taken where papers use more than one.</summary>
internal static class SplitChoices
{
    private const int MostListed = 4;

    /// <summary>One sentence for each kind of choice that was made.</summary>
    public static ImmutableArray<Prose> Describe(
        ImmutableArray<State> infected,
        List<Gain> infections,
        StateGains gains
    )
    {
        HashSet<State> isInfected = [.. infected];
        HashSet<Process> isNew = [.. infections.Select(gain => gain.Process)];
        IEnumerable<Gain> transfers = infected.SelectMany(gains.Into).Where(gain => !isNew.Contains(gain.Process));
        List<Prose> sentences = [];

        List<State> produced = TargetsOf(transfers.Where(IsProduction));
        if (produced.Count > 0)
            sentences.Add($"What the infected shed or bear into {ListOf(produced)} counts as a transfer, not as new.");

        List<State> absorbed = [.. infections.SelectMany(gain => gain.Losers).Where(isInfected.Contains).Distinct()];
        if (absorbed.Count > 0)
            sentences.Add($"What infecting costs {ListOf(absorbed)} counts as a transfer, not against new infections.");

        List<State> growing = TargetsOf(infections.Where(InfectionRule.IsGrowth));
        if (growing.Count > 0 && infections.Exists(gain => gain.IsContact))
            sentences.Add($"The logistic growth of {ListOf(growing)} counts as new infections, not as a transfer.");
        return [.. sentences];

        bool IsProduction(Gain gain) =>
            gain is { Participants: [State source], IsOneForOne: false, LessensLoss: false }
            && isInfected.Contains(source)
            && (gain.Losers.IsEmpty || ExceedsLoss(gain));

        // A burst size multiplies a loss, as a share does, but the cell yields more than itself.
        bool ExceedsLoss(Gain gain) => gains.IsShed(gain.Target) && gains.ExceedsLossAtFileValues(gain);
    }

    private static List<State> TargetsOf(IEnumerable<Gain> gains) => [.. gains.Select(gain => gain.Target).Distinct()];

    private static Prose ListOf(List<State> states) =>
        Prose.List(states.Select(state => (Prose)$"{state}"), MostListed);
}
