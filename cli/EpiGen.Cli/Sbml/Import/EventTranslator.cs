using EpiGen.Cli.Sbml.Formulas;

namespace EpiGen.Cli.Sbml.Import;

/// <summary>Turns SBML events (Level 3 Version 2, section 4.12) into <c>at</c> and <c>when</c> events that do the same.</summary>
internal sealed class EventTranslator(Dynamics dynamics, Notes notes)
{
    public IEnumerable<EpiEvent> Translate(IEnumerable<SbmlEvent> events)
    {
        // Simultaneous .epi events fire in file order, which stands in for priorities.
        (SbmlEvent Source, EpiEvent Event)[] all =
        [
            .. events.OrderByDescending(PriorityOf).Select(e => (e, Translate(e))),
        ];
        var groups = all.GroupBy(pair =>
            pair.Event.Keyword == "at" ? Build.Number(dynamics.AtStart(pair.Event.Trigger)) : Turned(pair.Event.Trigger)
        );
        var replacements = groups
            .Where(group => Interact([.. group]))
            .Select(group => (Group: group, Merged: Merge([.. group])))
            .ToList();
        RefuseQueueJumping(all);
        WarnOfCoincidences(all);
        foreach ((SbmlEvent source, EpiEvent translated) in all)
        {
            var (group, merged) = replacements.Find(entry =>
                entry.Group.Any(pair => ReferenceEquals(pair.Source, source))
            );
            if (group is null || ReferenceEquals(group.First().Source, source))
                yield return merged ?? translated;
        }
    }

    private EpiEvent Translate(SbmlEvent source)
    {
        Formula trigger = dynamics.Resolve(source.Trigger);
        Assignment[] assignments = [.. source.Assignments.Select(a => a with { Value = dynamics.Resolve(a.Value) })];

        // At the very time T, "t > T" has yet to fire, so it stays a condition.
        if (
            TimeOf(trigger) is { } time
            && dynamics.AtStart(time) is var at
            && (at > 0 || (at == 0 && !source.StartsTrue))
        )
            return new EpiEvent("at", time, assignments, source.Label);

        // A "when" that holds at the start fires then, which SBML's initialValue="true" forbids.
        if (!source.StartsTrue || dynamics.AtStart(trigger) == 0)
            return new EpiEvent("when", trigger, assignments, source.Label);
        Formula started = Build.Apply(">", new Time(), Build.Zero);
        Assignment[] later =
        [
            .. assignments.Select(a => a with { Value = Build.Apply("if", started, a.Value, new Reference(a.Id)) }),
        ];
        return new EpiEvent("when", trigger, later, $"{source.Label}, which does nothing at the start");
    }

    private Formula? TimeOf(Formula trigger) =>
        Turned(trigger) switch
        {
            Operation { Operator: ">=" or "==", Operands: [Time, var time] } when !dynamics.Varies(time) => time,
            Operation { Operator: "==", Operands: [var time, Time] } when !dynamics.Varies(time) => time,
            _ => null,
        };

    /// <summary>One spelling for a &lt; b and b &gt; a.</summary>
    private static Formula Turned(Formula trigger) =>
        trigger is Operation { Operator: "<" or "<=", Operands: [var low, var high] } test
            ? Build.Apply(test.Operator.Replace('<', '>'), high, low)
            : trigger;

    private double PriorityOf(SbmlEvent source) =>
        source.Priority is not { } priority ? double.NegativeInfinity
        : dynamics.Varies(priority)
            ? throw new SbmlException(
                $"The event '{source.Label}' has a priority that changes, which is not supported.",
                source.Line
            )
        : dynamics.AtStart(dynamics.Resolve(priority));

    /// <summary>Whether one of several events that fire together changes what a later one was triggered by or computes from.</summary>
    private bool Interact((SbmlEvent Source, EpiEvent Event)[] group) =>
        group.Index().Any(first => group.Skip(first.Index + 1).Any(later => Disturbs(first.Item.Event, later.Source)));

    private bool Disturbs(EpiEvent first, SbmlEvent later) =>
        Reads(later.Trigger, first)
        || (later.UsesTriggerValues && later.Assignments.Any(assignment => Reads(assignment.Value, first)));

    // The right sides of one .epi event all use the values from before it, as useValuesFromTriggerTime asks.
    private EpiEvent Merge((SbmlEvent Source, EpiEvent Event)[] group)
    {
        foreach ((int index, (SbmlEvent source, _)) in group.Index())
        {
            bool Changed(Formula formula) => group.Take(index).Any(earlier => Reads(formula, earlier.Event));
            if (
                (!source.IsPersistent && Changed(source.Trigger))
                || (!source.UsesTriggerValues && source.Assignments.Any(a => Changed(a.Value)))
            )
            {
                throw new SbmlException(
                    $"The event '{source.Label}' fires together with '{group[0].Source.Label}', which can cancel or change it. This is not supported.",
                    source.Line
                );
            }
        }

        return group[0].Event with
        {
            Assignments =
            [
                .. group
                    .SelectMany(pair => pair.Event.Assignments)
                    .GroupBy(a => a.Id, (_, assignments) => assignments.Last()),
            ],
            Remark = string.Join("; ", group.Select(pair => pair.Event.Remark)),
        };
    }

    /// <summary>An .epi event that another triggers waits for all that are due, whereas a priority lets it go before them (section 4.12.7).</summary>
    private void RefuseQueueJumping((SbmlEvent Source, EpiEvent Event)[] all)
    {
        var clashes =
            from cause in all
            from caused in all
            where
                caused.Source.Priority is not null
                && Turned(caused.Event.Trigger) != Turned(cause.Event.Trigger)
                && Reads(caused.Source.Trigger, cause.Event)
            from waiting in all
            where
                !ReferenceEquals(waiting.Source, cause.Source)
                && Turned(waiting.Event.Trigger) == Turned(cause.Event.Trigger)
                && PriorityOf(waiting.Source) <= PriorityOf(cause.Source)
                && PriorityOf(waiting.Source) < PriorityOf(caused.Source)
            select new SbmlException(
                $"The event '{caused.Source.Label}' can be triggered by '{cause.Source.Label}' and then has priority over "
                    + $"'{waiting.Source.Label}', which is already due. This is not supported.",
                caused.Source.Line
            );
        if (clashes.FirstOrDefault() is { } clash)
            throw clash;
    }

    private void WarnOfCoincidences((SbmlEvent Source, EpiEvent Event)[] all)
    {
        foreach ((int index, (_, EpiEvent first)) in all.Index())
        {
            if (
                all.Skip(index + 1)
                    .Any(later =>
                        (first.Keyword, later.Event.Keyword) is not ("at", "at")
                        && Turned(first.Trigger) != Turned(later.Event.Trigger)
                        && Disturbs(first, later.Source)
                    )
            )
            {
                notes.Add(
                    "If events with different triggers fire at the very same time, each sees what the one above it did."
                );
                return;
            }
        }
    }

    private bool Reads(Formula formula, EpiEvent writer)
    {
        HashSet<string> seen = [.. dynamics.Resolve(formula).Ids()];
        var pending = new Stack<string>(seen);
        while (pending.TryPop(out string? id))
        {
            foreach (
                string next in dynamics[id].Rule is null ? [] : dynamics.RuleOf(dynamics[id]).Ids().Where(seen.Add)
            )
                pending.Push(next);
        }

        return writer.Assignments.Any(assignment => seen.Contains(assignment.Id));
    }
}
