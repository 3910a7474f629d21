using EpiGen.Compiler.Emit.Code;
using EpiGen.Systems;

namespace EpiGen.Compiler.Emit.Operations;

/// <summary>Turns expressions into operations, in the order in which they are written. A definition is computed once, under its name.</summary>
internal class Translator(DynamicalSystem model, OpGraph graph, SwitchList switches)
{
    private const int HighestByProducts = 16,
        LongestChain = 32;
    private readonly Dictionary<Expr, Op> _results = [];
    private bool _hasDefinitions;

    public OpGraph Graph => graph;

    protected DynamicalSystem Model => model;

    /// <summary>The equation of a state or a definition, for a comment.</summary>
    public static string? Quote(Variable variable) =>
        variable.Origin is not { } origin
            ? null
            : (variable.Array is null ? "" : $"{variable.Text}: ") + CSharpText.Shorten(origin.Text, 400);

    /// <summary>Gives a value to a symbol that the model does not declare.</summary>
    public void Bind(Symbol symbol, Op value) => _results[symbol] = value;

    public Op Translate(Expr node) =>
        _results.TryGetValue(node, out Op? known)
            ? known
            : _results[node] = node switch
            {
                Number number => graph.Literal(number.Value.ToDouble()),
                Symbol symbol => OfSymbol(symbol),
                _ when StableForms.Of(node) is { } stable => Translate(stable),
                _ when StableForms.BesideOne(node) is { } terms => LogBesideOne(Translate(node.Pool.Sum(terms))),
                Sum sum => OfSum(sum),
                Product or Power { Exponent: Number { Value.Sign: < 0 } } => OfProduct(node),
                Power power => OfPower(power),
                _ => OfCall((Call)node),
            };

    protected virtual Op OfSum(Sum sum) => AddUp([.. Quotient.TermsOf(sum).Select(OfTerm)]);

    protected virtual Op OfProduct(Expr product) => OfTerm(Quotient.Of(product));

    protected Op MultiplyOut(IEnumerable<Op> factors) => factors.Aggregate(graph.One, graph.Multiply);

    private Op AddUp(List<Op> terms) =>
        terms.Count <= LongestChain
            ? terms.Aggregate(graph.Add)
            : graph.Add(
                AddUp(terms.GetRange(0, terms.Count / 2)),
                AddUp(terms.GetRange(terms.Count / 2, terms.Count - terms.Count / 2))
            );

    /// <summary>ln(1 + x), with what rounding the sum lost put back.</summary>
    private Op LogBesideOne(Op x)
    {
        Op sum = graph.Add(graph.One, x),
            lost = graph.Subtract(x, graph.Subtract(sum, graph.One));
        return graph.Add(graph.Call(OpKind.Log, sum), graph.Weigh(lost, graph.Divide(graph.One, sum)));
    }

    private Op OfTerm(Quotient term)
    {
        // The two halves of an exact coefficient can each be too large for a double.
        if (
            term is { Numerator: [Number above, ..], Denominator: [Number below, ..] }
            && above.Value.BitLength + below.Value.BitLength > 100
        )
            term = term with
            {
                Numerator = term.Numerator.SetItem(0, above / below),
                Denominator = term.Denominator.RemoveAt(0),
            };
        Op size = graph.Divide(
            MultiplyOut(term.Numerator.Select(Translate)),
            MultiplyOut(term.Denominator.Select(Translate))
        );
        return term.IsNegative ? graph.Negate(size) : size;
    }

    private Op OfSymbol(Symbol symbol) =>
        model.VariableOf(symbol) switch
        {
            State state => graph.Input(new(Arguments.States, state.Index), Reads.State).Named(state.Text),
            Parameter parameter => graph
                .Input(new(Arguments.Parameters, parameter.Index), Reads.ParametersOnly)
                .Named(parameter.Text),
            Definition definition => OfDefinition(definition),
            _ when symbol == model.Time => graph.Input(new(Arguments.Time), Reads.Time),
            _ => throw new ArgumentException($"The symbol {symbol} has no value.", nameof(symbol)),
        };

    private Op OfDefinition(Definition definition)
    {
        // Taking them in order keeps the recursion shallow, however long a chain they form.
        if (!_hasDefinitions)
        {
            _hasDefinitions = true;
            foreach (Definition earlier in model.DefinitionsInDependencyOrder)
                Translate(earlier.Symbol);
        }

        return Translate(definition.Value).Named(definition.Text, Quote(definition));
    }

    private Op OfPower(Power power)
    {
        Op x = Translate(power.Base);
        if (power.Exponent is Number { Value: var exponent })
        {
            if (exponent == Rational.Half)
                return graph.Call(OpKind.Sqrt, x);
            if (exponent.ToInt32() is <= HighestByProducts and var n)
                return BySquaring(x, n);
        }

        return graph.Call(OpKind.Pow, x, Translate(power.Exponent));
    }

    private Op BySquaring(Op x, int n) =>
        n == 1 ? x
        : n % 2 == 1 ? graph.Multiply(BySquaring(x, n - 1), x)
        : BySquaring(graph.Multiply(x, x), n / 2);

    private Op OfCall(Call call)
    {
        if (call.Function.IsComparison())
            return switches.Compare(call);

        Op[] x = [.. call.Arguments.Select(Translate)];
        if (call.Function is Builtin.Abs or Builtin.Min or Builtin.Max)
            switches.MarkKinks(call, x);
        return call.Function switch
        {
            Builtin.Pi => graph.Literal(Math.PI),
            Builtin.Undefined => graph.Literal(double.NaN),
            Builtin.If => graph.If(x[0], x[1], x[2]),
            Builtin.And => MultiplyOut(x),
            Builtin.Not => graph.Subtract(graph.One, x[0]),
            Builtin.Min => x.Aggregate((a, b) => graph.Call(OpKind.Min, a, b)),
            Builtin.Max or Builtin.Or => x.Aggregate((a, b) => graph.Call(OpKind.Max, a, b)),
            Builtin.Exp => graph.Call(OpKind.Exp, x),
            Builtin.Ln => graph.Call(OpKind.Log, x),
            Builtin.Sin => graph.Call(OpKind.Sin, x),
            Builtin.Cos => graph.Call(OpKind.Cos, x),
            Builtin.Tan => graph.Call(OpKind.Tan, x),
            Builtin.Tanh => graph.Call(OpKind.Tanh, x),
            Builtin.Abs => graph.Call(OpKind.Abs, x),
            _ => throw new ArgumentException($"{call.Function} has no operation.", nameof(call)),
        };
    }
}
