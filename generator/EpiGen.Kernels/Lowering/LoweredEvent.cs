using EpiGen.Systems;

namespace EpiGen.Kernels;

/// <summary>An event as operations.</summary>
/// <param name="Trigger">The first time and the period, or for <c>when</c> the condition alone.</param>
/// <param name="Values">One for each assignment.</param>
internal sealed record LoweredEvent(ModelEvent Source, Op[] Trigger, Op[] Values)
{
    public bool IsTimed => Source.Trigger is not WhenTrigger;

    /// <summary>The statement up to its assignments, such as <c>at 22</c>.</summary>
    public string Head => Source.Text.Split(':')[0];

    public static LoweredEvent Of(ModelEvent source, Translator translator)
    {
        List<Op> trigger = [.. PartsOf(source.Trigger).Select(translator.Translate)];

        // What happens once has an endless period.
        if (source.Trigger is AtTrigger)
            trigger.Add(translator.Graph.Literal(double.PositiveInfinity));
        Op[] values = [.. source.Assignments.Select(assignment => translator.Translate(assignment.Value))];
        return new LoweredEvent(source, [.. trigger], values);
    }

    /// <summary>Every expression in an event.</summary>
    public static IEnumerable<Expr> ExpressionsOf(ModelEvent source) =>
        PartsOf(source.Trigger).Concat(source.Assignments.Select(assignment => assignment.Value));

    private static Expr[] PartsOf(EventTrigger trigger) =>
        trigger switch
        {
            AtTrigger at => [at.Time],
            EveryTrigger every => [every.First, every.Period],
            WhenTrigger whenever => [whenever.Condition],
            _ => throw Unhandled.Case(trigger),
        };
}
