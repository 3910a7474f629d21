namespace EpiGen.Solvers.Events;

/// <summary>Knows when a run must stop, and at each stop brings its switches up to date and fires its events.</summary>
internal sealed class EventTracker
{
    /// <summary>How many stops, or rounds of events at one stop, may pass without time moving on.</summary>
    private const int Patience = 1000;

    private readonly Workspace work;
    private readonly OdeModel model;
    private readonly ConditionTable table;
    private readonly TimeSearch timeSearch;
    private readonly StateSearch? stateSearch;
    private readonly Sliding? sliding;
    private readonly bool[] isTimed, wasTriggered, isDue;
    private readonly double[] firedAt, newY, newP;
    private double lastProgress;
    private int idleStops;
    private bool hasStarted;

    public EventTracker(Workspace work)
    {
        (this.work, model) = (work, work.Model);
        table = new ConditionTable(work);
        timeSearch = new TimeSearch(work, table);
        if (table.OnStates.Length > 0)
            (stateSearch, sliding) = (new StateSearch(work, table), new Sliding(work, table));

        int count = model.Info.Events.Count;
        (isTimed, wasTriggered, isDue, firedAt) = (new bool[count], new bool[count], new bool[count], new double[count]);
        for (int e = 0; e < count; e++)
            isTimed[e] = model.Info.Events[e].IsTimed;
        (newY, newP) = (new double[work.Size], new double[model.ParameterCount]);
    }

    /// <summary>Whether each step must be searched for a change.</summary>
    public bool WatchesStates => stateSearch is not null;

    public bool HasSlid => sliding is { HasSlid: true };

    public void Reset()
    {
        table.Reset();
        sliding?.Reset();
        Array.Clear(wasTriggered);
        Array.Fill(firedAt, -1);
        (lastProgress, idleStops, hasStarted) = (0, 0, false);
    }

    /// <summary>The next timed event or change in a condition on time, or else <paramref name="until"/>.</summary>
    public double NextStop(double t, double until)
    {
        for (int e = 0; e < isTimed.Length; e++)
        {
            if (isTimed[e])
                until = Math.Min(until, Occurrence(e, Math.BitIncrement(t)));
        }

        return timeSearch.NextChange(t, until);
    }

    public double? FindChange(in StepPolynomial step) => stateSearch?.FindChange(step);

    /// <summary>Does all that happens at a stop. Returns why the run cannot go on, if it cannot.</summary>
    public string? Settle(double t, double until)
    {
        if (UnusableSchedule(t, until) is { } unusable)
            return unusable;

        Array.Clear(table.HasChanged);
        int timed = FirstTimedEvent(t), condition = hasStarted && timed < 0 ? table.FirstChange(t) : -1;
        bool hasCause = timed >= 0 || condition >= 0;
        if (hasCause)
        {
            if (!hasStarted)
                table.Update(t, passing: false);
            model.EnterStop(condition, timed, t, work.Y, work.P, work.C);
        }

        sliding?.LeaveWhereFree(t);
        table.Update(t, passing: hasStarted);
        int fired = -1;
        for (int round = 0; FireDueEvents(t) is >= 0 and int last; round++)
        {
            fired = last;
            if (round == Patience)
                return Failures.Chatter(t, model.Info.Events[fired].Text);
            sliding?.Clear();
            table.Update(t, passing: false);
        }

        // An equality that was only passed through is false again.
        table.Update(t, passing: false);
        for (int e = 0; e < isTimed.Length; e++)
            wasTriggered[e] &= !isTimed[e] && model.IsTriggered(e, work.P, work.C);

        if (hasStarted && fired < 0)
            sliding?.TryEnter(t);
        if (hasCause)
            model.LeaveStop(t, work.Y, work.P, work.C);
        hasStarted = true;
        return UnusableSchedule(t, until) ?? CheckProgress(t, until, condition, fired);
    }

    private string? CheckProgress(double t, double until, int condition, int fired)
    {
        if (t - lastProgress > 1e-7 * Math.Min(until, 100 * t + 1e-6 * until))
            (lastProgress, idleStops) = (t, 0);
        if (++idleStops <= Patience || (fired < 0 && condition < 0))
            return null;
        return Failures.Chatter(t, fired >= 0 ? model.Info.Events[fired].Text : model.Info.Conditions[condition].Text);
    }

    private string? UnusableSchedule(double t, double until)
    {
        for (int e = 0; e < isTimed.Length; e++)
        {
            if (isTimed[e] && model.Schedule(e, work.P, work.C) is var (first, period) && (double.IsNaN(first) || !(period > 1e-14 * until)))
                return Failures.BadSchedule(t, model.Info.Events[e].Text);
        }

        return null;
    }

    /// <summary>The schedule is read afresh each time, because an event may have changed the parameters in it.</summary>
    private double Occurrence(int e, double from)
    {
        var (first, period) = model.Schedule(e, work.P, work.C);
        return Times.FirstFrom(from, first, period);
    }

    private bool IsScheduled(int e, double t) => isTimed[e] && firedAt[e] != t && Occurrence(e, t) == t;

    private int FirstTimedEvent(double t)
    {
        for (int e = 0; e < isTimed.Length; e++)
        {
            if (IsScheduled(e, t))
                return e;
        }

        return -1;
    }

    /// <summary>Fires in file order all that are due now, each on what the one before left. Returns the last, or −1.</summary>
    private int FireDueEvents(double t)
    {
        for (int e = 0; e < isDue.Length; e++)
        {
            bool isTriggered = !isTimed[e] && model.IsTriggered(e, work.P, work.C);
            isDue[e] = IsScheduled(e, t) || (isTriggered && !wasTriggered[e]);
            wasTriggered[e] = isTriggered;
        }

        int last = -1;
        for (int e = 0; e < isDue.Length; e++)
        {
            if (!isDue[e])
                continue;
            if (last >= 0)
                table.Update(t, passing: false);

            work.Y.CopyTo(newY);
            work.P.CopyTo(newP);
            model.Fire(e, t, work.Y, work.P, work.C, newY, newP);
            newY.CopyTo(work.Y);
            newP.CopyTo(work.P);
            model.Prepare(work.P, work.C);
            (firedAt[e], last) = (t, e);
        }

        return last;
    }
}
