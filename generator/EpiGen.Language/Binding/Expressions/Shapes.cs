using EpiGen.Language.Semantics;
using EpiGen.Language.Syntax;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Binding.Expressions;

/// <summary>Checks that numbers, conditions, matrices and multisets stand where they belong.</summary>
internal static class Shapes
{
    public static BoundExpression Require(this Reporter reporter, BoundExpression bound, Shape shape)
    {
        if (bound is BoundError || bound.Shape == shape)
            return bound;
        string found = $"'{reporter.Quote(bound.Span)}' is {Describe(bound.Shape)}";
        string message = $"{found}, but {Describe(shape)} belongs here.{Advice(bound.Shape, shape)}";
        return reporter.Error(Catalog.WrongShape, bound.Span, message);
    }

    /// <summary>Reads <c>[x]</c> as a matrix and <c>{x}</c> as a multiset, where that shape is wanted.</summary>
    public static BoundExpression Widen(ExpressionSyntax syntax, BoundExpression bound, Shape wanted)
    {
        if (syntax is not BracketSyntax bracket || bound is not BoundParentheses { Shape: Shape.Scalar } one)
            return bound;
        if (bracket.Open == '[' && wanted == Shape.Matrix)
            return new BoundMatrix(1, 1, [one.Inner], one.Span);
        if (bracket.Open == '{' && wanted == Shape.Multiset)
            return new BoundMultiset([one.Inner], one.Span);
        return bound;
    }

    public static BoundExpression WithoutParentheses(this BoundExpression bound) =>
        bound is BoundParentheses group ? group.Inner.WithoutParentheses() : bound;

    private static string Describe(Shape shape) =>
        shape switch
        {
            Shape.Scalar => "a number",
            Shape.Condition => "a condition",
            Shape.Matrix => "a matrix",
            Shape.Multiset => "a multiset",
        };

    private static string Advice(Shape found, Shape wanted) =>
        wanted switch
        {
            Shape.Scalar => found == Shape.Condition ? " Write if(condition, 1, 0) for its value." : "",
            Shape.Condition => found == Shape.Scalar ? " Compare it with something, as in x > 0." : "",
            Shape.Matrix => " A matrix is written [a, b; c, d].",
            Shape.Multiset => " A multiset is written {a, b}.",
        };
}
