using EpiGen.Systems;
using EpiGen.Text;

namespace EpiGen.Language.Semantics;

internal enum Shape
{
    Scalar,
    Condition,
    Matrix,
    Multiset,
}

/// <summary>An expression as the modeller wrote it, with names resolved.</summary>
internal abstract record BoundExpression(TextSpan Span)
{
    public virtual Shape Shape => Shape.Scalar;

    /// <summary>
    /// The operands, in the order written. The value of a <c>let</c> and the body of a function are not among them.
    /// </summary>
    public virtual IEnumerable<BoundExpression> Children => [];

    /// <summary>This node and all below it, parents first.</summary>
    public IEnumerable<BoundExpression> DescendantsAndSelf()
    {
        var pending = new Stack<BoundExpression>([this]);
        while (pending.Count > 0)
        {
            var node = pending.Pop();
            yield return node;
            foreach (var child in node.Children.Reverse())
                pending.Push(child);
        }
    }
}

/// <summary>An unsigned literal.</summary>
/// <param name="Digits">The digits as printed, without the power of ten: <c>4.11</c>.</param>
/// <param name="Exponent">The power of ten in <c>4.11 × 10^-5</c> or <c>4.11e-5</c>; otherwise 0.</param>
internal sealed record BoundNumber(Rational Value, string Digits, int Exponent, TextSpan Span) : BoundExpression(Span)
{
    /// <summary>
    /// The power of ten of the last printed digit: −2 for <c>0.70</c>, 0 for <c>19000</c>, −7 for <c>4.11e-5</c>.
    /// </summary>
    public int LastPlace
    {
        get
        {
            int point = Digits.IndexOf('.');
            int decimals = point < 0 ? 0 : Digits.Length - point - 1;
            return Exponent - decimals;
        }
    }
}

internal sealed record BoundVariable(Variable Variable, TextSpan Span) : BoundExpression(Span);

internal sealed record BoundTime(TextSpan Span) : BoundExpression(Span);

internal sealed record BoundPi(TextSpan Span) : BoundExpression(Span);

internal sealed record BoundLet(LetDefinition Let, TextSpan Span) : BoundExpression(Span)
{
    public override Shape Shape { get; } = Let.Value.Shape;
}

/// <summary>Brackets that the modeller wrote to group.</summary>
internal sealed record BoundParentheses(BoundExpression Inner, TextSpan Span) : BoundExpression(Span)
{
    public override Shape Shape { get; } = Inner.Shape;

    public override IEnumerable<BoundExpression> Children => [Inner];
}

internal readonly record struct BoundTerm(BoundExpression Operand, bool IsNegative);

/// <summary>Terms with their signs. A negation is a sum of one term.</summary>
internal sealed record BoundSum(ImmutableArray<BoundTerm> Terms, TextSpan Span) : BoundExpression(Span)
{
    public override Shape Shape { get; } = Terms[0].Operand.Shape;

    public override IEnumerable<BoundExpression> Children => Terms.Select(term => term.Operand);
}

internal readonly record struct BoundFactor(BoundExpression Operand, bool IsDivisor);

/// <summary>
/// Factors from left to right; the first is never a divisor. With a matrix among them, it is a matrix product.
/// </summary>
internal sealed record BoundProduct(ImmutableArray<BoundFactor> Factors, TextSpan Span) : BoundExpression(Span)
{
    public override Shape Shape { get; } =
        Factors.Any(factor => factor.Operand.Shape == Shape.Matrix) ? Shape.Matrix : Shape.Scalar;

    public override IEnumerable<BoundExpression> Children => Factors.Select(factor => factor.Operand);
}

/// <summary>
/// A power of a scalar. <c>e^x</c> is a call of <see cref="BuiltinFunction.Exp"/>, and <c>M^-1</c> is
/// <see cref="Quantity.Inverse"/>.
/// </summary>
internal sealed record BoundPower(BoundExpression Base, BoundExpression Exponent, TextSpan Span) : BoundExpression(Span)
{
    public override IEnumerable<BoundExpression> Children => [Base, Exponent];
}

/// <summary>The names of the functions that have a notation or a rule of their own in the language.</summary>
internal static class BuiltinFunction
{
    public const string Exp = "exp";
    public const string Sqrt = "sqrt";
    public const string Abs = "abs";

    /// <summary>A condition and two values.</summary>
    public const string If = "if";

    /// <summary>Marks its argument as a new infection, and has that argument's value.</summary>
    public const string New = "new";
}

/// <param name="Function">A name in the <see cref="FunctionTable"/>, or <see cref="BuiltinFunction.New"/>.</param>
internal sealed record BoundCall(string Function, ImmutableArray<BoundExpression> Arguments, TextSpan Span)
    : BoundExpression(Span)
{
    public override IEnumerable<BoundExpression> Children => Arguments;
}

internal sealed record BoundUserCall(UserFunction Function, ImmutableArray<BoundExpression> Arguments, TextSpan Span)
    : BoundExpression(Span)
{
    public override IEnumerable<BoundExpression> Children => Arguments;
}

/// <summary>An argument of the function in whose body it stands.</summary>
internal sealed record BoundArgument(Name Name, int Position, TextSpan Span) : BoundExpression(Span);

/// <summary>
/// Stands where a mistake was reported, and silences what is built on it. A <see cref="Model"/> holds none.
/// </summary>
internal sealed record BoundError(TextSpan Span) : BoundExpression(Span);
