namespace EpiGen.Algebra;

/// <summary>Lets a <see cref="ChainRule"/> build an exact expression.</summary>
internal sealed class ExactOperand : Operand
{
    private readonly Expr _value;

    private ExactOperand(Expr value) => _value = value;

    private ExprPool Pool => _value.Pool;

    /// <summary>The change of y = f(x), given the change of x.</summary>
    public static Expr Chain(ElementaryFunction function, Expr x, Expr y, Expr change) =>
        ValueOf(function.Derivative(Of(x), Of(y), Of(change)));

    public override Operand Apply(Builtin function) => Of(Pool.Call(function, _value));

    public override Operand SquarePlus(Rational addend) => Of(addend + _value.Pow(2));

    public override Operand Weigh(Operand factor) => Multiply(factor);

    public override Operand IsNegative() => Of(Pool.Call(Builtin.Less, _value, Pool.Zero));

    public override Operand Choose(Operand then, Operand otherwise) =>
        Of(Pool.If(_value, ValueOf(then), ValueOf(otherwise)));

    protected override Operand Constant(Rational value) => Of(Pool.Number(value));

    protected override Operand Negate() => Of(-_value);

    protected override Operand Subtract(Operand other) => Of(_value - ValueOf(other));

    protected override Operand Multiply(Operand other) => Of(_value * ValueOf(other));

    protected override Operand Divide(Operand other) => Of(_value / ValueOf(other));

    private static ExactOperand Of(Expr value) => new(value);

    private static Expr ValueOf(Operand operand) => ((ExactOperand)operand)._value;
}
