using EpiGen.Language.Semantics;
using EpiGen.Systems;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Binding;

/// <summary>A parameter that nothing reads is often a term that was dropped in copying.</summary>
internal static class UnusedParameters
{
    public static void Report(Model model, DiagnosticBag diagnostics)
    {
        IEnumerable<Assignment> assignments = model
            .Events.SelectMany(each => each.Assignments)
            .Concat(model.System.DeclaredDiseaseFree);
        IEnumerable<Expr> lowered = model
            .States.SelectMany(state => new[] { state.Rate, state.Initial })
            .Concat(model.Definitions.Select(definition => definition.Value))
            .Concat(assignments.Select(each => each.Value))
            .Concat(
                model.Events.SelectMany(each =>
                    each.Trigger switch
                    {
                        AtTrigger at => [at.Time],
                        EveryTrigger every => [every.Period, every.First],
                        _ => new[] { ((WhenTrigger)each.Trigger).Condition },
                    }
                )
            );
        HashSet<object> used =
        [
            .. lowered.Symbols().Select(model.System.VariableOf).OfType<Variable>().Select(Declaration),
        ];
        if (model.Parameters.All(parameter => used.Contains(Declaration(parameter))))
            return;

        // As written too: a term may have cancelled, and a value may be a formula in other parameters.
        IEnumerable<BoundExpression?> written = model
            .Equations.Select(equation => equation.Body)
            .Concat(model.Parameters.Select(model.Written.ValueOf))
            .Concat(model.Lets.Select(let => let.Value))
            .Concat(
                model.Claims.SelectMany(claim =>
                    claim.Statement switch
                    {
                        RelationStatement relation => [relation.Left, relation.Right, claim.When, claim.Until],
                        BoundedStatement bounded => [bounded.Subject, bounded.Bound, claim.When],
                        _ => new[] { claim.When },
                    }
                )
            );
        used.UnionWith(
            written
                .SelectMany(each => each?.DescendantsAndSelf() ?? [])
                .OfType<BoundVariable>()
                .Select(read => Declaration(read.Variable))
        );
        foreach (Parameter parameter in model.Parameters.Where(parameter => used.Add(Declaration(parameter))))
            diagnostics.Report(
                Catalog.UnusedParameter,
                parameter.Span,
                $"The parameter {parameter.Name} is never used. Is a term missing from the equations?"
            );
    }

    private static object Declaration(Variable variable) => variable.Array ?? (object)variable;
}
