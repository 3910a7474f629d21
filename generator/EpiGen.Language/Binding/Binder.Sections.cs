using EpiGen.Language.Semantics;
using EpiGen.Language.Syntax;
using EpiGen.Systems;
using EpiGen.Text;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Binding;

internal sealed partial class Binder
{
    private void BindDeclarations()
    {
        foreach (var declared in _declarer.Variables)
        {
            int before = _reporter.Mistakes;
            var selections = declared.Statements.Select(statement =>
                (statement, Selector.Select(declared, statement.Target, _context.Names, _reporter))
            );
            var assigned = Assignments(declared.Kind == VariableKind.Parameter ? Place.Value : Place.Equation)
                .Bind(selections);

            // A member's own statement keeps the range and the description of the whole array, unless it has its own.
            var range = declared
                .Statements.Find(s =>
                    s.Range is not null && s.Target.Indices.All(i => Members.IndexOf(i, _context.Names) is not null)
                )
                ?.Range;
            foreach (var one in assigned)
            {
                one.Target.Description = one.Statement.Description ?? one.Target.Description;
                if (one.Target is Parameter)
                    _values.Set(one, range);
                else
                    _equations.Add(one);
            }

            if (assigned.Count < declared.Elements.Length)
            {
                ReportMissing(
                    declared,
                    [.. declared.Elements.Except(assigned.Select(one => one.Target))],
                    isNews: _reporter.Mistakes == before
                );
            }
        }
    }

    private void ReportMissing(DeclaredVariable declared, List<Variable> missing, bool isNews)
    {
        var unknown = new Source(declared.Name.Text, declared.Span, () => _evaluator.Graph.Unknown);
        foreach (var element in missing)
        {
            if (element is State state)
                _evaluator.SetRate(state, unknown);
            else
                _evaluator.Graph.Add(element.Symbol, unknown, isInlined: true);
        }

        if (!isNews || _context.Doubtful.Find(declared.Name.Key) is not null)
        {
            _reporter.Fail();
            return;
        }

        _reporter.Report(
            Catalog.MissingMember,
            declared.Span,
            $"There is no {(declared.Kind == VariableKind.State ? "equation" : "value")} for "
                + $"{Messages.List(missing.Select(element => element.Text))}. Add one, or a statement with a free index for all other members."
        );
    }

    private void BindValues(FileSyntax file, OptionSyntax options, ImmutableArray<State> states)
    {
        foreach (var state in states)
            _values.StartAtZero(state);
        var binder = Assignments(Place.Value, allowsZero: true);
        var initial = file.Initial.Concat(_declarer.StrayInitials).OrderBy(statement => statement.Span.Start);
        foreach (var assigned in binder.Bind(initial, allowsParameters: false, "has an initial value"))
            _values.Set(assigned);

        // One at a time, so that a later option replaces an earlier one.
        foreach (
            var assigned in options.Overrides.SelectMany(statement =>
                binder.Bind([statement], allowsParameters: true, "can be set")
            )
        )
            _values.Set(assigned);
    }

    // S(0) is written out over parameters, so it would move if an event changed one of them.
    private void RefuseMovingStarts(ImmutableArray<ModelEvent> events)
    {
        var assignments = events.SelectMany(one => one.Assignments).ToList();
        var changed = new HashSet<Symbol>(
            assignments
                .Select(assignment => assignment.Target)
                .OfType<Parameter>()
                .Select(parameter => parameter.Symbol)
        );
        if (changed.Count == 0)
            return;

        var running = _equations
            .Bodies.Concat(_declarer.Functions.Select(declared => declared.Function.Body))
            .Concat(assignments.Select(_context.Written.ValueOf))
            .Concat(events.Select(one => one.Trigger).OfType<WhenTrigger>().Select(_context.Written.ConditionOf));
        foreach (
            var start in running
                .SelectMany(body => body.DescendantsAndSelf())
                .Where(node => node is BoundQuantity { Quantity: Quantity.Initial })
        )
        {
            if (_evaluator.AtAnyTime(start).Symbols().Find(changed.Contains) is { } moved)
            {
                _reporter.Report(
                    Catalog.NotConstant,
                    start.Span,
                    $"This initial value is computed from '{moved.Name}', which an event changes. "
                        + "Give the initial value a parameter of its own."
                );
            }
        }
    }

    private ImmutableArray<State> BindInfected(List<TargetSyntax> targets)
    {
        Dictionary<Variable, TextSpan> seen = [];
        var infected = ImmutableArray.CreateBuilder<State>();
        foreach (var target in targets)
        {
            _context.Current = target.Span;
            var selection = Assignments(Place.Value).Select(target, allowsParameters: false, "can be infected");
            foreach (var (element, _) in selection?.Elements ?? [])
            {
                _context.Pool.Budget.Spend();
                if (seen.TryGetValue(element, out var first))
                {
                    Duplicates.Report(_reporter, element.Text, "is already listed", target.Span, first);
                    break;
                }

                seen[element] = target.Span;
                infected.Add((State)element);
            }
        }

        return infected.ToImmutable();
    }

    /// <summary>A value may use the other states that the section gives, and infected ones, which are 0.</summary>
    private ImmutableArray<Assignment> BindDiseaseFree(
        List<AssignmentSyntax> statements,
        ImmutableArray<State> infected
    )
    {
        var given = Assignments(Place.Value).Bind(statements, allowsParameters: false, "has a disease-free value");
        var sources = infected.ToDictionary(
            state => state.Symbol,
            state => new Source(state.Text, state.Span, () => _context.Pool.Zero)
        );
        foreach (var assigned in given)
            sources[assigned.Target.Symbol] = _evaluator.SourceOf(assigned, assigned.Target.Text);

        var view = _evaluator.AtTimeZero(symbol => sources.TryGetValue(symbol, out var source) ? source : null);
        HashSet<Symbol> reported = [];
        var assignments = ImmutableArray.CreateBuilder<Assignment>();
        foreach (var assigned in given)
        {
            var value = _evaluator.Graph.Resolve(view(assigned.Target.Symbol));
            if (_evaluator.Check(value, assigned.Span) && _evaluator.Varying(value) is { } state && reported.Add(state))
            {
                _reporter.Report(
                    Catalog.NotConstant,
                    assigned.Span,
                    $"This depends on '{state.Name}', which has no value in the 'dfe' section. Give it one there."
                );
            }

            var assignment = new Assignment(assigned.Target, value, assigned.Statement.Span);
            _context.Written.SetValue(assignment, assigned.Value);
            assignments.Add(assignment);
        }

        return assignments.ToImmutable();
    }
}
