using EpiGen.Systems;

namespace EpiGen.Analysis.Infection;

/// <summary>
/// Which gains are new infections: those that bring in somebody who was not infected before (van den Driessche and
/// Watmough, 2002, section 2). Whatever moves, sheds or breeds those who are infected already is a transfer.
/// </summary>
internal sealed class InfectionRule(StateGains gains)
{
    private enum Reading
    {
        Transfer,

        /// <summary>A new infection where the loop has no other, or where another has its hosts or its rate.</summary>
        Doubtful,

        NewInfection,
    }

    /// <summary>The new infections among the gains of the infected states.</summary>
    /// <param name="isOnLoop">Whether the target of a gain leads back to a state that drives it.</param>
    public List<Gain> Select(IEnumerable<State> loop, Func<State, bool> isInfected, Func<Gain, bool> isOnLoop)
    {
        ILookup<Reading, Gain> read = loop.SelectMany(gains.Into).ToLookup(gain => Read(gain, isInfected));
        List<Gain> sure = [.. read[Reading.NewInfection]];
        HashSet<State> susceptible = [.. sure.SelectMany(gain => gain.Losers).Where(state => !isInfected(state))];
        bool hasInfection = sure.Exists(gain => isOnLoop(gain) && !IsGrowth(gain));
        bool hasGrowth = sure.Exists(IsGrowth);

        bool Counts(Gain gain)
        {
            if (gain.Losers.Any(susceptible.Contains) || (gain.IsContact && sure.Exists(each => IsShareOf(gain, each))))
                return true;
            return isOnLoop(gain) && !hasInfection && (gain.IsContact || !hasGrowth);
        }

        return [.. sure, .. read[Reading.Doubtful].Where(Counts)];
    }

    /// <summary>Whether a state fills a pool by itself, as in rB(1 − B/K).</summary>
    public static bool IsGrowth(Gain gain) => !gain.Pool.IsEmpty && gain.Participants.Contains(gain.Target);

    /// <summary>Whether it runs at a multiple of an infection's rate, as reinfection does.</summary>
    private static bool IsShareOf(Gain gain, Gain infection) =>
        !infection.Process.IsScaledToOne && gain.Process.IsMultipleOf(infection.Process);

    private Reading Read(Gain gain, Func<State, bool> isInfected)
    {
        bool drawsOnPool = gain.Pool.Any(isInfected);
        bool isLinear = gain.Process.Factor is Symbol && !drawsOnPool;
        if (gain.Participants.IsEmpty || isLinear)
            return Reading.Transfer;

        // A virion that enters a cell is lost too, but it is the cell that becomes infected.
        bool takesInfected = gain.Losers.Any(state => isInfected(state) && !IsAbsorbed(state));
        bool takesHealthy = gain.Losers.Any(state => !isInfected(state));
        if (takesInfected)
            return takesHealthy ? Reading.Doubtful : Reading.Transfer;
        if (takesHealthy && HoldsBackTransfer(gain))
            return Reading.Doubtful;
        if (takesHealthy || drawsOnPool)
            return Reading.NewInfection;

        // Nobody loses it. A function of one state is saturated shedding, or a part of a loss such as treatment.
        bool isMeeting = gain.IsContact || IsPrevalence(gain);
        return isMeeting && !gain.LessensLoss ? Reading.NewInfection : Reading.Doubtful;

        bool IsAbsorbed(State state) => (drawsOnPool || gain.Losers.Length > 1) && gains.IsShed(state);
    }

    /// <summary>Whether it is only what a full ward turns away, as the second term of −γI(1 − H/K) is.</summary>
    private bool HoldsBackTransfer(Gain gain)
    {
        IEnumerable<Gain> admissions = gain
            .Losers.SelectMany(gains.Into)
            .Where(each => each.Losers.Contains(gain.Target));
        return gain.LessensLoss
            && admissions.Any(each => each.Corrections.Any(part => part.Factor == gain.Process.Factor));
    }

    /// <summary>Whether it divides its one participant by a population, as βI/(S + I) does.</summary>
    private bool IsPrevalence(Gain gain)
    {
        foreach (Expr part in gain.Process.Factor.AsFactors().Factors)
        {
            if (
                part.AsPower().Exponent is Number { Value.Sign: < 0 }
                && gains.Participants.WithoutAnybody(part).IsUndefined
            )
                return true;
        }

        return false;
    }
}
