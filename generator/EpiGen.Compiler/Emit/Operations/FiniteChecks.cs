using EpiGen.Compiler.Emit.Code;
using EpiGen.Language.Semantics;
using EpiGen.Systems;

namespace EpiGen.Compiler.Emit.Operations;

/// <summary>Finds the quotients, powers and calls in the rates that can stop being finite, so that a failed run can name the term.</summary>
internal sealed class FiniteChecks
{
    private readonly Model _model;
    private readonly Translator _translator;
    private readonly OpGraph _graph;
    private readonly Lowering _lowering;
    private readonly Dictionary<Definition, Op> _guards = [];
    private readonly HashSet<Op> _seen = [];

    private FiniteChecks(Model model, Translator translator)
    {
        (_model, _translator, _graph) = (model, translator, translator.Graph);
        _lowering = new Lowering(model, quantity => quantity.Arguments is [BoundVariable { Variable: State state }]
                ? quantity.Quantity == Quantity.Initial
                    ? state.Initial
                    : state.Rate
                : model.Pool.Zero);
    }

    /// <summary>The terms, innermost first, each with a value that is finite if the term is, or if its branch is not taken.</summary>
    public static List<(string Text, Op Probe)> Of(Model model, Translator translator) =>
        model.Pool.Budget.Try(20_000_000, new FiniteChecks(model, translator).Collect) ?? [];

    private List<(string, Op)> Collect()
    {
        List<Check> inRates = [];
        foreach (State state in _model.States)
            Visit(_model.Written.BodyOf(state), _graph.One, inRates);

        // A definition counts only where something reads it, so its readers are visited first.
        Stack<List<Check>> groups = new([inRates]);
        foreach (
            Definition definition in _model.System.DefinitionsInDependencyOrder.Reverse().Where(_guards.ContainsKey)
        )
        {
            groups.Push([]);
            Visit(_model.Written.BodyOf(definition), _guards[definition], groups.Peek());
        }

        return
        [
            .. groups
                .SelectMany(group => group)
                .Where(check => check.Probe.Kind != OpKind.Literal || double.IsNaN(check.Probe.Value))
                .Where(check => _seen.Add(check.Probe))
                .Select(check => (TextOf(check.Term), check.Probe)),
        ];
    }

    private void Visit(BoundExpression node, Op guard, List<Check> checks)
    {
        if (node is BoundCall { Function: BuiltinFunction.If, Arguments: [var condition, var then, var otherwise] })
        {
            Visit(then, _graph.Multiply(guard, ValueOf(condition)), checks);
            Visit(otherwise, _graph.Multiply(guard, _graph.Subtract(_graph.One, ValueOf(condition))), checks);
            return;
        }

        foreach (BoundExpression child in node.Children)
            Visit(child, guard, checks);
        if (node is BoundVariable { Variable: Definition definition })
            _guards[definition] = _guards.TryGetValue(definition, out Op? other) ? Either(guard, other) : guard;
        checks.AddRange(RisksOf(node).Select(risk => new Check(node, _graph.If(guard, risk, _graph.Zero))));
    }

    // Its operands are checked first, so a quotient fails by its divisor. That leaves one check for all the terms that share it.
    private IEnumerable<Op> RisksOf(BoundExpression node) =>
        node switch
        {
            BoundProduct product => product
                .Factors.Where(factor => factor.IsDivisor && factor.Operand is not BoundNumber { Value.IsZero: false })
                .Select(factor => _graph.Divide(_graph.One, ValueOf(factor.Operand))),
            BoundPower or BoundUserCall => [ValueOf(node)],
            BoundCall call when Builtins.Named(call.Function) is ElementaryFunction { MayNotBeFinite: true } =>
            [
                ValueOf(node),
            ],
            _ => [],
        };

    private Op Either(Op a, Op b) =>
        a.IsOne || a == b || b.IsZero ? a
        : b.IsOne || a.IsZero ? b
        : _graph.Call(OpKind.Max, a, b);

    private Op ValueOf(BoundExpression node) => _translator.Translate(_lowering.Lower(node));

    /// <summary>As written, unless that would leave the member of a group unnamed.</summary>
    private string TextOf(BoundExpression term)
    {
        bool hasMembers = term.DescendantsAndSelf().Any(node => node is BoundVariable { Variable.Array: not null });
        string text =
            hasMembers && _lowering.Lower(term) is { Length: < 60, IsUndefined: false } written
                ? written.ToString()
                : _model.Text.Slice(term.Span);
        return CSharpText.Shorten(
            string.Join(" ", text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)),
            200
        );
    }

    private readonly record struct Check(BoundExpression Term, Op Probe);
}
