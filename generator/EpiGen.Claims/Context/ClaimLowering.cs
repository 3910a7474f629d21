using EpiGen.Language.Semantics;
using EpiGen.Systems;

namespace EpiGen.Claims;

/// <summary>Turns the expressions of a claim into algebra over parameters, states, time, endemic values and stand-ins.</summary>
internal sealed class ClaimLowering
{
    private readonly ModelQuantities _quantities;
    private readonly Lowering _scalars;
    private readonly Dictionary<LetDefinition, ClaimValue> _lets = [];

    public ClaimLowering(ModelQuantities quantities)
    {
        _quantities = quantities;
        _scalars = new(Model, Scalar);
    }

    /// <summary>Gives <c>final</c>, <c>peak</c> or <c>peak_time</c> of an expression.</summary>
    public Func<Quantity, Expr, Expr> Simulated { get; init; } =
        (_, _) => throw new ClaimObstacle($"A simulation cannot set the values for itself.");

    /// <summary>The initial values that the claim sets.</summary>
    public IReadOnlyDictionary<Symbol, Expr> Starts { get; init; } = ImmutableDictionary<Symbol, Expr>.Empty;

    /// <summary>What has been lowered so far takes these for granted.</summary>
    public Premises Premises { get; private set; }

    public bool UsedEndemic { get; private set; }

    private ClaimSpace Space => _quantities.Space;

    private Model Model => Space.Model;

    private ExprPool Pool => Space.Pool;

    public Expr Lower(BoundExpression scalar) => Model.System.Inline(_scalars.Lower(scalar));

    public Expr StartOf(State state) => Starts.TryGetValue(state.Symbol, out Expr? start) ? start : state.Initial;

    public ClaimValue ValueOf(BoundExpression expression) =>
        expression switch
        {
            { Shape: Shape.Scalar or Shape.Condition } => new ScalarValue(Lower(expression)),
            BoundParentheses group => ValueOf(group.Inner),
            BoundLet let => _lets.TryGetValue(let.Let, out ClaimValue? known)
                ? known
                : _lets[let.Let] = ValueOf(let.Let.Value),
            BoundMultiset set => new MultisetValue(
                new(
                    Pool,
                    set.Elements.Length,
                    set.Elements.Length,
                    set.Elements.Select((x, i) => new MatrixEntry(i, i, Lower(x)))
                )
            ),
            BoundMatrix written => new MatrixValue(
                new(Pool, written.Rows, written.Columns, (i, j) => Lower(written.Entries[i * written.Columns + j]))
            ),
            BoundSum { Shape: Shape.Matrix } sum => new MatrixValue(
                sum.Terms.Select(term => term.IsNegative ? -MatrixOf(term.Operand) : MatrixOf(term.Operand))
                    .Aggregate(Add)
            ),
            BoundProduct product => new MatrixValue(Multiply(product)),
            BoundQuantity { Quantity: Quantity.Dfe } asked => At(ClaimPoint.DiseaseFree, ValueOf(asked.Arguments[0])),
            BoundQuantity { Quantity: Quantity.Endemic } asked => At(ClaimPoint.Endemic, ValueOf(asked.Arguments[0])),
            BoundQuantity { Quantity: Quantity.Eigenvalues } asked => new MultisetValue(SquareOf(asked.Arguments[0])),
            BoundQuantity asked => new MatrixValue(Matrix(asked)),
            _ => throw new ClaimObstacle($"A multiset cannot stand in arithmetic."),
        };

    /// <summary>The value at an equilibrium of the frozen model.</summary>
    public ClaimValue At(ClaimPoint place, ClaimValue value) =>
        place == ClaimPoint.Anywhere ? value : value.Select(At(place));

    public Func<Expr, Expr> At(ClaimPoint place)
    {
        if (place == ClaimPoint.Anywhere)
            return expression => expression;
        if (place == ClaimPoint.DiseaseFree && Premises == Premises.Ranges)
            Premises = Premises.DiseaseFree;
        UsedEndemic |= place == ClaimPoint.Endemic;
        Substitution put =
            place == ClaimPoint.DiseaseFree
                ? _quantities.AtDiseaseFree
                : new(node => Space.System.StateOf(node) is { } state ? Space.Stars[state.Index] : null);
        return expression => put.Apply(Space.System.Freeze(expression));
    }

