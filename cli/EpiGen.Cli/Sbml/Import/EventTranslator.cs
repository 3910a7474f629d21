using EpiGen.Cli.Sbml.Formulas;

namespace EpiGen.Cli.Sbml.Import;

/// <summary>
/// Turns SBML events (Level 3 Version 2, section 4.12) into <c>at</c> and <c>when</c> events that do the same.
/// </summary>
internal sealed class EventTranslator(Dynamics dynamics, Notes notes)
{
    public List<EpiEvent> Translate(IEnumerable<SbmlEvent> events)
    {
        // Simultaneous .epi events fire in file order, which stands in for priorities.
        List<Translation> all = [];
        foreach (SbmlEvent source in events.OrderByDescending(PriorityOf))
            all.Add(new Translation(source, Translate(source)));

        // Events that fire together and disturb each other become one, in the place of the first.
        Dictionary<Translation, EpiEvent> results = all.ToDictionary(each => each, each => each.Event);
        foreach (IGrouping<Formula, Translation> group in all.GroupBy(OccasionOf))
        {
            Translation[] together = [.. group];
            if (!AnyPair(together, Disturbs))
                continue;
            results[together[0]] = Merge(together);
            foreach (Translation later in together.Skip(1))
                results.Remove(later);
        }

        RefuseQueueJumping(all);
        if (AnyPair(all, MayCoincideAndDisturb))
            notes.Add(
                "If events with different triggers fire at the very same time, each sees what the one above it did."
            );
        return [.. all.Where(results.ContainsKey).Select(each => results[each])];
    }

    private EpiEvent Translate(SbmlEvent source)
    {
        Formula trigger = dynamics.Resolve(source.Trigger);
        Assignment[] assignments = [.. source.Assignments.Select(Resolve)];
        if (TimeOf(trigger) is { } time && FiresAt(dynamics.AtStart(time), source))
            return new EpiEvent("at", time, assignments, source.Label);

        // A "when" that holds at the start fires then, which SBML's initialValue="true" forbids.
        if (!source.StartsTrue || dynamics.AtStart(trigger) == 0)
            return new EpiEvent("when", trigger, assignments, source.Label);
        Assignment[] guarded = [.. assignments.Select(OnlyAfterTheStart)];
        return new EpiEvent("when", trigger, guarded, $"{source.Label}, which does nothing at the start");
    }

    private Assignment Resolve(Assignment assignment) => assignment with { Value = dynamics.Resolve(assignment.Value) };

    private static bool FiresAt(double time, SbmlEvent source) => time > 0 || (time == 0 && !source.StartsTrue);

    private static Assignment OnlyAfterTheStart(Assignment assignment)
    {
        Formula started = Build.Apply(">", new Time(), Build.Zero);
        Formula unchanged = new Reference(assignment.Id);
        return assignment with { Value = Build.Apply("if", started, assignment.Value, unchanged) };
    }

    /// <summary>
    /// The fixed time that a trigger waits for. At the very time T, "t > T" has yet to fire, so it stays a condition.
    /// </summary>
    private Formula? TimeOf(Formula trigger)
    {
        Formula turned = Turned(trigger);
        if (turned is Operation { Operator: ">=" or "==", Operands: [Time, var right] } && !dynamics.Varies(right))
            return right;
        if (turned is Operation { Operator: "==", Operands: [var left, Time] } && !dynamics.Varies(left))
            return left;
        return null;
    }

    /// <summary>One spelling for a &lt; b and b &gt; a.</summary>
    private static Formula Turned(Formula trigger)
    {
        if (trigger is Operation { Operator: "<" or "<=", Operands: [var low, var high] } test)
            return Build.Apply(test.Operator.Replace('<', '>'), high, low);
        return trigger;
    }

    /// <summary>What events have in common that surely fire together: a time's value, or a condition.</summary>
    private Formula OccasionOf(Translation each) =>
        each.Event.IsTimed ? Build.Number(dynamics.AtStart(each.Event.Trigger)) : Turned(each.Event.Trigger);

    private static bool HaveSameTrigger(Translation a, Translation b) =>
        Turned(a.Event.Trigger) == Turned(b.Event.Trigger);

    private double PriorityOf(SbmlEvent source)
    {
        if (source.Priority is not { } priority)
            return double.NegativeInfinity;
        if (dynamics.Varies(priority))
        {
            string message = $"The event '{source.Label}' has a priority that changes, which is not supported.";
            throw new SbmlException(message, source.Line);
        }

        return dynamics.AtStart(dynamics.Resolve(priority));
    }

