using EpiGen.Algebra;
using EpiGen.Language.Semantics;
using EpiGen.Report.Documents;
using EpiGen.Systems;

namespace EpiGen.Report.Sections;

/// <summary>The paragraph on a model's events.</summary>
internal static class Events
{
    private const int Most = 60;

    public static void Write(SectionBuilder section, Material material)
    {
        IReadOnlyList<ModelEvent> events = material.Model.Events;
        if (events.Count == 0)
            return;

        List<Phrase> items = [.. events.Take(Most).Select(modelEvent => Describe(material, modelEvent))];
        if (events.Count > Most)
            items.Add($"The file has {events.Count - Most} more.");
        section.StartParagraph();
        section.Write($"Events interrupt the solution. Their right sides use the values from just before the event.");
        section.Write(new BulletList(items));
    }

    private static Phrase Describe(Material material, ModelEvent modelEvent)
    {
        MathNode AssignmentTo(Variable target)
        {
            Assignment assignment = modelEvent.Assignments.First(assignment => assignment.Target == target);
            var value = new WrittenMath(material.Model.Written.ValueOf(assignment));
            return new InfixMath(new VariableMath(target), '←', value);
        }

        List<Variable> targets = [.. modelEvent.Assignments.Select(assignment => assignment.Target)];
        List<MathNode> assignments = Members.Equations(material.Measure, targets, AssignmentTo);
        Phrase occasion = Occasion(material.Model, modelEvent.Trigger);
        if (modelEvent.Description is { } description)
            occasion = $"{occasion} ({description})";
        return $"{occasion}: {Phrase.Join(", ", assignments.Select(Phrase.Of))}.";
    }

    private static Phrase Occasion(Model model, EventTrigger trigger)
    {
        MathNode Time(Expr time) => new ExprMath(model.Time).Equal(new ExprMath(time));

        return trigger switch
        {
            AtTrigger at => (Phrase)$"At {Time(at.Time)}",
            EveryTrigger every => $"At intervals of {new ExprMath(every.Period)} from {Time(every.First)}",
            WhenTrigger watch => $"Each time that {new WrittenMath(model.Written.ConditionOf(watch))} turns true",
            _ => throw Unhandled.Case(trigger),
        };
    }
}
