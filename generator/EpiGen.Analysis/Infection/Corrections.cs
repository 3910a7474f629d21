using EpiGen.Systems;

namespace EpiGen.Analysis.Infection;

/// <summary>
/// Finds the losses that are no processes of their own but belong to a gain of the same equation: what a pool lacks, as
/// in βI(1 − I), and what caution saves, as in (β − bI)SI.
/// </summary>
internal sealed class Corrections(FrozenSystem system, Ledger ledger, Participants participants)
{
    private readonly Dictionary<Expr, List<Expr>> _divisors = [];

    /// <summary>The gains by which a susceptible state keeps what a correction saves.</summary>
    public HashSet<Process> Refunds { get; } = [];

    /// <summary>The gains of one equation, each with its corrections and its pool.</summary>
    public List<Gain> Attach(List<Gain> gains, List<Process> equation)
    {
        ILookup<Expr, Gain> byFactor = gains.ToLookup(gain => gain.Process.Factor);
        bool hasSusceptibles = gains.Exists(gain => gain.IsContact && !gain.Losers.IsEmpty);
        List<(Process Head, Process Loss)> found = [];
        foreach (Process loss in equation.Where(process => !process.IsGain))
        {
            foreach (Gain gain in DivisorsOf(loss.Factor).SelectMany(divisor => byFactor[divisor]))
            {
                bool belongs = gain.IsContact ? LessensContact(loss, gain) : DrainsPool(loss, gain, hasSusceptibles);
                if (belongs)
                    found.Add((gain.Process, loss));
            }
        }

        ILookup<Process, Process> lossesOf = found.ToLookup(pair => pair.Head, pair => pair.Loss);
        return gains.ConvertAll(gain => With(gain, [.. lossesOf[gain.Process]]));
    }

    /// <summary>The factor itself, and what is left of it without one state, one other part, or both.</summary>
    public IEnumerable<Expr> DivisorsOf(Expr factor)
    {
        if (_divisors.TryGetValue(factor, out List<Expr>? known))
            return known;

        ImmutableArray<Expr> parts = factor.AsFactors().Factors;
        Expr[] states = [system.Pool.One, .. participants.Of(factor).Select(state => state.Symbol)];
        Expr[] others = [system.Pool.One, .. parts.Where(part => !IsMultipliedState(part))];
        List<Expr> divisors =
        [
            .. states.SelectMany(_ => others, (state, other) => factor / (state * other)).Distinct(),
        ];
        _divisors[factor] = divisors;
        return divisors;
    }

    private bool IsMultipliedState(Expr part) => system.IsState(part.AsPower().Base) && !participants.Of(part).IsEmpty;

    private bool LessensContact(Process loss, Gain gain)
    {
        if (ledger.IsCommonToBoth(loss))
            return false;

        // Of two opposite conversions at one kind of meeting, only the balance counts.
        if (loss.Factor == gain.Process.Factor && !loss.SharesRateWith(gain.Process) && !IsNetGain(gain.Process))
            return false;

        List<Process> refunds = [.. gain.Losers.SelectMany(loser => ledger.OppositesOf(loss, loser))];
        Refunds.UnionWith(refunds);
        return refunds.Count > 0 || loss.SharesRateWith(gain.Process);
    }

    public bool IsNetGain(Process process)
    {
        IEnumerable<Expr> coefficients = ledger.Of(process.State, process.Factor).Select(each => each.Coefficient);
        return system.SignAtFileValues(system.Pool.Sum(coefficients)) > 0;
    }

    /// <param name="hasSusceptibles">
    /// Whether the equation gains by contact as well. Births and crowding may then share a rate by chance.
    /// </param>
    private bool DrainsPool(Process loss, Gain gain, bool hasSusceptibles)
    {
        if (gain.Participants.IsEmpty || TakenState(loss, gain) is null || !loss.SharesRateWith(gain.Process))
            return false;
        return (!hasSusceptibles || loss.IsMultipleOf(gain.Process)) && !IsCrowding(loss);
    }

    /// <summary>Whether a state that does not breed dies as fast by meeting its own kind.</summary>
    private bool IsCrowding(Process loss)
    {
        Symbol own = loss.State.Symbol;
        if (!ledger.IsCommonToBoth(loss) || ledger.Of(loss.State, own).Any(process => process.IsGain))
            return false;
        return ledger.Of(loss.State, own * own).Any(process => process.Leading == loss.Leading);
    }

    /// <summary>The state x where the loss is the gain times x or x/N.</summary>
    private State? TakenState(Process loss, Gain gain)
    {
        Expr ratio = loss.Factor / gain.Process.Factor;
        if (participants.Of(ratio) is not [State taken])
            return null;
        Expr rest = ratio / taken.Symbol;
        return rest.IsOne || participants.WithoutAnybody(rest).IsUndefined ? taken : null;
    }

    private Gain With(Gain gain, List<Process> losses)
    {
        if (gain.IsContact)
            return gain with { Corrections = [.. losses] };

        IEnumerable<State> taken = losses.Select(loss => TakenState(loss, gain)!);
        ImmutableArray<State> pool = [.. taken.Concat(WholePoolOf(gain.Process.Factor)).Distinct()];
        return gain with { Corrections = [.. losses, .. OnTheSamePool(gain.Process, losses)], Pool = pool };
    }

    /// <summary>The states of the pools that were not multiplied out.</summary>
    private IEnumerable<State> WholePoolOf(Expr factor)
    {
        IEnumerable<Sum> pools = factor.AsFactors().Factors.OfType<Sum>().Where(sum => participants.Of(sum).IsEmpty);
        return pools.SelectMany(pool => participants.StatesIn(pool));
    }

    /// <summary>What b brings to (a − b)I(1 − I): a loss and gains in the same proportions as those of a.</summary>
    private IEnumerable<Process> OnTheSamePool(Process head, List<Process> drains)
    {
        if (drains.Count == 0)
            yield break;

        foreach (Process loss in ledger.Of(head.State, head.Factor).Where(process => !process.IsGain))
        {
            List<Process> matches = [.. drains.SelectMany(drain => InProportion(drain, loss.Leading / head.Leading))];
            if (matches.Count < drains.Count)
                continue;
            foreach (Process part in matches.Prepend(loss))
                yield return part;
        }
    }

    private IEnumerable<Process> InProportion(Process drain, Expr ratio) =>
        ledger.Of(drain.State, drain.Factor).Where(process => process.Leading == ratio * drain.Leading);
}
