using EpiGen.Solvers.Searches;
using EpiGen.Solvers.Stepping;

namespace EpiGen.Solvers.Events;

/// <summary>Knows when a run must stop, and at each stop brings its switches up to date and fires its events.</summary>
internal sealed class EventTracker
{
    /// <summary>How many stops, or rounds of events at one stop, may pass without time moving on.</summary>
    private const int Patience = 1000;

    /// <summary>A period below this share of the run is lost in the rounding of time.</summary>
    private const double ShortestPeriod = 1e-14;

    private readonly Workspace _work;
    private readonly OdeModel _model;
    private readonly ConditionTable _table;
    private readonly TimeSearch _timeSearch;
    private readonly StateSearch? _stateSearch;
    private readonly Sliding? _sliding;
    private readonly bool[] _isTimed;
    private readonly bool[] _wasTriggered;
    private readonly bool[] _isDue;
    private readonly double[] _firedAt;
    private readonly double[] _newY;
    private readonly double[] _newP;
    private double _lastProgress;
    private int _idleStops;
    private bool _hasStarted;

    public EventTracker(Workspace work)
    {
        _work = work;
        _model = work.Model;
        _table = new ConditionTable(work);
        _timeSearch = new TimeSearch(work, _table);
        if (_table.OnStates.Length > 0)
        {
            _sliding = new Sliding(work, _table);
            _stateSearch = new StateSearch(work, _table, _sliding);
        }

        int count = _model.Info.Events.Count;
        _isTimed = new bool[count];
        _wasTriggered = new bool[count];
        _isDue = new bool[count];
        _firedAt = new double[count];
        for (int e = 0; e < count; e++)
            _isTimed[e] = _model.Info.Events[e].IsTimed;
        _newY = new double[work.Size];
        _newP = new double[_model.ParameterCount];
    }

    /// <summary>Whether each step must be searched for a change.</summary>
    public bool WatchesStates => _stateSearch is not null;

    public bool HasSlid => _sliding is { HasSlid: true };

    public void Reset()
    {
        _table.Reset();
        _sliding?.Reset();
        Array.Clear(_wasTriggered);
        Array.Fill(_firedAt, -1);
        _lastProgress = 0;
        _idleStops = 0;
        _hasStarted = false;
    }

    /// <summary>The next timed event or change in a condition on time, or else <paramref name="until"/>.</summary>
    public double NextStop(double t, double until)
    {
        for (int e = 0; e < _isTimed.Length; e++)
        {
            if (_isTimed[e])
                until = Math.Min(until, Occurrence(e, Math.BitIncrement(t)));
        }

        return _timeSearch.NextChange(t, until);
    }

    public double? FindChange(in StepPolynomial step) => _stateSearch?.FindChange(step);

    public void MoveToChange(in StepPolynomial step, double t) => _stateSearch!.MoveToChange(step, t);

    /// <summary>Does all that happens at a stop. Returns why the run cannot go on, if it cannot.</summary>
    public string? Settle(double t, double until)
    {
        if (UnusableSchedule(t, until) is { } unusable)
            return unusable;

        Array.Clear(_table.HasChanged);
        int timed = FirstTimedEvent(t);
        int condition = _hasStarted && timed < 0 ? _table.FirstChange(t) : -1;
        bool hasCause = timed >= 0 || condition >= 0;
        if (hasCause)
        {
            if (!_hasStarted)
                _table.Update(t, passing: false);
            _model.EnterStop(condition, timed, t, _work.Y, _work.P, _work.C);
        }

        _sliding?.LeaveWhereFree(t);
        _table.Update(t, passing: _hasStarted);
        if (!TryFireUntilSettled(t, out int fired))
            return Failures.Chatter(t, _model.Info.Events[fired].Text);

        // An equality that was only passed through is false again.
        _table.Update(t, passing: false);
        for (int e = 0; e < _isTimed.Length; e++)
            _wasTriggered[e] &= !_isTimed[e] && _model.IsTriggered(e, _work.P, _work.C);

        if (_hasStarted && fired < 0)
            _sliding?.TryEnter(t);
        if (hasCause)
            _model.LeaveStop(t, _work.Y, _work.P, _work.C);
        _hasStarted = true;
        return UnusableSchedule(t, until) ?? CheckProgress(t, until, condition, fired);
    }

