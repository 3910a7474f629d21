using EpiGen.Systems;

namespace EpiGen.Analysis.Infection;

/// <summary>The processes of all equations, arranged so that each can be set against the others.</summary>
internal sealed class Ledger
{
    private readonly Participants _participants;
    private readonly HashSet<State> _counters;
    private readonly ILookup<State, Process> _byState;
    private readonly ILookup<(State State, Expr Factor), Process> _byFactor;
    private readonly ILookup<(State State, Expr Meeting), Process> _losses;
    private readonly ILookup<(Expr Factor, Expr RateConstant), Process> _gains;
    private readonly Dictionary<State, HashSet<Expr>> _ratesOfLoss = [];

    public Ledger(FrozenSystem system, ProcessReader reader, Participants participants)
    {
        _participants = participants;
        _counters = [.. system.Counters];
        List<Process> all = [.. system.States.SelectMany(state => reader.Read(state, system.Rates[state.Index]))];
        _byState = all.ToLookup(each => each.State);
        _byFactor = all.ToLookup(each => (each.State, each.Factor));
        _losses = all.Where(each => !each.IsGain).ToLookup(each => (each.State, participants.MeetingOf(each.Factor)));
        _gains = all.Where(each => each.IsGain).ToLookup(each => (each.Factor, each.RateConstant));
        foreach (State state in system.States)
        {
            IEnumerable<Process> losses = _byState[state].Where(each => !each.IsGain);
            _ratesOfLoss[state] = [.. losses.SelectMany(loss => Process.ParametersOf(loss.Leading))];
        }
    }

    public IEnumerable<Process> Of(State state) => _byState[state];

    public IEnumerable<Process> Of(State state, Expr factor) => _byFactor[(state, factor)];

    /// <summary>What a state loses by the meeting that a factor stands for.</summary>
    public IEnumerable<Process> LossesOf(State state, Expr factor) => _losses[(state, _participants.MeetingOf(factor))];

    /// <summary>The parameters in the losses of a state.</summary>
    public HashSet<Expr> RatesOfLoss(State state) => _ratesOfLoss[state];

    /// <summary>The processes of another state that undo one: the same factor and rate, with the other sign.</summary>
    public IEnumerable<Process> OppositesOf(Process process, State other) =>
        Of(other, process.Factor).Where(each => each.IsGain != process.IsGain && each.SharesRateWith(process));

    /// <summary>
    /// Whether another participant has the very same term. Deaths from crowding are of this kind, and move nobody.
    /// </summary>
    public bool IsCommonToBoth(Process process)
    {
        IEnumerable<State> others = _participants.Of(process.Factor).Where(state => state != process.State);
        IEnumerable<Process> alike = others.SelectMany(state => Of(state, process.Factor));
        return alike.Any(each => each.IsGain == process.IsGain && each.RateConstant == process.RateConstant);
    }

    /// <summary>Whether the equations gain all of a loss. A counter may tally it a second time.</summary>
    public bool IsGainedInFull(Process loss)
    {
        List<Process> gains = [.. _gains[(loss.Factor, loss.RateConstant)]];
        return Balances(gains) || Balances(gains.Where(gain => !_counters.Contains(gain.State)));

        bool Balances(IEnumerable<Process> some) =>
            loss.Leading.Pool.Sum(some.Select(gain => gain.Leading)) == -loss.Leading;
    }
}
