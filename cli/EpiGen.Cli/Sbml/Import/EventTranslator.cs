using EpiGen.Cli.Sbml.Formulas;

namespace EpiGen.Cli.Sbml.Import;

/// <summary>Turns SBML events (Level 3 Version 2, section 4.12) into <c>at</c> and <c>when</c> events that do the same.</summary>
internal sealed class EventTranslator(Dynamics dynamics, Notes notes)
{
    public IEnumerable<EpiEvent> Translate(IEnumerable<SbmlEvent> events)
    {
        // Simultaneous .epi events fire in file order, which stands in for priorities.
        (SbmlEvent Source, EpiEvent Event)[] all = [.. events.OrderByDescending(PriorityOf).Select(e => (e, Translate(e)))];
        var groups = all.GroupBy(pair => pair.Event.Keyword == "at" ? Build.Number(dynamics.AtStart(pair.Event.Trigger)) : pair.Event.Trigger);
        var replacements = groups.Where(group => Interact([.. group])).Select(group => (Group: group, Merged: Merge([.. group]))).ToList();
        WarnOfCoincidences(all);
        foreach ((SbmlEvent source, EpiEvent translated) in all)
        {
            var (group, merged) = replacements.Find(entry => entry.Group.Any(pair => ReferenceEquals(pair.Source, source)));
            if (group is null || ReferenceEquals(group.First().Source, source))
                yield return merged ?? translated;
        }
    }

    private EpiEvent Translate(SbmlEvent source)
    {
        Formula trigger = dynamics.Resolve(source.Trigger);
        Assignment[] assignments = [.. source.Assignments.Select(a => a with { Value = dynamics.Resolve(a.Value) })];
        if (TimeOf(trigger) is var (time, isStrict))
        {
            // At the very time T, a state set by "t > T" still has its old value, which "at T" would not show.
            bool showsLate = isStrict && assignments.Any(a => dynamics[a.Id].Kind == QuantityKind.Species || dynamics.HasRate(dynamics[a.Id]));
            double at = dynamics.AtStart(time);
            if (!showsLate && (at > 0 || (at == 0 && (isStrict || !source.StartsTrue))))
                return new EpiEvent("at", time, assignments, source.Label);
        }

        // A "when" that holds at the start fires then, which SBML's initialValue="true" forbids.
        if (!source.StartsTrue || dynamics.AtStart(trigger) == 0)
            return new EpiEvent("when", trigger, assignments, source.Label);
        Formula started = Build.Apply(">", new Time(), Build.Zero);
        Assignment[] later = [.. assignments.Select(a => a with { Value = Build.Apply("if", started, a.Value, new Reference(a.Id)) })];
        return new EpiEvent("when", trigger, later, $"{source.Label}, which does nothing at the start");
    }

    private (Formula Time, bool IsStrict)? TimeOf(Formula trigger) => trigger switch
    {
        Operation { Operator: ">" or ">=" or "==", Operands: [Time, var time] } test when !dynamics.Varies(time) => (time, test.Operator == ">"),
        Operation { Operator: "<" or "<=" or "==", Operands: [var time, Time] } test when !dynamics.Varies(time) => (time, test.Operator == "<"),
        _ => null,
    };

    private double PriorityOf(SbmlEvent source) => source.Priority is not { } priority ? double.NegativeInfinity
        : dynamics.Varies(priority)
            ? throw new SbmlException($"The event '{source.Label}' has a priority that changes, which is not supported.", source.Line)
        : dynamics.AtStart(dynamics.Resolve(priority));

    /// <summary>Whether one of several events that fire together changes what a later one was triggered by or computes from.</summary>
    private bool Interact((SbmlEvent Source, EpiEvent Event)[] group) =>
        group.Index().Any(first => group.Skip(first.Index + 1).Any(later => Disturbs(first.Item.Event, later.Source)));

    private bool Disturbs(EpiEvent first, SbmlEvent later) =>
        Reads(later.Trigger, first) || (later.UsesTriggerValues && later.Assignments.Any(assignment => Reads(assignment.Value, first)));

    // The right sides of one .epi event all use the values from before it, as useValuesFromTriggerTime asks.
    private EpiEvent Merge((SbmlEvent Source, EpiEvent Event)[] group)
    {
        foreach ((int index, (SbmlEvent source, _)) in group.Index())
        {
            bool Changed(Formula formula) => group.Take(index).Any(earlier => Reads(formula, earlier.Event));
            if ((!source.IsPersistent && Changed(source.Trigger)) || (!source.UsesTriggerValues && source.Assignments.Any(a => Changed(a.Value))))
            {
                throw new SbmlException(
                    $"The event '{source.Label}' fires together with '{group[0].Source.Label}', which can cancel or change it. This is not supported.",
                    source.Line);
            }
        }

        return group[0].Event with
        {
            Assignments = [.. group.SelectMany(pair => pair.Event.Assignments).GroupBy(a => a.Id, (_, assignments) => assignments.Last())],
            Remark = string.Join("; ", group.Select(pair => pair.Event.Remark)),
        };
    }

    private void WarnOfCoincidences((SbmlEvent Source, EpiEvent Event)[] all)
    {
        foreach ((int index, (_, EpiEvent first)) in all.Index())
        {
            if (all.Skip(index + 1).Any(later => (first.Keyword, later.Event.Keyword) is not ("at", "at")
                && first.Trigger != later.Event.Trigger && Disturbs(first, later.Source)))
            {
                notes.Add("If events with different triggers fire at the very same time, each sees what the one above it did.");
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
            foreach (string next in dynamics[id].Rule is null ? [] : dynamics.RuleOf(dynamics[id]).Ids().Where(seen.Add))
                pending.Push(next);
        }

        return writer.Assignments.Any(assignment => seen.Contains(assignment.Id));
    }
}