    /// <summary>Fires rounds of events, since one may trigger another. False if they go on without end.</summary>
    /// <param name="t">The time of the stop.</param>
    /// <param name="fired">The last event that fired, or −1.</param>
    private bool TryFireUntilSettled(double t, out int fired)
    {
        fired = -1;
        for (int round = 0; ; round++)
        {
            int last = FireDueEvents(t);
            if (last < 0)
                return true;

            fired = last;
            if (round == Patience)
                return false;
            _sliding?.Clear();
            _table.RestoreReleased();
            _table.Update(t, passing: false);
        }
    }

    private string? CheckProgress(double t, double until, int condition, int fired)
    {
        // Early in a long run less counts as progress, because a fast start may need many stops.
        double leastProgress = 1e-7 * Math.Min(until, 100 * t + 1e-6 * until);
        if (t - _lastProgress > leastProgress)
        {
            _lastProgress = t;
            _idleStops = 0;
        }

        _idleStops++;
        if (_idleStops <= Patience || (fired < 0 && condition < 0))
            return null;

        string cause = fired >= 0 ? _model.Info.Events[fired].Text : _model.Info.Conditions[condition].Text;
        return Failures.Chatter(t, cause);
    }

    private string? UnusableSchedule(double t, double until)
    {
        for (int e = 0; e < _isTimed.Length; e++)
        {
            if (!_isTimed[e])
                continue;

            var (first, period) = _model.Schedule(e, _work.P, _work.C);
            if (double.IsNaN(first) || !(period > ShortestPeriod * until))
                return Failures.BadSchedule(t, _model.Info.Events[e].Text);
        }

        return null;
    }

    /// <summary>
    /// The schedule is read afresh each time, because an event may have changed the parameters in it.
    /// </summary>
    private double Occurrence(int e, double from)
    {
        var (first, period) = _model.Schedule(e, _work.P, _work.C);
        return Times.FirstFrom(from, first, period);
    }

    private bool IsScheduled(int e, double t) => _isTimed[e] && _firedAt[e] != t && Occurrence(e, t) == t;

    private int FirstTimedEvent(double t)
    {
        for (int e = 0; e < _isTimed.Length; e++)
        {
            if (IsScheduled(e, t))
                return e;
        }

        return -1;
    }

    /// <summary>
    /// Fires in file order all that are due now, each on what the one before left. Returns the last, or −1.
    /// </summary>
    private int FireDueEvents(double t)
    {
        for (int e = 0; e < _isDue.Length; e++)
        {
            bool isTriggered = !_isTimed[e] && _model.IsTriggered(e, _work.P, _work.C);
            _isDue[e] = IsScheduled(e, t) || (isTriggered && !_wasTriggered[e]);
            _wasTriggered[e] = isTriggered;
        }

        int last = -1;
        for (int e = 0; e < _isDue.Length; e++)
        {
            if (!_isDue[e])
                continue;
            if (last >= 0)
                _table.Update(t, passing: false);

            if (WatchesStates)
                RestoreThresholdsOfTargets(e, t);
            _work.Y.CopyTo(_newY);
            _work.P.CopyTo(_newP);
            _model.Fire(e, t, _work.Y, _work.P, _work.C, _newY, _newP);
            _newY.CopyTo(_work.Y);
            _newP.CopyTo(_work.P);
            _model.Prepare(_work.P, _work.C);
            _firedAt[e] = t;
            last = e;
        }

        return last;
    }

    /// <summary>
    /// An event that sets a state may put it back on a threshold. NaN in place of its targets shows which gaps read
    /// them.
    /// </summary>
    private void RestoreThresholdsOfTargets(int e, double t)
    {
        Array.Fill(_newY, double.NaN);
        _model.Fire(e, t, _work.Y, _work.P, _work.C, _newY, _newP);
        for (int i = 0; i < _newY.Length; i++)
            _newY[i] = double.IsNaN(_newY[i]) ? _work.Y[i] : double.NaN;
        _table.RestoreUndefined(t, _newY);
    }
}
