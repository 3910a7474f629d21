using EpiGen.Text;

namespace EpiGen.Systems;

/// <summary>One statement of the <c>events</c> section.</summary>
/// <param name="Assignments">No two have the same target. Their values use the state from before the event.</param>
/// <param name="Text">The statement on one line, without comments or description.</param>
internal sealed record ModelEvent(
    EventTrigger Trigger,
    ImmutableArray<Assignment> Assignments,
    string Text,
    TextSpan Span,
    string? Description
);

/// <summary>Gives a state or a parameter a value, in an event or in the <c>dfe</c> section.</summary>
internal sealed record Assignment(Variable Target, Expr Value, TextSpan Span);

internal abstract class EventTrigger;

/// <summary><c>at 22</c>. The time is over parameters only.</summary>
internal sealed class AtTrigger(Expr time) : EventTrigger
{
    public Expr Time => time;
}

/// <summary>
/// <c>every 365 from 100</c>, both over parameters only. Without <c>from</c>, the first firing is after one period.
/// </summary>
internal sealed class EveryTrigger(Expr period, Expr first) : EventTrigger
{
    public Expr Period => period;

    public Expr First => first;
}

/// <summary><c>when I > 1000</c>. The condition is over time, states, parameters and definitions.</summary>
internal sealed class WhenTrigger(Expr condition) : EventTrigger
{
    public Expr Condition => condition;
}
