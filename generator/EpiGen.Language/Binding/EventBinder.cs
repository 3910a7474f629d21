using EpiGen.Language.Binding.Expressions;
using EpiGen.Language.Binding.Names;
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
        var binder = new ExpressionBinder(context, context.Names, Place.Value, []) { AllowsFreeIndices = true };
        bool isConditional = syntax.Kind == TriggerKind.When;
        var trigger = isConditional ? binder.BindCondition(syntax.Trigger) : binder.BindScalar(syntax.Trigger);
        var from = syntax.From is null ? null : binder.BindScalar(syntax.From);
        var free = binder.Indices.Free;
        if (!context.AffordAll([trigger, from], Members.CountOf(Members.GroupsOf(free)), syntax.Span))
            return [];

        List<ModelEvent> events = [];
        string text = _reporter.OneLine(syntax.Span);
        string? description = syntax.Assignments.LastOrDefault(each => each.Description is not null)?.Description;
        foreach (var members in Members.ValuesOf(free))
        {
            var ownTrigger = instantiator.Apply(trigger, members);
            var ownFrom = from is null ? null : instantiator.Apply(from, members);
            var bound = BindTrigger(syntax.Kind, ownTrigger, ownFrom);
            var assignments = new AssignmentBinder(context, instantiator, context.Names, Place.Value)
            {
                Fixed = members,
            };
            var assigned = assignments.Bind(syntax.Assignments, TargetRule.Event);
            events.Add(new ModelEvent(bound, [.. assigned.Select(ToAssignment)], text, syntax.Span, description));
            if (_reporter.Mistakes > before)
                break;
        }

        return events;
    }

    /// <summary>S(0) is written out over parameters, so it would move if an event changed one of them.</summary>
    /// <param name="bodies">The right sides of the equations and the functions.</param>
    public void RefuseMovingStarts(ImmutableArray<ModelEvent> events, IEnumerable<BoundExpression> bodies)
    {
        List<Assignment> assignments = [.. events.SelectMany(one => one.Assignments)];
        var targets = assignments.Select(assignment => assignment.Target);
        HashSet<Symbol> changed = [.. targets.OfType<Parameter>().Select(parameter => parameter.Symbol)];
        if (changed.Count == 0)
            return;

        var values = assignments.Select(context.Written.ValueOf);
        var conditions = events.Select(one => one.Trigger).OfType<WhenTrigger>().Select(context.Written.ConditionOf);
        var readDuringRun = bodies.Concat(values).Concat(conditions).SelectMany(body => body.DescendantsAndSelf());
        foreach (var node in readDuringRun)
        {
            if (node is not BoundQuantity { Quantity: Quantity.Initial })
                continue;
            if (evaluator.AtAnyTime(node).Symbols().Find(changed.Contains) is not { } moved)
                continue;
            _reporter.Report(
                Catalog.NotConstant,
                node.Span,
                $"This initial value is computed from '{moved.Name}', which an event changes. "
                    + "Give the initial value a parameter of its own."
            );
        }
    }

    private Assignment ToAssignment(Assigned assigned)
    {
        var value = evaluator.AtAnyTime(assigned.Value);
        evaluator.Check(value, assigned.Span);
        var assignment = new Assignment(assigned.Target, value, assigned.Statement.Span);
        context.Written.SetValue(assignment, assigned.Value);
        return assignment;
    }

    private EventTrigger BindTrigger(TriggerKind kind, BoundExpression trigger, BoundExpression? from) =>
        kind switch
        {
            TriggerKind.At => new AtTrigger(TimeOf(trigger, isPeriod: false)),
            TriggerKind.Every => BindEvery(trigger, from),
            TriggerKind.When => BindWhen(trigger),
        };

    private EveryTrigger BindEvery(BoundExpression written, BoundExpression? from)
    {
        var period = TimeOf(written, isPeriod: true);
        var first = from is null ? period : TimeOf(from, isPeriod: false);
        return new EveryTrigger(period, first);
    }

    private WhenTrigger BindWhen(BoundExpression written)
    {
        var condition = evaluator.AtAnyTime(written);
        evaluator.Check(condition, written.Span);
        var trigger = new WhenTrigger(condition);
        context.Written.SetCondition(trigger, written);
        return trigger;
    }

    private Expr TimeOf(BoundExpression written, bool isPeriod)
    {
        const string Advice = "The time of an event is fixed by parameters; for anything else, write 'when'.";
        var time = evaluator.Inlined(evaluator.Lower(written));
        var value = evaluator.AsConstant(time);
        bool isConstant = constants.Check(value, written.Span, Advice);
        if (isConstant && isPeriod && ConstantChecker.Approximate(value) <= 0)
            _reporter.Report(Catalog.BadPeriod, written.Span, "The time between two firings must be above zero.");
        return time;
    }
}
