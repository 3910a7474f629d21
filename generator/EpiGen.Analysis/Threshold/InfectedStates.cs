using EpiGen.Systems;

namespace EpiGen.Analysis.Threshold;

/// <summary>
/// Finds the infected states from structure: those on a loop that leads from a new infection, by transfers, to a state
/// that transmits.
/// </summary>
internal static class InfectedStates
{
    public static ImmutableArray<State> Infer(FrozenSystem system)
    {
        List<Gain> gains = StateGains.Of(system);
        RemoveCaution(gains);
        if (!system.Unfrozen.MarksNewInfections)
            RemoveLogisticBirths(gains);

        int[] loopOf = Loops(system.States.Length, gains);
        HashSet<int> loopsOfInfection = [];
        foreach (Gain infection in gains.Where(gain => gain.IsInfection))
        {
            int loop = loopOf[infection.Target.Index];
            if (infection.Sources.Any(source => loopOf[source.Index] == loop))
                loopsOfInfection.Add(loop);
        }

        return [.. system.States.Where(state => loopsOfInfection.Contains(loopOf[state.Index]))];
    }

    /// <summary>
    /// Caution takes part of an incidence back, as in (β − bI)SI. That part looks like an infection the other way, but
    /// is of higher order.
    /// </summary>
    private static void RemoveCaution(List<Gain> gains)
    {
        HashSet<(State From, State To)> infections = [];
        foreach (Gain gain in gains.Where(gain => gain.IsInfection && !gain.IsSecondOrder))
            infections.UnionWith(gain.Donors.Select(donor => (donor, gain.Target)));
        gains.RemoveAll(gain => gain.IsSecondOrder && ReversesInfection(gain));

        bool ReversesInfection(Gain gain) => gain.Donors.Any(donor => infections.Contains((gain.Target, donor)));
    }

    /// <summary>
    /// Logistic births look like infection from a pool. They differ in that the "transmitting" state is one that
    /// catches the disease.
    /// </summary>
    private static void RemoveLogisticBirths(List<Gain> gains)
    {
        HashSet<State> susceptible = [.. gains.Where(gain => gain.IsInfection).SelectMany(gain => gain.Donors)];
        IEnumerable<Gain> births = gains.Where(gain => IsFromPool(gain) && gain.Sources.Any(susceptible.Contains));
        HashSet<State> newborn = [.. births.Select(gain => gain.Target)];
        gains.RemoveAll(gain => IsFromPool(gain) && newborn.Contains(gain.Target));

        static bool IsFromPool(Gain gain) => gain.IsInfection && gain.Donors.IsEmpty;
    }

    /// <summary>By state, a number that it shares with the states that both lead to it and follow from it.</summary>
    private static int[] Loops(int stateCount, List<Gain> gains)
    {
        var edges = gains.SelectMany(gain => gain.Sources, (gain, source) => (Source: source, gain.Target));
        ILookup<int, int> leadsTo = edges.ToLookup(edge => edge.Source.Index, edge => edge.Target.Index);
        int[] loopOf = new int[stateCount];
        foreach (int[] loop in Graphs.Components(stateCount, state => leadsTo[state]))
        {
            foreach (int state in loop)
                loopOf[state] = loop[0];
        }

        return loopOf;
    }
}
