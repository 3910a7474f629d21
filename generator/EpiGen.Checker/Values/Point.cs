using System.Runtime.CompilerServices;

namespace EpiGen.Checker;

/// <summary>Exact values for the parameters, and perhaps for the states, the starred states and the time.</summary>
internal sealed class Point
{
    private const long AllowanceForEquality = 100_000;

    private readonly ImmutableDictionary<Symbol, Expr> _values;
    private readonly PointHints _hints;
    private readonly Substitution _put;
    private readonly IntervalEvaluator _evaluator;

    /// <param name="values">Each is a constant, or an expression in quantities that have no closed form.</param>
    public Point(Space space, ImmutableDictionary<Symbol, Expr> values, PointHints hints)
    {
        bool IsCoordinate(Symbol symbol) => space.IsParameter(symbol) || space.IsStateOrTime(symbol);
        bool isComplete = space.System.Parameters.All(parameter => values.ContainsKey(parameter.Symbol));
        if (!isComplete || !values.Keys.All(IsCoordinate) || values.Values.Symbols().Exists(IsCoordinate))
            throw new ArgumentException("A point gives each parameter a value that reads no other.", nameof(values));

        Space = space;
        _values = values;
        _hints = hints;
        _put = new Substitution(values);
        _evaluator = new IntervalEvaluator(ValueOfSymbol);
    }

    public Space Space { get; }

    /// <summary>The weakest kind of arithmetic that anything asked of this point has needed.</summary>
    public Evidence Evidence => Weakest.Value;

    /// <summary>Where there is one, it gives the starred states their values.</summary>
    public EnclosedEquilibrium? Equilibrium { get; private init; }

    /// <summary>The symbols that have an exact value.</summary>
    public IEnumerable<Symbol> Symbols => _values.Keys;

    public ImmutableDictionary<Symbol, Expr> Parameters =>
        field ??= _values.Where(each => Space.IsParameter(each.Key)).ToImmutableDictionary();

    /// <summary>Shared with the points that are made from this one.</summary>
    private StrongBox<Evidence> Weakest { get; init; } = new(Evidence.Exact);

    /// <summary>Bounds that surely hold the value; null where it has none, or cannot be told from having none.</summary>
    public Interval? ValueOf(Expr expression)
    {
        Interval? value = _evaluator.Evaluate(expression);
        if (value is { IsExact: false })
            Weaken(Evidence.Interval);
        return value;
    }

    /// <summary>A condition is positive where it holds, and zero where it fails.</summary>
    public Sign SignOf(Expr expression)
    {
        if (ValueOf(expression) is not { } value)
            return Sign.Any;

        // Bounds cannot show that an irrational expression is zero, but algebra may.
        bool mayBeZero = !value.IsExact && value.Sign.May(Sign.Zero);
        return mayBeZero && IsZeroByAlgebra(expression) ? Sign.Zero : value.Sign;
    }

    public bool AreEqual(Expr a, Expr b) =>
        ValueOf(a) is not null && (_put.Apply(a) == _put.Apply(b) || SignOf(a - b) == Sign.Zero);

    /// <summary>The same point with another value for a state or the time.</summary>
    public Point With(Symbol symbol, Expr value) =>
        new(Space, _values.SetItem(symbol, _put.Apply(value)), _hints) { Weakest = Weakest };

    /// <summary>The same point with its starred states at an equilibrium that was enclosed for its parameters.</summary>
    public Point With(EnclosedEquilibrium equilibrium)
    {
        Region.HoldsThePoint.Require(equilibrium.Region.Admits(this));
        Weaken(equilibrium.Region.Point!.Evidence);
        return new Point(Space, _values.RemoveRange(Space.Stars), _hints)
        {
            Equilibrium = equilibrium,
            Weakest = Weakest,
        };
    }

    /// <summary>Evaluates with the states in a box, by state. Enclosures and Routh's table need that.</summary>
    public IntervalEvaluator Over(IReadOnlyList<Interval>? box = null)
    {
        Weaken(Evidence.Interval);
        return new IntervalEvaluator(symbol =>
            box is not null && Space.StateOf(symbol) is { } state ? box[state.Index] : ValueOf(symbol)
        );
    }

    private bool IsZeroByAlgebra(Expr expression) =>
        Space.Pool.Budget.Try(AllowanceForEquality, () => Space.Algebra.Of(_put.Apply(expression)) is { IsZero: true });

    /// <summary>Records that something was concluded by this kind of arithmetic.</summary>
    public void Weaken(Evidence evidence) => Weakest.Value = evidence > Evidence ? evidence : Evidence;

    private Interval? ValueOfSymbol(Symbol symbol)
    {
        if (_values.TryGetValue(symbol, out Expr? value))
            return ValueOf(value);
        if (symbol == Space.Radius)
            return _hints.Radius() is { } bounds ? NextGenerationRadius.Enclose(this, bounds) : null;
        if (Space.IsStateOrTime(symbol))
            return Equilibrium?.ValueOfStar(symbol);

        Weaken(Evidence.Numerical);
        return _hints.Estimate(symbol);
    }
}

/// <summary>What a search offers for the quantities that have no closed form at a point.</summary>
/// <param name="Radius">Bounds for R0, which are verified.</param>
/// <param name="Estimate">For any other quantity. It is not verified, so whatever uses it is numerical evidence.</param>
internal sealed record PointHints(Func<RadiusBounds?> Radius, Func<Symbol, Interval?> Estimate)
{
    public static PointHints None { get; } = new(() => null, _ => null);
}
