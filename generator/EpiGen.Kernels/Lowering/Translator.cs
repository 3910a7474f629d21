using EpiGen.Systems;

namespace EpiGen.Kernels;

/// <summary>
/// Turns expressions into operations, in the order in which they are written. A definition is computed once, under its
/// name.
/// </summary>
/// <param name="definitions">Those that will be needed, each after those that it reads.</param>
internal class Translator(
    DynamicalSystem system,
    IReadOnlyList<Definition> definitions,
    OpGraph graph,
    SwitchList switches
)
{
    private const int HighestPowerByProducts = 16;
    private const int LongestChainOfAdditions = 32;
    private const int MostBitsInCoefficient = 100;

    private readonly Dictionary<Expr, Op> _results = [];
    private bool _hasDefinitions;

    public OpGraph Graph => graph;

    protected DynamicalSystem Source => system;

    /// <summary>A translator for formulas that no solver runs, in which every comparison is made on the spot.</summary>
    public static Translator WithoutSwitches(DynamicalSystem system)
    {
        var graph = new OpGraph(system.Pool.Budget);
        var switches = new SwitchList(system, system.DefinitionsInDependencyOrder, graph) { HoldsFixed = false };
        return switches.AsWritten;
    }

    /// <summary>Gives a value to a symbol that the system does not declare.</summary>
    public void Bind(Symbol symbol, Op value) => _results[symbol] = value;

    public Op Translate(Expr node)
    {
        if (_results.TryGetValue(node, out Op? known))
            return known;
        Op result = OfNode(node);
        _results[node] = result;
        return result;
    }

    protected virtual Op OfSum(Sum sum) => AddUp([.. Quotient.TermsOf(sum).Select(OfTerm)]);

    protected virtual Op OfProduct(Expr product) => OfTerm(Quotient.Of(product));

    protected Op MultiplyOut(IEnumerable<Op> factors) => factors.Aggregate(graph.One, graph.Multiply);

    private Op OfNode(Expr node)
    {
        if (StableForms.Of(node) is { } stable)
            return Translate(stable);
        if (StableForms.BesideOne(node) is { } terms)
            return LogBesideOne(Translate(node.Pool.Sum(terms)));

        return node switch
        {
            Number number => graph.Literal(number.Value.ToDouble()),
            Symbol symbol => OfSymbol(symbol),
            Sum sum => OfSum(sum),
            Product or Power { Exponent: Number { Value.Sign: < 0 } } => OfProduct(node),
            Power power => OfPower(power),
            Call call => OfCall(call),
            _ => throw Unhandled.Case(node),
        };
    }

    private Op AddUp(List<Op> terms)
    {
        if (terms.Count <= LongestChainOfAdditions)
            return terms.Aggregate(graph.Add);

        int half = terms.Count / 2;
        Op first = AddUp(terms.GetRange(0, half));
        Op second = AddUp(terms.GetRange(half, terms.Count - half));
        return graph.Add(first, second);
    }

    /// <summary>ln(1 + x), with what rounding the sum lost put back.</summary>
    private Op LogBesideOne(Op x)
    {
        Op sum = graph.Add(graph.One, x);
        Op lost = graph.Subtract(x, graph.Subtract(sum, graph.One));
        Op logarithm = graph.Ln(sum);
        Op correction = graph.Weigh(lost, graph.Divide(graph.One, sum));
        return graph.Add(logarithm, correction);
    }

    private Op OfTerm(Quotient written)
    {
        Quotient term = WithCoefficientInRange(written);
        Op numerator = MultiplyOut(term.Numerator.Select(Translate));
        Op denominator = MultiplyOut(term.Denominator.Select(Translate));
        Op size = graph.Divide(numerator, denominator);
        return term.IsNegative ? graph.Negate(size) : size;
    }

    /// <summary>
    /// The two halves of an exact coefficient can each be too large for a double, so long ones are joined.
    /// </summary>
    private static Quotient WithCoefficientInRange(Quotient term)
    {
        if (term is not { Numerator: [Number above, ..], Denominator: [Number below, ..] })
            return term;
        if (above.Value.BitLength + below.Value.BitLength <= MostBitsInCoefficient)
            return term;
        return term with
        {
            Numerator = term.Numerator.SetItem(0, above / below),
            Denominator = term.Denominator.RemoveAt(0),
        };
    }

    private Op OfSymbol(Symbol symbol)
    {
        if (symbol == system.Time)
            return graph.Input(new(Arguments.Time), Reads.Time);

        Variable? variable = system.VariableOf(symbol);
        return variable switch
        {
            null => throw new ArgumentException($"The symbol {symbol} has no value.", nameof(symbol)),
            State => OfInput(variable, Arguments.States, Reads.State),
            Parameter => OfInput(variable, Arguments.Parameters, Reads.ParametersOnly),
            Definition definition => OfDefinition(definition),
            _ => throw Unhandled.Case(variable),
        };
    }

    private Op OfInput(Variable variable, string argument, Reads reads) =>
        graph.Input(new(argument, variable.Index), reads).Named(variable.Text);

    private Op OfDefinition(Definition definition)
    {
        // Taking them in order keeps the recursion shallow, however long a chain they form.
        if (!_hasDefinitions)
        {
            _hasDefinitions = true;
            foreach (Definition earlier in definitions)
                Translate(earlier.Symbol);
        }

        return Translate(definition.Value).Named(definition.Text, Label.Quote(definition));
    }

    private Op OfPower(Power power)
    {
        Op x = Translate(power.Base);
        if (power.Exponent is Number { Value: var exponent })
        {
            if (exponent == Rational.Half)
                return graph.Call(OpGraph.SquareRoot, x);
            if (exponent.ToInt32() is { } whole && whole <= HighestPowerByProducts)
                return BySquaring(x, whole);
        }

        return graph.Call(OpKind.Pow, x, Translate(power.Exponent));
    }

    private Op BySquaring(Op x, int exponent)
    {
        if (exponent == 1)
            return x;
        if (exponent % 2 == 1)
            return graph.Multiply(BySquaring(x, exponent - 1), x);
        return BySquaring(graph.Multiply(x, x), exponent / 2);
    }

    private Op OfCall(Call call)
    {
        if (call.Function.IsComparison())
            return switches.Compare(call);

        Op[] x = [.. call.Arguments.Select(Translate)];
        switches.MarkKinks(call, x);
        if (call.Function.Elementary() is { } elementary)
            return graph.Call(elementary, x[0]);

        // A condition is one or zero, so logic is arithmetic.
        return call.Function switch
        {
            Builtin.Pi => graph.Literal(Math.PI),
            Builtin.Undefined => graph.Literal(double.NaN),
            Builtin.If => graph.If(x[0], x[1], x[2]),
            Builtin.And => MultiplyOut(x),
            Builtin.Not => graph.Subtract(graph.One, x[0]),
            Builtin.Min => x.Aggregate((a, b) => graph.Call(OpKind.Min, a, b)),
            Builtin.Max or Builtin.Or => x.Aggregate((a, b) => graph.Call(OpKind.Max, a, b)),
            _ => throw Unhandled.Case(call.Function),
        };
    }
}
