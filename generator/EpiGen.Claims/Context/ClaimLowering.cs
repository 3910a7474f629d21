using EpiGen.Language.Semantics;

namespace EpiGen.Claims;

/// <summary>
/// Turns the expressions of a claim into algebra over parameters, states, time, endemic values and stand-ins.
/// </summary>
internal sealed class ClaimLowering
{
    private readonly ModelQuantities _quantities;
    private readonly Lowering _scalars;
    private readonly Dictionary<LetDefinition, ClaimValue> _lets = [];

    public ClaimLowering(ModelQuantities quantities)
    {
        _quantities = quantities;
        _scalars = new Lowering(Model, ScalarOf)
        {
            OnOperation = operation => SideConditions.Add(Model.System.Inline(operation)),
        };
    }

    /// <summary>Gives <c>final</c>, <c>peak</c> and <c>peak_time</c>. The values after <c>with</c> have none.</summary>
    public ClaimRun? Run { get; init; }

    /// <summary>The initial values that the claim sets.</summary>
    public IReadOnlyDictionary<Symbol, Expr> InitialValues { get; init; } = ImmutableDictionary<Symbol, Expr>.Empty;

    /// <summary>What R0 and its indices are read as, where that is not the derived R0.</summary>
    public BoundExpression? OwnR0 { get; init; }

    public SideConditions SideConditions { get; } = new();

    public bool UsedEndemic { get; private set; }

    private ClaimSpace Space => _quantities.Space;

    private Model Model => Space.Model;

    private ExprPool Pool => Space.Pool;

    public Expr Lower(BoundExpression scalar) => Model.System.Inline(_scalars.Lower(scalar));

    /// <summary>A scalar at an equilibrium of the frozen model.</summary>
    public Expr LowerAt(ClaimPoint point, BoundExpression scalar)
    {
        Func<Expr, Expr> evaluate = EvaluatorAt(point);
        int first = SideConditions.Count;
        Expr value = Lower(scalar);
        SideConditions.Evaluate(first, evaluate);
        return evaluate(value);
    }

    /// <summary>A side of a relation at an equilibrium of the frozen model.</summary>
    public ClaimValue ValueAt(ClaimPoint point, BoundExpression expression)
    {
        int first = SideConditions.Count;
        ClaimValue value = ValueOf(expression);
        if (point == ClaimPoint.Anywhere)
            return value;
        SideConditions.Evaluate(first, EvaluatorAt(point));
        return value.Select(EvaluatorAt(point));
    }

    private Func<Expr, Expr> EvaluatorAt(ClaimPoint point) =>
        point switch
        {
            ClaimPoint.Anywhere => expression => expression,
            ClaimPoint.DiseaseFree => EvaluatorAtDiseaseFree(),
            ClaimPoint.Endemic => EvaluatorAtEndemic(),
        };

    private Func<Expr, Expr> EvaluatorAtDiseaseFree()
    {
        Substitution diseaseFree = _quantities.AtDiseaseFree;
        return expression => diseaseFree.Apply(Space.System.Freeze(expression));
    }

    private Func<Expr, Expr> EvaluatorAtEndemic()
    {
        UsedEndemic = true;
        Substitution starred = Space.StarStates();
        return expression => starred.Apply(Space.System.Freeze(expression));
    }

    private ClaimValue ValueOf(BoundExpression expression)
    {
        if (expression.Shape is Shape.Scalar or Shape.Condition)
            return new ScalarValue(Lower(expression));
        if (expression is BoundParentheses group)
            return ValueOf(group.Inner);
        if (expression is BoundLet let)
            return ValueOf(let.Let);
        if (expression is BoundQuantity asked)
            return ValueOf(asked);
        if (expression is BoundMultiset multiset)
            return new MultisetValue(Diagonal(multiset.Elements));
        if (expression is BoundMatrix matrix)
            return new MatrixValue(WrittenOut(matrix));
        if (expression is BoundSum { Shape: Shape.Matrix } sum)
            return new MatrixValue(Add(sum));
        if (expression is BoundProduct product)
            return new MatrixValue(Multiply(product));
        throw new ClaimObstacle($"A multiset cannot stand in arithmetic.");
    }

