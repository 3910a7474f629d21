namespace EpiGen.Algebra;

/// <summary>
/// A value in a <see cref="ChainRule"/>. It stands for an exact expression or for a kernel's operation, so that one
/// rule builds both.
/// </summary>
internal abstract class Operand
{
    public static Operand operator -(Operand a) => a.Negate();

    public static Operand operator -(Rational a, Operand b) => b.Constant(a).Subtract(b);

    public static Operand operator *(Operand a, Operand b) => a.Multiply(b);

    public static Operand operator /(Operand a, Operand b) => a.Divide(b);

    public static Operand operator /(Rational a, Operand b) => b.Constant(a).Divide(b);

    /// <summary>An elementary function of this value.</summary>
    public abstract Operand Apply(Builtin function);

    public abstract Operand SquarePlus(Rational addend);

    /// <summary>The product, but zero where this weight is zero, even if the factor is not finite.</summary>
    public abstract Operand Weigh(Operand factor);

    /// <summary>The condition that this value is below zero.</summary>
    public abstract Operand IsNegative();

    /// <summary>One of two values, by whether this condition holds.</summary>
    public abstract Operand Choose(Operand then, Operand otherwise);

    protected abstract Operand Constant(Rational value);

    protected abstract Operand Negate();

    protected abstract Operand Subtract(Operand other);

    protected abstract Operand Multiply(Operand other);

    protected abstract Operand Divide(Operand other);
}
