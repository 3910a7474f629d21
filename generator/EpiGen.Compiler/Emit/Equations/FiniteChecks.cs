using EpiGen.Kernels;
using EpiGen.Language.Semantics;
using EpiGen.Systems;
using EpiGen.Text;

namespace EpiGen.Compiler.Emit.Equations;

/// <summary>
/// Finds the quotients, powers and calls in the rates that can stop being finite, so that a failed run can name the
/// term as it was written. Each has a guard, which is one where its branch of every <c>if</c> is taken, and else zero.
/// </summary>
internal sealed class FiniteChecks
{
    private const long Allowance = 20_000_000;
    private const int LongestWithMembers = 59;
    private const int LongestText = 200;

    private readonly Model _model;
    private readonly Translator _translator;
    private readonly OpGraph _graph;
    private readonly Lowering _lowering;
    private readonly Dictionary<Definition, Op> _guards = [];

    private FiniteChecks(Model model, Translator translator)
    {
        _model = model;
        _translator = translator;
        _graph = translator.Graph;
        _lowering = new Lowering(model, LowerQuantity);
    }

    /// <summary>
    /// The terms, innermost first, each with a value that is finite if the term is, or if its branch is not taken.
    /// </summary>
    public static List<FiniteCheck> Of(Model model, Translator translator) =>
        model.Pool.Budget.Try(Allowance, new FiniteChecks(model, translator).Collect) ?? [];

    private static bool MayNotBeFinite(BoundExpression node) =>
        node is BoundPower or BoundUserCall
        || (node is BoundCall call && Builtins.Named(call.Function) is ElementaryFunction { MayNotBeFinite: true });

    /// <summary>Equations hold no quantities but the initial value and the derivative of a state.</summary>
    private Expr LowerQuantity(BoundQuantity quantity)
    {
        if (quantity.Arguments is not [BoundVariable { Variable: State state }])
            return _model.Pool.Zero;
        return quantity.Quantity == Quantity.Initial ? state.Initial : state.Rate;
    }

    private List<FiniteCheck> Collect()
    {
        List<Risk> inRates = [];
        foreach (State state in _model.States)
            Visit(_model.Written.BodyOf(state), _graph.One, inRates);

        // A definition counts only where something reads it, so its readers are visited first.
        Stack<List<Risk>> innermostFirst = new([inRates]);
        foreach (Definition definition in _model.System.DefinitionsInDependencyOrder.Reverse())
        {
            if (!_guards.TryGetValue(definition, out Op? guard))
                continue;
            List<Risk> inDefinition = [];
            Visit(_model.Written.BodyOf(definition), guard, inDefinition);
            innermostFirst.Push(inDefinition);
        }

        List<FiniteCheck> checks = [];
        HashSet<Op> seen = [];
        foreach ((BoundExpression term, Op probe) in innermostFirst.SelectMany(risks => risks))
        {
            bool isNumber = probe.IsLiteral && !double.IsNaN(probe.Value);
            if (isNumber)
                continue;
            if (seen.Add(probe))
                checks.Add(new FiniteCheck(TextOf(term), probe));
        }

        return checks;
    }

    private void Visit(BoundExpression node, Op guard, List<Risk> risks)
    {
        if (node is BoundCall { Function: BuiltinFunction.If, Arguments: [var condition, var then, var otherwise] })
        {
            Op holds = ValueOf(condition);
            Visit(then, _graph.Multiply(guard, holds), risks);
            Visit(otherwise, _graph.Multiply(guard, _graph.Subtract(_graph.One, holds)), risks);
            return;
        }

        foreach (BoundExpression child in node.Children)
            Visit(child, guard, risks);
        if (node is BoundVariable { Variable: Definition definition })
            _guards[definition] = _guards.TryGetValue(definition, out Op? other) ? Either(guard, other) : guard;
        foreach (Op probe in ProbesOf(node))
            risks.Add(new Risk(node, _graph.If(guard, probe, _graph.Zero)));
    }

    private IEnumerable<Op> ProbesOf(BoundExpression node)
    {
        if (node is not BoundProduct product)
            return MayNotBeFinite(node) ? [ValueOf(node)] : [];

        // Its operands are checked first, so a quotient fails by its divisor. That leaves one check for all the terms
        // that share it.
        return product
            .Factors.Where(factor => factor.IsDivisor && factor.Operand is not BoundNumber { Value.IsZero: false })
            .Select(divisor => _graph.Divide(_graph.One, ValueOf(divisor.Operand)));
    }

    private Op Either(Op a, Op b)
    {
        if (a.IsOne || a == b || b.IsZero)
            return a;
        if (b.IsOne || a.IsZero)
            return b;
        return _graph.Call(OpKind.Max, a, b);
    }

    private Op ValueOf(BoundExpression node) => _translator.Translate(_lowering.Lower(node));

    /// <summary>As written, unless that would leave the member of a group unnamed.</summary>
    private string TextOf(BoundExpression term)
    {
        bool hasMembers = term.DescendantsAndSelf().Any(node => node is BoundVariable { Variable.Array: not null });
        Expr? withMembers = hasMembers ? _lowering.Lower(term) : null;
        string text = withMembers is { Length: <= LongestWithMembers, IsUndefined: false }
            ? withMembers.ToString()
            : _model.Text.Slice(term.Span);
        string[] words = text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        return string.Join(" ", words).ShortenedTo(LongestText);
    }

    private readonly record struct Risk(BoundExpression Term, Op Probe);
}