    /// <summary>Whether some event and a later one pass a test.</summary>
    private static bool AnyPair(IReadOnlyList<Translation> events, Func<Translation, Translation, bool> test)
    {
        for (int first = 0; first < events.Count; first++)
        {
            for (int later = first + 1; later < events.Count; later++)
            {
                if (test(events[first], events[later]))
                    return true;
            }
        }

        return false;
    }

    /// <summary>Whether an event changes what a later one was triggered by or computes from.</summary>
    private bool Disturbs(Translation first, Translation later)
    {
        if (Reads(later.Source.Trigger, first))
            return true;
        return later.Source.UsesTriggerValues && later.Source.Assignments.Any(each => Reads(each.Value, first));
    }

    private bool MayCoincideAndDisturb(Translation first, Translation later)
    {
        bool areBothTimed = first.Event.IsTimed && later.Event.IsTimed;
        return !areBothTimed && !HaveSameTrigger(first, later) && Disturbs(first, later);
    }

    // The right sides of one .epi event all use the values from before it, as useValuesFromTriggerTime asks.
    private EpiEvent Merge(Translation[] together)
    {
        for (int i = 1; i < together.Length; i++)
        {
            SbmlEvent source = together[i].Source;
            if (!MustSeeChangesOf(together[..i], source))
                continue;
            throw new SbmlException(
                $"The event '{source.Label}' fires together with '{together[0].Source.Label}', "
                    + "which can cancel or change it. This is not supported.",
                source.Line
            );
        }

        // Of two assignments to one quantity, the later stands.
        OrderedDictionary<string, Assignment> assignments = [];
        foreach (Assignment assignment in together.SelectMany(each => each.Event.Assignments))
            assignments[assignment.Id] = assignment;
        string remark = string.Join("; ", together.Select(each => each.Event.Remark));
        return together[0].Event with { Assignments = [.. assignments.Values], Remark = remark };
    }

    /// <summary>
    /// Whether SBML would look at an event's trigger or its values anew, after earlier events changed them.
    /// </summary>
    private bool MustSeeChangesOf(Translation[] earlier, SbmlEvent source)
    {
        if (!source.IsPersistent && IsChanged(source.Trigger))
            return true;
        return !source.UsesTriggerValues && source.Assignments.Any(assignment => IsChanged(assignment.Value));

        bool IsChanged(Formula formula) => earlier.Any(writer => Reads(formula, writer));
    }

    /// <summary>
    /// An .epi event that another triggers waits for all that are due, whereas a priority lets it go before them
    /// (section 4.12.7).
    /// </summary>
    private void RefuseQueueJumping(List<Translation> all)
    {
        foreach (Translation cause in all)
        {
            foreach (Translation caused in all)
            {
                if (caused.Source.Priority is null || !CanTrigger(cause, caused))
                    continue;
                if (all.Find(each => IsOvertaken(each, cause, caused)) is not { } waiting)
                    continue;
                throw new SbmlException(
                    $"The event '{caused.Source.Label}' can be triggered by '{cause.Source.Label}' and then has "
                        + $"priority over '{waiting.Source.Label}', which is already due. This is not supported.",
                    caused.Source.Line
                );
            }
        }
    }

    private bool CanTrigger(Translation cause, Translation caused) =>
        !HaveSameTrigger(cause, caused) && Reads(caused.Source.Trigger, cause);

    /// <summary>
    /// Whether an event is due with the cause, may fire after it, and has less priority than the caused one.
    /// </summary>
    private bool IsOvertaken(Translation waiting, Translation cause, Translation caused)
    {
        if (waiting == cause || !HaveSameTrigger(waiting, cause))
            return false;
        double priority = PriorityOf(waiting.Source);
        return priority <= PriorityOf(cause.Source) && priority < PriorityOf(caused.Source);
    }

    /// <summary>Whether a formula uses, itself or through rules, a quantity that an event sets.</summary>
    private bool Reads(Formula formula, Translation writer)
    {
        HashSet<string> used = [.. dynamics.Resolve(formula).Ids()];
        var pending = new Stack<string>(used);
        while (pending.Count > 0)
        {
            Quantity quantity = dynamics[pending.Pop()];
            if (quantity.Rule is null)
                continue;
            foreach (string id in dynamics.RuleOf(quantity).Ids())
            {
                bool isNew = used.Add(id);
                if (isNew)
                    pending.Push(id);
            }
        }

        return writer.Event.Assignments.Any(assignment => used.Contains(assignment.Id));
    }

    /// <summary>A class and not a record, since two events that are written alike are still two.</summary>
    private sealed class Translation(SbmlEvent source, EpiEvent translated)
    {
        public SbmlEvent Source => source;

        public EpiEvent Event => translated;
    }
}
