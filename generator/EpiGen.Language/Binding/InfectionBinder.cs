using EpiGen.Language.Binding.Expressions;
using EpiGen.Language.Binding.Names;
using EpiGen.Language.Syntax;
using EpiGen.Systems;
using EpiGen.Text;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Binding;

/// <summary>Binds the <c>infected</c> and <c>dfe</c> sections.</summary>
internal sealed class InfectionBinder(BindingContext context, Instantiator instantiator, Evaluator evaluator)
{
    private readonly Reporter _reporter = context.Reporter;

    public ImmutableArray<State> BindInfected(List<TargetSyntax> targets)
    {
        var binder = new TargetBinder(context, context.Names, TargetRule.Infected);
        Dictionary<Variable, TextSpan> seen = [];
        var infected = ImmutableArray.CreateBuilder<State>();
        foreach (var target in targets)
        {
            context.Current = target.Span;
            if (binder.Select(target) is not { } selection)
                continue;
            foreach (var (element, _) in selection.Elements)
            {
                context.Pool.Budget.Spend();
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
    public ImmutableArray<Assignment> BindDiseaseFree(List<AssignmentSyntax> statements, ImmutableArray<State> infected)
    {
        var binder = new AssignmentBinder(context, instantiator, context.Names, Place.Value);
        var given = binder.Bind(statements, TargetRule.DiseaseFree);
        Dictionary<Symbol, Source> sources = [];
        foreach (var state in infected)
            sources[state.Symbol] = new Source(state.Text, state.Span, () => context.Pool.Zero);
        foreach (var assigned in given)
            sources[assigned.Target.Symbol] = evaluator.SourceOf(assigned, assigned.Target.Text);

        var view = evaluator.AtTimeZero(symbol => sources.TryGetValue(symbol, out var source) ? source : null);
        HashSet<Symbol> reported = [];
        var assignments = ImmutableArray.CreateBuilder<Assignment>();
        foreach (var assigned in given)
        {
            var value = evaluator.Graph.Resolve(view(assigned.Target.Symbol));
            if (evaluator.Check(value, assigned.Span))
                RequireNoOtherState(value, assigned.Span, reported);

            var assignment = new Assignment(assigned.Target, value, assigned.Statement.Span);
            context.Written.SetValue(assignment, assigned.Value);
            assignments.Add(assignment);
        }

        return assignments.ToImmutable();
    }

    private void RequireNoOtherState(Expr value, TextSpan span, HashSet<Symbol> reported)
    {
        if (evaluator.Varying(value) is not { } state || reported.Contains(state))
            return;
        reported.Add(state);
        _reporter.Report(
            Catalog.NotConstant,
            span,
            $"This depends on '{state.Name}', which has no value in the 'dfe' section. Give it one there."
        );
    }
}
