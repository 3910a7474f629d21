using EpiGen.Text;

namespace EpiGen.Language.Semantics;

/// <summary>What a claim can ask of the analysis.</summary>
internal enum Quantity
{
    // Without arguments.
    R0,
    Jacobian,
    F,
    V,
    Ngm,

    // count(endemic), which has no arguments once it is bound.
    EndemicCount,

    // Of one BoundVariable, which is a parameter.
    Sensitivity,
    Critical,
    ManifoldA,
    ManifoldB,

    // Of two BoundVariables, which are states: the equation, then the variable.
    JacobianEntry,

    // Of a scalar. Dfe and Endemic also take a matrix or a multiset, and keep its shape.
    TimeDerivative,
    Dfe,
    Endemic,
    Initial,
    Final,
    Peak,
    PeakTime,

    // Of a matrix.
    Inverse,
    Det,
    Trace,
    Eigenvalues,
}

/// <summary>
/// Stands only in claims, except that <c>S(0)</c> and the <c>dS/dt</c> of a state may stand anywhere.
/// </summary>
internal sealed record BoundQuantity(Quantity Quantity, ImmutableArray<BoundExpression> Arguments, TextSpan Span)
    : BoundExpression(Span)
{
    public override Shape Shape { get; } =
        Quantity switch
        {
            Quantity.Jacobian or Quantity.F or Quantity.V or Quantity.Ngm or Quantity.Inverse => Shape.Matrix,
            Quantity.Eigenvalues => Shape.Multiset,
            Quantity.Dfe or Quantity.Endemic => Arguments[0].Shape,
            Quantity.R0 or Quantity.JacobianEntry or Quantity.Det or Quantity.Trace => Shape.Scalar,
            Quantity.Sensitivity or Quantity.Critical or Quantity.ManifoldA or Quantity.ManifoldB => Shape.Scalar,
            Quantity.TimeDerivative or Quantity.Initial or Quantity.EndemicCount => Shape.Scalar,
            Quantity.Final or Quantity.Peak or Quantity.PeakTime => Shape.Scalar,
        };

    public override IEnumerable<BoundExpression> Children => Arguments;
}

/// <summary><c>[a, b; c, d]</c>, with scalar entries row by row.</summary>
internal sealed record BoundMatrix(int Rows, int Columns, ImmutableArray<BoundExpression> Entries, TextSpan Span)
    : BoundExpression(Span)
{
    public override Shape Shape => Shape.Matrix;

    public override IEnumerable<BoundExpression> Children => Entries;
}

/// <summary><c>{a, b}</c>, with scalar elements.</summary>
internal sealed record BoundMultiset(ImmutableArray<BoundExpression> Elements, TextSpan Span) : BoundExpression(Span)
{
    public override Shape Shape => Shape.Multiset;

    public override IEnumerable<BoundExpression> Children => Elements;
}
