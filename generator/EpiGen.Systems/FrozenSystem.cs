namespace EpiGen.Systems;

/// <summary>
/// The autonomous system that every analysis works on: the model at t = 0, without events, over states and parameters
/// only.
/// </summary>
internal sealed class FrozenSystem(DynamicalSystem unfrozen)
{
    private const int MostStatesCancelled = 40;
    private const long AllowanceForCancelling = 200_000;

    private readonly Substitution _atStart = new(node => ZeroForTime(node, unfrozen.Time));

    public DynamicalSystem Unfrozen => unfrozen;

    public ExprPool Pool => unfrozen.Pool;

    public ImmutableArray<State> States => unfrozen.States;

    public ImmutableArray<Parameter> Parameters => unfrozen.Parameters;

    public ImmutableArray<Definition> Definitions => unfrozen.Definitions;

    /// <summary>Whether freezing changed the model, which every output then says.</summary>
    public bool DiffersFromModel { get; } = unfrozen.Kind != SystemKind.Autonomous;

    /// <summary>The right sides, by state, without their <see cref="Guards"/>.</summary>
    public IReadOnlyList<Expr> Rates => field ??= [.. Written.Select(Freeze)];

    /// <summary>The right sides in the file's own terms, but for any that was put over a common denominator.</summary>
    public IReadOnlyList<Expr> Written => field ??= [.. States.Select(WithoutCommonDenominator)];

    /// <summary>
    /// Rows are equations. A total in a force of infection makes it dense, so a large model needs a budget around it.
    /// </summary>
    public ExprMatrix Jacobian => field ??= JacobianOf(Rates, States);

    /// <summary>
    /// The states that no equation reads, other than those of further such states: cumulative cases, say.
    /// </summary>
    public IReadOnlyList<State> Counters => field ??= StateGraph.Counters(this);

    /// <summary>
    /// The minimal totals with nonnegative weights that the equations keep constant. None holds a counter that need not
    /// be there.
    /// </summary>
    /// <exception cref="BudgetExceededException">The rates are too large to multiply out.</exception>
    public IReadOnlyList<ConservedTotal> ConservedTotals =>
        field ??= Conservation.OfModel(this, state => Rates[state.Index]);

    /// <summary>Multiplies out every sum that holds a state.</summary>
    public TermExpander Terms => field ??= new TermExpander(this);

    /// <summary>Parameters inside their ranges, or positive without one; states positive; time nonnegative.</summary>
    public Domain Domain => field ??= DomainWithEnds(Switches.Flags(unfrozen));

    /// <summary>
    /// A shared normal form over the <see cref="Domain"/>, and over the ends of each parameter that a condition reads.
    /// So a formula stays right where a program sets the time of a switch to 0.
    /// </summary>
    public NormalForm Algebra => field ??= new NormalForm(Pool, DomainWithEnds(Switches.ComparedSymbols(unfrozen)));

    /// <summary>Evaluates expressions over parameters at the file's exact values.</summary>
    public IntervalEvaluator AtFileValues => field ??= new IntervalEvaluator(ExactFileValue);

    private Guards Guards => field ??= new Guards(Algebra, IsState);

    /// <summary>The file's value of a parameter; NaN for any other symbol.</summary>
    public double FileValue(Symbol symbol) =>
        unfrozen.VariableOf(symbol) is Parameter parameter ? parameter.Approximation : double.NaN;

    /// <summary>
    /// The sign of an expression over parameters at the file's values; where it is zero or undefined there, at a
    /// generic point.
    /// </summary>
    public int SignAtFileValues(Expr expression)
    {
        (Rational number, ImmutableArray<Expr> factors) = expression.AsFactors();
        if (factors.All(IsPowerOfNonnegativeSymbol))
            return number.Sign;

        Sign sign = AtFileValues.SignOf(expression);
        if (sign.May(Sign.Zero))
            sign = Algebra.Point.Evaluator.SignOf(expression);
        if (sign == Sign.Positive)
            return 1;
        return sign == Sign.Negative ? -1 : 0;
    }

    public Variable? VariableOf(Symbol symbol) => unfrozen.VariableOf(symbol);

    public State? StateOf(Expr node) => node is Symbol symbol ? unfrozen.VariableOf(symbol) as State : null;

    public bool IsState(Expr node) => StateOf(node) is not null;

    /// <summary>Whether a state occurs in an expression. States have the highest rank, so it takes no search.</summary>
    public bool HoldsState(Expr node) => node.Rank >= States[0].Symbol.Rank;

    /// <summary>Puts 0 for some of the states.</summary>
    public Substitution Emptying(Func<State, bool> isEmpty) =>
        new(node => StateOf(node) is { } state && isEmpty(state) ? Pool.Zero : null);

    /// <summary>Inlines definitions, puts 0 for the time, and removes guards.</summary>
    public Expr Freeze(Expr expression) => Guards.RemoveFrom(_atStart.Apply(unfrozen.Inline(expression)));

    /// <summary>The derivatives of expressions (rows) by states (columns).</summary>
    public ExprMatrix JacobianOf(IReadOnlyList<Expr> rows, IReadOnlyList<State> columns)
    {
        Dictionary<Symbol, int> columnOf = Enumerable.Range(0, columns.Count).ToDictionary(j => columns[j].Symbol);
        var gradients = new Gradients(columnOf.ContainsKey);
        List<MatrixEntry> entries = [];
        for (int row = 0; row < rows.Count; row++)
        {
            foreach ((Symbol variable, Expr derivative) in gradients.Of(rows[row]))
                entries.Add(new MatrixEntry(row, columnOf[variable], derivative));
        }

        return new ExprMatrix(Pool, rows.Count, columns.Count, entries);
    }

    private static Expr? ZeroForTime(Expr node, Symbol time)
    {
        if (node == time)
            return node.Pool.Zero;
        return node.MayHold(time) ? null : node;
    }

    private Expr WithoutCommonDenominator(State state)
    {
        if (States.Length > MostStatesCancelled)
            return state.Rate;

        var denominators = new CommonDenominators(this);
        return Pool.Budget.Try(AllowanceForCancelling, () => denominators.Cancel(Freeze(state.Rate))) ?? state.Rate;
    }

    private Interval? ExactFileValue(Symbol symbol) =>
        unfrozen.VariableOf(symbol) is Parameter parameter ? AtFileValues.Evaluate(parameter.Value) : null;

    private bool IsPowerOfNonnegativeSymbol(Expr factor) =>
        factor.AsPower().Base is Symbol symbol && Domain.BoundsOf(symbol).Lower is { Sign: >= 0 };

    private Domain DomainWithEnds(HashSet<Symbol> closed)
    {
        Domain domain = Domain.Empty.With(States.Select(state => state.Symbol), Bounds.Positive);
        domain = domain.With(unfrozen.Time, Bounds.Nonnegative);
        foreach (Parameter parameter in Parameters)
        {
            bool includesEnds = closed.Contains(parameter.Symbol);
            ParameterRange range = parameter.Range ?? new ParameterRange(Rational.Zero, null);
            domain = domain.With(parameter.Symbol, new Bounds(range.Lower, range.Upper, includesEnds, includesEnds));
        }

        return domain;
    }
}
