namespace EpiGen.Systems;

/// <summary>The autonomous system that every analysis works on: the model at t = 0, without events, over states and parameters only.</summary>
internal sealed class FrozenSystem(DynamicalSystem unfrozen)
{
    private const int MostStatesCancelled = 40;
    private const long AllowanceForCancelling = 200_000;

    private readonly Substitution _atStart = new(node =>
        node == unfrozen.Time ? unfrozen.Pool.Zero
        : node.MayHold(unfrozen.Time) ? null
        : node
    );

    public DynamicalSystem Unfrozen => unfrozen;

    public ExprPool Pool => unfrozen.Pool;

    public ImmutableArray<State> States => unfrozen.States;

    public ImmutableArray<Parameter> Parameters => unfrozen.Parameters;

    public ImmutableArray<Definition> Definitions => unfrozen.Definitions;

    /// <summary>Whether freezing changed the model, which every output then says.</summary>
    public bool DiffersFromModel { get; } = unfrozen.Kind != SystemKind.Autonomous;

    /// <summary>The right sides, by state.</summary>
    public IReadOnlyList<Expr> Rates => field ??= [.. Written.Select(Freeze)];

    /// <summary>The right sides in the file's own terms, but for any that was put over a common denominator.</summary>
    public IReadOnlyList<Expr> Written =>
        field ??= [
            .. States.Select(state =>
                States.Length > MostStatesCancelled
                    ? state.Rate
                    : Pool.Budget.Try(AllowanceForCancelling, () =>
                        new CommonDenominators(this).Cancel(Freeze(state.Rate))
                    ) ?? state.Rate
            ),
        ];

    /// <summary>Rows are equations. A total in a force of infection makes it dense, so a large model needs a budget around it.</summary>
    public ExprMatrix Jacobian => field ??= JacobianOf(Rates, States);

    /// <summary>The states that no equation reads, other than those of further such states: cumulative cases, say.</summary>
    public IReadOnlyList<State> Counters => field ??= StateGraph.Counters(this);

    /// <summary>The minimal totals with nonnegative weights that the equations keep constant. None holds a counter that need not be there.</summary>
    /// <exception cref="BudgetExceededException">The rates are too large to multiply out.</exception>
    public IReadOnlyList<ConservedTotal> ConservedTotals =>
        field ??= Conservation.OfModel(this, state => Rates[state.Index]);

    /// <summary>Multiplies out every sum that holds a state.</summary>
    public TermExpander Terms => field ??= new(this);

    /// <summary>Parameters inside their ranges, or positive without one; states positive; time nonnegative.</summary>
    public Domain Domain => field ??= BuildDomain();

    /// <summary>A shared normal form over <see cref="Domain"/>.</summary>
    public NormalForm Algebra => field ??= new(Pool, Domain);

    /// <summary>Evaluates expressions over parameters at the file's exact values.</summary>
    public IntervalEvaluator AtFileValues =>
        field ??= new(symbol =>
            unfrozen.VariableOf(symbol) is Parameter parameter ? AtFileValues.Evaluate(parameter.Value) : null
        );

    /// <summary>The file's value of a parameter; NaN for any other symbol.</summary>
    public double FileValue(Symbol symbol) =>
        unfrozen.VariableOf(symbol) is Parameter parameter ? parameter.Approximation : double.NaN;

    /// <summary>The sign of an expression over parameters at the file's values; where it is zero or undefined there, at a generic point.</summary>
    public int SignAtFileValues(Expr expression)
    {
        (Rational number, ImmutableArray<Expr> factors) = expression.AsFactors();
        if (
            factors.All(factor =>
                factor.AsPower().Base is Symbol symbol && Domain.BoundsOf(symbol).Lower is { Sign: >= 0 }
            )
        )
            return number.Sign;
        Sign sign = AtFileValues.SignOf(expression);
        if (sign.May(Sign.Zero))
            sign = Algebra.Point.Evaluator.SignOf(expression);
        return sign == Sign.Positive ? 1
            : sign == Sign.Negative ? -1
            : 0;
    }

    public Variable? VariableOf(Symbol symbol) => unfrozen.VariableOf(symbol);

    public State? StateOf(Expr node) => node is Symbol symbol ? unfrozen.VariableOf(symbol) as State : null;

    public bool IsState(Expr node) => StateOf(node) is not null;

    /// <summary>Inlines definitions and puts 0 for the time.</summary>
    public Expr Freeze(Expr expression) => _atStart.Apply(unfrozen.Inline(expression));

    /// <summary>The derivatives of expressions (rows) by states (columns).</summary>
    public ExprMatrix JacobianOf(IReadOnlyList<Expr> rows, IReadOnlyList<State> columns)
    {
        Dictionary<Symbol, int> places = Enumerable.Range(0, columns.Count).ToDictionary(j => columns[j].Symbol);
        var gradients = new Gradients(places.ContainsKey);
        return new(
            Pool,
            rows.Count,
            columns.Count,
            rows.SelectMany(
                (row, i) =>
                    gradients
                        .Of(row)
                        .Select(partial => new MatrixEntry(i, places[partial.Variable], partial.Derivative))
            )
        );
    }

    private Domain BuildDomain()
    {
        // A switch such as if(z == 0, …) is meant to be used at the end of its range, so no proof may rule that out.
        IEnumerable<Expr> written = States
            .Select(state => state.Rate)
            .Concat(States.Select(state => state.Initial))
            .Concat(unfrozen.Definitions.Select(d => d.Value));
        HashSet<Symbol> compared =
        [
            .. written
                .Nodes()
                .OfType<Call>()
                .Where(call => call.Function.IsComparison())
                .Select(unfrozen.Inline)
                .Symbols(),
        ];
        return unfrozen.Parameters.Aggregate(
            Domain
                .Empty.With(States.Select(state => state.Symbol), Bounds.Positive)
                .With(unfrozen.Time, Bounds.Nonnegative),
            (domain, parameter) =>
            {
                bool closed = compared.Contains(parameter.Symbol);
                return domain.With(
                    parameter.Symbol,
                    new(
                        parameter.Range is { } range ? range.Lower : Rational.Zero,
                        parameter.Range?.Upper,
                        closed,
                        closed
                    )
                );
            }
        );
    }
}

/// <summary>A weighted sum of states whose time derivative is zero.</summary>
internal sealed record ConservedTotal(ImmutableArray<(State State, Expr Weight)> Parts)
{
    public IEnumerable<State> States => Parts.Select(part => part.State);

    public Expr Sum => Of(state => state.Symbol);

    /// <summary>The value that it keeps, over parameters.</summary>
    public Expr Initial => Of(state => state.Initial);

    public Expr Of(Func<State, Expr> value) =>
        Parts[0].Weight.Pool.Sum(Parts.Select(part => part.Weight * value(part.State)));
}
