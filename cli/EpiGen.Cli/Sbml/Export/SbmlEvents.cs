using System.Xml.Linq;
using EpiGen.Algebra;
using EpiGen.Language.Semantics;
using EpiGen.Systems;
using static EpiGen.Cli.Sbml.Export.SbmlElements;

namespace EpiGen.Cli.Sbml.Export;

/// <summary>
/// Writes a model's events. SBML has none that repeats, so each of those gets a parameter that counts its firings.
/// </summary>
internal sealed class SbmlEvents
{
    private readonly Model model;
    private readonly SbmlIds ids;
    private readonly MathWriter math;
    private readonly Dictionary<ModelEvent, string> counters = [];

    public SbmlEvents(Model model, SbmlIds ids, MathWriter math)
    {
        this.model = model;
        this.ids = ids;
        this.math = math;
        foreach (ModelEvent repeating in model.Events.Where(each => each.Trigger is EveryTrigger))
            counters.Add(repeating, ids.Fresh("firings"));
    }

    /// <summary>
    /// The timed events that may come to lie in the past. SBML fires those at once, where the .epi language never does.
    /// </summary>
    public static IEnumerable<ModelEvent> MayLieInThePast(Model model)
    {
        return model.Events.Where(each => TimesOf(each).Any(IsNegativeOrMovable));

        bool IsNegativeOrMovable(Expr written)
        {
            Expr time = model.System.Inline(written);
            return time.DependsOn(model.System.EventTargets.Contains) || time.Evaluate(ValueOf) < 0;
        }

        double ValueOf(Symbol symbol) =>
            model.System.VariableOf(symbol) is Parameter parameter ? parameter.Approximation : 0;
    }

    public IEnumerable<XElement> Counters() =>
        counters.Values.Select(id => Element("parameter", id, Value("value", 0), IsConstant(false)));

    public IEnumerable<XElement> Events() => model.Events.Select(Event);

    private static Expr[] TimesOf(ModelEvent source) =>
        source.Trigger switch
        {
            AtTrigger at => [at.Time],
            EveryTrigger every => [every.First, every.Period],
            WhenTrigger => [],
            _ => throw Unhandled.Case(source.Trigger),
        };

    private XElement Event(ModelEvent source, int index)
    {
        var trigger = new XElement(
            Core + "trigger",
            new XAttribute("initialValue", false),
            new XAttribute("persistent", true),
            MathWriter.Math(ConditionOf(source))
        );

        // Falling priorities keep the file's order, and each event then sees what the one before it did.
        var priority = new XElement(
            Core + "priority",
            MathWriter.Math(MathWriter.Literal(model.Events.Length - index))
        );
        return Element(
            "event",
            ids.Fresh($"event_{index + 1}"),
            Words("name", source.Description),
            new XAttribute("useValuesFromTriggerTime", false),
            trigger,
            priority,
            List("EventAssignments", AssignmentsOf(source))
        );
    }

    private XElement ConditionOf(ModelEvent source) =>
        source.Trigger switch
        {
            AtTrigger at => TimeHasReached(math.Write(at.Time)),
            EveryTrigger every => TimeHasReached(NextTime(every, counters[source])),
            WhenTrigger test => math.Condition(test.Condition),
            _ => throw Unhandled.Case(source.Trigger),
        };

    private static XElement TimeHasReached(XElement time) => MathWriter.Apply("geq", MathWriter.Time(), time);

    private IEnumerable<XElement> AssignmentsOf(ModelEvent source)
    {
        foreach (var assignment in source.Assignments)
            yield return Set("eventAssignment", "variable", ids[assignment.Target], math.Write(assignment.Value));

        if (counters.TryGetValue(source, out string? counter))
        {
            XElement oneMore = MathWriter.Apply("plus", MathWriter.Id(counter), MathWriter.Literal(1));
            yield return Set("eventAssignment", "variable", counter, oneMore);
        }
    }

    /// <summary>
    /// From a count and with one division, so that three periods of 0.1 give 0.3 and no error builds up.
    /// </summary>
    private XElement NextTime(EveryTrigger every, string counter)
    {
        Rational scale = 1;
        if (every is { First: Number first, Period: Number period })
            scale = Integers.LeastCommonMultiple(first.Value.Denominator, period.Value.Denominator);

        XElement elapsed = MathWriter.Apply("times", MathWriter.Id(counter), math.Write(scale * every.Period));
        XElement scaled = MathWriter.Apply("plus", math.Write(scale * every.First), elapsed);
        return scale.IsOne ? scaled : MathWriter.Apply("divide", scaled, math.Write(model.Pool.Number(scale)));
    }
}
