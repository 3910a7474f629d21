using EpiGen.Language.Semantics;
using EpiGen.Systems;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Binding;

/// <summary>A parameter that nothing reads is often a term that was dropped in copying.</summary>
internal static class UnusedParameters
{
    public static void Report(Model model, DiagnosticBag diagnostics)
    {
        var read = LoweredExpressions(model).Symbols().Select(model.System.VariableOf).OfType<Variable>();
        HashSet<object> used = [.. read.Select(Declaration)];
        if (model.Parameters.All(parameter => used.Contains(Declaration(parameter))))
            return;

        // As written too: a term may have cancelled, and a value may be a formula in other parameters.
        var nodes = WrittenExpressions(model).SelectMany(expression => expression.DescendantsAndSelf());
        used.UnionWith(nodes.OfType<BoundVariable>().Select(node => Declaration(node.Variable)));
        foreach (Parameter parameter in model.Parameters)
        {
            // An array gets one message.
            bool isUnused = used.Add(Declaration(parameter));
            if (!isUnused)
                continue;
            string message = $"The parameter {parameter.Name} is never used. Is a term missing from the equations?";
            diagnostics.Report(Catalog.UnusedParameter, parameter.Span, message);
        }
    }

    private static IEnumerable<Expr> LoweredExpressions(Model model) =>
        [
            .. model.States.SelectMany(state => new[] { state.Rate, state.Initial }),
            .. model.Definitions.Select(definition => definition.Value),
            .. model.Events.SelectMany(each => each.Assignments).Select(assignment => assignment.Value),
            .. model.System.DeclaredDiseaseFree.Select(assignment => assignment.Value),
            .. model.Events.SelectMany(each => ExpressionsOf(each.Trigger)),
        ];

    private static Expr[] ExpressionsOf(EventTrigger trigger) =>
        trigger switch
        {
            AtTrigger at => [at.Time],
            EveryTrigger every => [every.Period, every.First],
            WhenTrigger conditional => [conditional.Condition],
            _ => throw Unhandled.Case(trigger),
        };

    private static IEnumerable<BoundExpression> WrittenExpressions(Model model) =>
        [
            .. model.Equations.Select(equation => equation.Body),
            .. model.Parameters.Select(model.Written.ValueOf),
            .. model.Lets.Select(let => let.Value),
            .. model.Claims.SelectMany(ExpressionsOf).OfType<BoundExpression>(),
        ];

    private static BoundExpression?[] ExpressionsOf(Claim claim) =>
        claim.Statement switch
        {
            RelationStatement relation => [relation.Left, relation.Right, claim.When, claim.Until],
            BoundedStatement bounded => [bounded.Subject, bounded.Bound, claim.When],
            ThresholdStatement threshold => [threshold.Subject, claim.When],
            BifurcationStatement or PropertyStatement => [claim.When],
            _ => throw Unhandled.Case(claim.Statement),
        };

    private static object Declaration(Variable variable) => variable.Array ?? (object)variable;
}