    private ClaimValue ValueOf(LetDefinition let)
    {
        if (!_lets.TryGetValue(let, out ClaimValue? value))
        {
            value = ValueOf(let.Value);
            _lets[let] = value;
        }

        return value;
    }

    private Expr ScalarOf(BoundQuantity asked) => ((ScalarValue)ValueOf(asked)).Value;

    private ClaimValue ValueOf(BoundQuantity asked)
    {
        if (OwnR0 is not null && asked.Quantity is Quantity.R0 or Quantity.Sensitivity)
            return new ScalarValue(OfOwnR0(OwnR0, asked));

        ImmutableArray<BoundExpression> arguments = asked.Arguments;
        ParameterQuantities byParameter = _quantities.ByParameter;
        return asked.Quantity switch
        {
            Quantity.R0 => new ScalarValue(_quantities.R0),
            Quantity.Sensitivity => new ScalarValue(byParameter.Sensitivity(Named<Parameter>(arguments[0]))),
            Quantity.Critical => new ScalarValue(byParameter.Critical(Named<Parameter>(arguments[0]))),
            Quantity.ManifoldA => new ScalarValue(byParameter.ManifoldA(Named<Parameter>(arguments[0]))),
            Quantity.ManifoldB => new ScalarValue(byParameter.ManifoldB(Named<Parameter>(arguments[0]))),
            Quantity.JacobianEntry => new ScalarValue(JacobianEntry(arguments[0], arguments[1])),
            Quantity.TimeDerivative => new ScalarValue(new Differentiator(RateOf).Apply(Lower(arguments[0]))),
            Quantity.Initial => new ScalarValue(AtStart(arguments[0])),
            Quantity.Final or Quantity.Peak or Quantity.PeakTime => new ScalarValue(Simulated(asked)),
            Quantity.Det => new ScalarValue(SquareMatrixOf(arguments[0]).Determinant()),
            Quantity.Trace => new ScalarValue(SquareMatrixOf(arguments[0]).Trace()),
            Quantity.Dfe => AtEquilibrium(ClaimPoint.DiseaseFree, arguments[0]),
            Quantity.Endemic => AtEquilibrium(ClaimPoint.Endemic, arguments[0]),
            Quantity.EndemicCount => throw new ClaimObstacle(
                $"A count of equilibria can only stand alone on one side of a claim."
            ),
            Quantity.Jacobian => new MatrixValue(Jacobian()),
            Quantity.F => new MatrixValue(_quantities.Matrices.F),
            Quantity.V => new MatrixValue(_quantities.Matrices.V),
            Quantity.Ngm => new MatrixValue(_quantities.Matrices.F * Invert(_quantities.Matrices.V)),
            Quantity.Inverse => new MatrixValue(Invert(SquareMatrixOf(arguments[0]))),
            Quantity.Eigenvalues => new MultisetValue(SquareMatrixOf(arguments[0])),
        };
    }

    private Expr OfOwnR0(BoundExpression formula, BoundQuantity asked)
    {
        Expr r0 = new ClaimLowering(_quantities).LowerAt(ClaimPoint.DiseaseFree, formula);
        if (asked.Quantity == Quantity.R0)
            return r0;
        if (r0.DependsOn(Space.IsComputed))
            throw new ClaimObstacle($"The formula has no closed form to differentiate.");

        Symbol parameter = Named<Parameter>(asked.Arguments[0]).Symbol;
        return parameter * r0.Derivative(parameter) / r0;
    }

    private static T Named<T>(BoundExpression argument)
        where T : Variable => (T)((BoundVariable)argument).Variable;

    private ClaimValue AtEquilibrium(ClaimPoint point, BoundExpression argument) =>
        argument.Shape is Shape.Scalar or Shape.Condition
            ? new ScalarValue(LowerAt(point, argument))
            : ValueAt(point, argument);