    private static ExprMatrix Add(ExprMatrix a, ExprMatrix b) =>
        (a.Rows, a.Columns) == (b.Rows, b.Columns) ? a + b : throw Misfit("added", a, b);

    private static ClaimObstacle Misfit(string verb, ExprMatrix a, ExprMatrix b) =>
        new($"Matrices of {a.Rows} by {a.Columns} and {b.Rows} by {b.Columns} cannot be {verb}.");

    private Expr Scalar(BoundQuantity asked)
    {
        ImmutableArray<BoundExpression> arguments = asked.Arguments;
        Variable Named(int i) => ((BoundVariable)arguments[i]).Variable;
        if (
            asked.Quantity
            is Quantity.R0
                or Quantity.Sensitivity
                or Quantity.Critical
                or Quantity.ManifoldA
                or Quantity.ManifoldB
        )
            Premises = Premises.Threshold;
        return asked.Quantity switch
        {
            Quantity.R0 => _quantities.R0,
            Quantity.Sensitivity or Quantity.Critical or Quantity.ManifoldA or Quantity.ManifoldB => _quantities.Of(
                asked.Quantity,
                (Parameter)Named(0)
            ),
            Quantity.JacobianEntry => Model.System.Inline(((State)Named(0)).Rate).Derivative(Named(1).Symbol),
            Quantity.TimeDerivative => new Differentiator(RateOf).Apply(Lower(arguments[0])),
            Quantity.Dfe => At(ClaimPoint.DiseaseFree)(Lower(arguments[0])),
            Quantity.Endemic => At(ClaimPoint.Endemic)(Lower(arguments[0])),
            Quantity.Initial => new Substitution(node =>
                Space.System.StateOf(node) is { } state ? StartOf(state) : null
            ).Apply(Space.System.Freeze(Lower(arguments[0]))),
            Quantity.Det => SquareOf(arguments[0]).Determinant(),
            Quantity.Trace => SquareOf(arguments[0]).Trace(),
            _ => Simulated(asked.Quantity, Lower(arguments[0])),
        };
    }

    private Expr RateOf(Symbol symbol) =>
        Space.System.StateOf(symbol) is { } state ? Model.System.Inline(state.Rate)
        : symbol == Model.Time ? Pool.One
        : Pool.Zero;

    private ExprMatrix Matrix(BoundQuantity asked)
    {
        if (asked.Quantity is Quantity.F or Quantity.V or Quantity.Ngm)
            Premises = Premises.Threshold;
        return asked.Quantity switch
        {
            Quantity.Jacobian when Model.System.RatesDependOnTime => Space.System.JacobianOf(
                [.. Model.States.Select(state => Model.System.Inline(state.Rate))],
                Model.States
            ),
            Quantity.Jacobian => Space.System.Jacobian,
            Quantity.F => _quantities.Matrices.F,
            Quantity.V => _quantities.Matrices.V,
            Quantity.Ngm => _quantities.Matrices.F * Invert(_quantities.Matrices.V),
            _ => Invert(SquareOf(asked.Arguments[0])),
        };
    }

    private ExprMatrix Invert(ExprMatrix matrix) =>
        matrix.Inverse(_quantities.Bounded.Point) ?? throw new ClaimObstacle($"The matrix to be inverted is singular.");

    private ExprMatrix MatrixOf(BoundExpression expression) =>
        ValueOf(expression) is MatrixValue value
            ? value.Matrix
            : throw new ClaimObstacle($"A matrix can be added only to a matrix.");

    private ExprMatrix SquareOf(BoundExpression expression) =>
        MatrixOf(expression) is var matrix && matrix.Rows == matrix.Columns
            ? matrix
            : throw new ClaimObstacle($"A matrix of {matrix.Rows} by {matrix.Columns} is not square.");

    private ExprMatrix Multiply(BoundProduct product)
    {
        ILookup<bool, BoundFactor> isMatrix = product.Factors.ToLookup(factor => factor.Operand.Shape == Shape.Matrix);
        Expr scale = Pool.Product([
            .. isMatrix[false]
                .Select(factor => factor.IsDivisor ? Lower(factor.Operand).Pow(-1) : Lower(factor.Operand)),
        ]);
        return scale
            * isMatrix[true]
                .Select(factor => factor.IsDivisor ? Invert(SquareOf(factor.Operand)) : MatrixOf(factor.Operand))
                .Aggregate((a, b) => a.Columns == b.Rows ? a * b : throw Misfit("multiplied", a, b));
    }
}
