namespace EpiGen.Kernels;

/// <summary>Lets a <see cref="ChainRule"/> build operations.</summary>
internal sealed class OpOperand : Operand
{
    private readonly OpGraph _graph;
    private readonly Op _value;

    private OpOperand(OpGraph graph, Op value)
    {
        _graph = graph;
        _value = value;
    }

    /// <summary>The change of a call of an elementary function, given the change of its argument.</summary>
    public static Op Chain(OpGraph graph, Op call, Op change)
    {
        var y = new OpOperand(graph, call);
        return ValueOf(call.Function!.Derivative(y.Of(call.Operands[0]), y, y.Of(change)));
    }

    public override Operand Apply(Builtin function) => Of(_graph.Call(function.Elementary()!, _value));

    public override Operand SquarePlus(Rational addend) =>
        Of(_graph.MultiplyAdd(_value, _value, _graph.Literal(addend.ToDouble())));

    public override Operand Weigh(Operand factor) => Of(_graph.Weigh(_value, ValueOf(factor)));

    public override Operand IsNegative() => Of(_graph.Call(OpKind.Less, _value, _graph.Zero));

    public override Operand Choose(Operand then, Operand otherwise) =>
        Of(_graph.If(_value, ValueOf(then), ValueOf(otherwise)));

    protected override Operand Constant(Rational value) => Of(_graph.Literal(value.ToDouble()));

    protected override Operand Negate() => Of(_graph.Negate(_value));

    protected override Operand Subtract(Operand other) => Of(_graph.Subtract(_value, ValueOf(other)));

    protected override Operand Multiply(Operand other) => Of(_graph.Multiply(_value, ValueOf(other)));

    protected override Operand Divide(Operand other) => Of(_graph.Divide(_value, ValueOf(other)));

    private static Op ValueOf(Operand operand) => ((OpOperand)operand)._value;

    private OpOperand Of(Op value) => new(_graph, value);
}
