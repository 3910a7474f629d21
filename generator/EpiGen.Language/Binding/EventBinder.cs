using EpiGen.Language.Semantics;
using EpiGen.Language.Syntax;
using EpiGen.Systems;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Binding;

/// <summary>Binds the <c>events</c> section. A trigger with a free index gives an event for each member.</summary>
internal sealed class EventBinder(
    BindingContext context,
    Instantiator instantiator,
    Evaluator evaluator,
    ConstantChecker constants
)
{
    private readonly Reporter _reporter = context.Reporter;

    public List<ModelEvent> Bind(EventSyntax syntax)
    {
        context.Current = syntax.Span;
        int before = _reporter.Mistakes;
        var binder = new ExpressionBinder(context, context.Names, Place.Value, []) { FreeIndices = [] };
        var trigger =
            syntax.Keyword == "when" ? binder.BindCondition(syntax.Trigger) : binder.BindScalar(syntax.Trigger);
        var from = syntax.From is null ? null : binder.BindScalar(syntax.From);
        List<Group> groups = [.. binder.FreeIndices!.Select(index => index.Group)];
        if (
            !context.Afford(trigger, Members.CountOf(groups), syntax.Span)
            || !context.Afford(from, Members.CountOf(groups), syntax.Span)
        )
            return [];

        List<ModelEvent> events = [];
        string text = _reporter.OneLine(syntax.Span);
        string? description = syntax
            .Assignments.Select(assignment => assignment.Description)
            .LastOrDefault(found => found is not null);
        foreach (int[] positions in Members.Combinations(groups))
        {
            List<(IndexVariable, int)> members = [.. binder.FreeIndices!.Select((index, i) => (index, positions[i]))];
            var bound = BindTrigger(
                syntax,
                instantiator.Apply(trigger, members),
                from is null ? null : instantiator.Apply(from, members)
            );
            var assigned = new AssignmentBinder(context, instantiator, context.Names, Place.Value)
            {
                Fixed = members,
            }.Bind(syntax.Assignments, allowsParameters: true, "can be changed by an event");
            events.Add(new ModelEvent(bound, [.. assigned.Select(ToAssignment)], text, syntax.Span, description));
            if (_reporter.Mistakes > before)
                break;
        }

        return events;
    }

    private Assignment ToAssignment(Assigned assigned)
    {
        var value = evaluator.AtAnyTime(assigned.Value);
        evaluator.Check(value, assigned.Span);
        var assignment = new Assignment(assigned.Target, value, assigned.Statement.Span);
        context.Written.SetValue(assignment, assigned.Value);
        return assignment;
    }

    private EventTrigger BindTrigger(EventSyntax syntax, BoundExpression trigger, BoundExpression? from)
    {
        if (syntax.Keyword == "when")
        {
            var condition = evaluator.AtAnyTime(trigger);
            evaluator.Check(condition, trigger.Span);
            var when = new WhenTrigger(condition);
            context.Written.SetCondition(when, trigger);
            return when;
        }

        var time = TimeOf(trigger, isPeriod: syntax.Keyword == "every");
        return syntax.Keyword == "at"
            ? new AtTrigger(time)
            : new EveryTrigger(time, from is null ? time : TimeOf(from, isPeriod: false));
    }

    private Expr TimeOf(BoundExpression written, bool isPeriod)
    {
        var time = evaluator.Inlined(evaluator.Lower(written));
        var value = evaluator.AsConstant(time);
        if (
            constants.Check(
                value,
                written.Span,
                "The time of an event is fixed by parameters; for anything else, write 'when'."
            )
            && isPeriod
            && ConstantChecker.Approximate(value) <= 0
        )
        {
            _reporter.Report(Catalog.BadPeriod, written.Span, "The time between two firings must be above zero.");
        }

        return time;
    }
}