    private Expr AtStart(BoundExpression argument)
    {
        Expr Start(Expr expression) => Space.ReplaceStates(InitialValueOf).Apply(Space.System.Freeze(expression));
        int first = SideConditions.Count;
        Expr value = Lower(argument);
        SideConditions.Evaluate(first, Start);
        return Start(value);
    }

    private Expr InitialValueOf(State state) =>
        InitialValues.TryGetValue(state.Symbol, out Expr? value) ? value : state.Initial;

    private Expr Simulated(BoundQuantity asked)
    {
        int first = SideConditions.Count;
        Expr output = Lower(asked.Arguments[0]);
        SideConditions.Evaluate(first, _ => Pool.One);
        if (Run is null)
            throw new ClaimObstacle($"A simulation cannot set the values for itself.");
        return Run.StandInFor(asked.Quantity, output);
    }

    private Expr RateOf(Symbol symbol)
    {
        if (Space.System.StateOf(symbol) is { } state)
            return Model.System.Inline(state.Rate);
        return symbol == Model.Time ? Pool.One : Pool.Zero;
    }

    private Expr JacobianEntry(BoundExpression equation, BoundExpression variable)
    {
        return WithoutGuards(Named<State>(equation)).Derivative(Named<Variable>(variable).Symbol);
    }

    private ExprMatrix Jacobian()
    {
        if (!Model.System.RatesDependOnTime)
            return Space.System.Jacobian;
        List<Expr> rates = [.. Model.States.Select(WithoutGuards)];
        return Space.System.JacobianOf(rates, Model.States);
    }

    /// <summary>The derivative of a guard would take its dead branch where a state is zero.</summary>
    private Expr WithoutGuards(State state) =>
        Guards.Remove(Model.System.Inline(state.Rate), Space.System.Algebra, Space.System.IsState);

    private ExprMatrix Diagonal(ImmutableArray<BoundExpression> elements)
    {
        IEnumerable<MatrixEntry> entries = elements.Select((element, i) => new MatrixEntry(i, i, Lower(element)));
        return new ExprMatrix(Pool, elements.Length, elements.Length, entries);
    }

    private ExprMatrix WrittenOut(BoundMatrix matrix) =>
        new(Pool, matrix.Rows, matrix.Columns, (i, j) => Lower(matrix.Entries[i * matrix.Columns + j]));

    private ExprMatrix Add(BoundSum sum)
    {
        ExprMatrix Signed(BoundTerm term) => term.IsNegative ? -MatrixOf(term.Operand) : MatrixOf(term.Operand);
        return sum.Terms.Select(Signed).Aggregate(MatrixSizes.Add);
    }

    private ExprMatrix Multiply(BoundProduct product)
    {
        Expr Scalar(BoundFactor factor) => factor.IsDivisor ? Lower(factor.Operand).Pow(-1) : Lower(factor.Operand);
        ExprMatrix Matrix(BoundFactor factor) =>
            factor.IsDivisor ? Invert(SquareMatrixOf(factor.Operand)) : MatrixOf(factor.Operand);

        List<Expr> scalars = [.. product.Factors.Where(factor => factor.Operand.Shape != Shape.Matrix).Select(Scalar)];
        Expr scale = Pool.Product(scalars);
        IEnumerable<BoundFactor> matrices = product.Factors.Where(factor => factor.Operand.Shape == Shape.Matrix);
        return scale * matrices.Select(Matrix).Aggregate(MatrixSizes.Multiply);
    }

    private ExprMatrix Invert(ExprMatrix matrix) =>
        matrix.Inverse(_quantities.Bounded.Point) ?? throw new ClaimObstacle($"The matrix to be inverted is singular.");

    private ExprMatrix MatrixOf(BoundExpression expression) =>
        ValueOf(expression) is MatrixValue value
            ? value.Matrix
            : throw new ClaimObstacle($"A matrix can be added only to a matrix.");

    private ExprMatrix SquareMatrixOf(BoundExpression expression) => MatrixSizes.RequireSquare(MatrixOf(expression));
}
