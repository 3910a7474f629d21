using EpiGen.Compiler.Text;

namespace EpiGen.Compiler.Binding;

/// <summary>One statement of the <c>events</c> section.</summary>
/// <param name="Assignments">No two have the same target. Their values use the state from before the event.</param>
/// <param name="Text">The statement on one line, without comments or description.</param>
internal sealed record ModelEvent(EventTrigger Trigger, ImmutableArray<Assignment> Assignments, string Text, TextSpan Span,
    string? Description);

/// <summary>Gives a state or a parameter a value, in an event or in the <c>dfe</c> section.</summary>
internal sealed record Assignment(Variable Target, Expr Value, BoundExpression AsWritten, TextSpan Span);

internal abstract record EventTrigger;

/// <summary><c>at 22</c>. The time is over parameters only.</summary>
internal sealed record AtTrigger(Expr Time) : EventTrigger;

/// <summary><c>every 365 from 100</c>, both over parameters only. Without <c>from</c>, the first firing is after one period.</summary>
internal sealed record EveryTrigger(Expr Period, Expr First) : EventTrigger;

/// <summary><c>when I > 1000</c>. The condition is over time, states, parameters and definitions.</summary>
internal sealed record WhenTrigger(Expr Condition, BoundExpression AsWritten) : EventTrigger;
