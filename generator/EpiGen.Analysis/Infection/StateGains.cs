using EpiGen.Systems;

namespace EpiGen.Analysis.Infection;

/// <summary>Every gain of a system, matched with the losses of the states that take part in it.</summary>
internal sealed class StateGains
{
    private readonly FrozenSystem _system;
    private readonly ProcessReader _reader;
    private readonly Corrections _corrections;
    private readonly ILookup<State, Gain> _byTarget;

    public StateGains(FrozenSystem system)
    {
        _system = system;
        Participants = new Participants(system);
        _reader = new ProcessReader(system, Participants);
        Ledger = new Ledger(system, _reader, Participants);
        _corrections = new Corrections(system, Ledger, Participants);

        List<Gain> gains = [.. system.States.SelectMany(GainsOf)];
        HashSet<Process> corrections = [.. gains.SelectMany(gain => gain.Corrections), .. _corrections.Refunds];
        All = gains.FindAll(gain => gain.IsMarked || !corrections.Contains(gain.Process));
        _byTarget = All.ToLookup(gain => gain.Target);
    }

    public Participants Participants { get; }

    public Ledger Ledger { get; }

    public List<Gain> All { get; }

    public IEnumerable<Gain> Into(State target) => _byTarget[target];

    /// <summary>Whether other states produce all of it without losing it, as cells produce virions.</summary>
    public bool IsShed(State state)
    {
        List<Gain> inflows = [.. Into(state).Where(gain => !gain.LessensLoss)];
        return inflows.Count > 0 && inflows.TrueForAll(IsShedding);

        bool IsShedding(Gain gain) => gain.Participants is [State source] && source != state && !gain.IsOneForOne;
    }

    /// <summary>Whether a gain is larger than all that its losers lose by the same factor.</summary>
    public bool ExceedsLossAtFileValues(Gain gain)
    {
        IEnumerable<Process> losses = gain.Losers.SelectMany(loser => Ledger.LossesOf(loser, gain.Process.Factor));
        Expr balance = gain.Process.Coefficient + _system.Pool.Sum(losses.Select(loss => loss.Coefficient));
        return _system.SignAtFileValues(balance) > 0;
    }

    private IEnumerable<Gain> GainsOf(State target)
    {
        Expr rate = _system.Rates[target.Index];
        if (target.NewInfections is not { IsZero: false } written)
            return GainsIn(target, rate);

        Expr marked = _system.Freeze(written);
        IEnumerable<Gain> infections = GainsIn(target, marked).Select(gain => gain with { IsMarked = true });
        return [.. infections, .. GainsIn(target, rate - marked)];
    }

    private List<Gain> GainsIn(State target, Expr rate)
    {
        List<Process> pools = _reader.PoolsWithoutRateConstant(target, rate);
        Expr rest = rate - _system.Pool.Sum(pools.Select(pool => pool.Value));
        IEnumerable<Process> opened =
            rest == _system.Rates[target.Index] ? Ledger.Of(target) : _reader.Read(target, rest);
        List<Process> equation = [.. pools, .. opened];

        IEnumerable<Process> inflows = equation.Where(process => process.IsGain);
        List<Gain> gains = [.. inflows.Select(Match).Where(IsProcessOfItsOwn)];
        return _corrections.Attach(gains, equation).ConvertAll(WithLosersOfPool);
    }

    /// <summary>Crowding at the rate (a − b)N has the positive term bN, which belongs to its loss.</summary>
    private bool IsProcessOfItsOwn(Gain gain)
    {
        if (!gain.IsContact || gain.Losers.Any(loser => LosesAtSameRate(loser, gain.Process)))
            return true;
        bool hasLossBeside = Ledger.Of(gain.Target, gain.Process.Factor).Any(process => !process.IsGain);
        return !hasLossBeside || (!Ledger.IsCommonToBoth(gain.Process) && _corrections.IsNetGain(gain.Process));
    }

    private Gain Match(Process process)
    {
        ImmutableArray<State> participants = Participants.Of(process.Factor);
        IEnumerable<State> others = participants.Where(state => state != process.State);
        ImmutableArray<State> losers = [.. others.Where(state => Ledger.LossesOf(state, process.Factor).Any())];

        // Deaths from crowding make every state lose by meeting every other, but at another rate than the contact's.
        losers = losers.Prefer(state => LosesAtSameRate(state, process));
        if (participants.Length == 1)
            losers = losers.RemoveAll(state => !LosesAtSameRate(state, process));

        IEnumerable<Process> losses = losers.SelectMany(state => Ledger.OppositesOf(process, state));
        return new Gain(process, participants, losers)
        {
            IsOneForOne = losses.Any(loss => process.IsMultipleOf(loss) && Ledger.IsGainedInFull(loss)),
            LessensLoss = LessensLoss(process),
        };
    }

    private bool LosesAtSameRate(State state, Process gain) =>
        Ledger.LossesOf(state, gain.Factor).Any(loss => loss.SharesRateWith(gain) || loss.IsScaledToOne);

    private bool LessensLoss(Process gain)
    {
        if (!Process.ParametersOf(gain.Leading).Any(Ledger.RatesOfLoss(gain.State).Contains))
            return false;

        IEnumerable<Expr> simpler = _corrections.DivisorsOf(gain.Factor).Where(divisor => divisor != gain.Factor);
        IEnumerable<Process> losses = simpler.SelectMany(divisor => Ledger.Of(gain.State, divisor));
        return losses.Any(loss => !loss.IsGain && gain.SharesRateWith(loss));
    }

    /// <summary>A gain from a pool is lost only by a state that has the whole of it, pool and all.</summary>
    private Gain WithLosersOfPool(Gain gain)
    {
        if (gain.Pool.IsEmpty)
            return gain;

        bool isWhole = gain.Process.Factor.AsFactors().Factors.Any(factor => factor is Sum);
        List<Process> parts = isWhole ? _reader.Read(gain.Target, gain.Process.Value) : [gain.Process];
        parts.AddRange(gain.Corrections);
        bool LosesAll(State state) => parts.TrueForAll(part => Ledger.OppositesOf(part, state).Any());
        ImmutableArray<State> losers = [.. gain.Participants.Where(state => state != gain.Target && LosesAll(state))];
        return gain with { Losers = losers, IsOneForOne = gain.IsOneForOne && !losers.IsEmpty };
    }
}
