namespace EpiGen.Algebra;

/// <summary>The values that a variable may take. A missing end is infinite, and an end is open unless it is said to be included.</summary>
internal readonly record struct Bounds(
    Rational? Lower,
    Rational? Upper,
    bool IncludesLower = false,
    bool IncludesUpper = false
)
{
    public static Bounds Real => default;
    public static Bounds Positive => new(Rational.Zero, null);
    public static Bounds Nonnegative => new(Rational.Zero, null, IncludesLower: true);

    public Sign Sign =>
        (Lower is { Sign: >= 0 } ? 0 : Sign.Negative)
        | (Upper is { Sign: <= 0 } ? 0 : Sign.Positive)
        | (Contains(0) ? Sign.Zero : 0);

    public static Bounds Of(Sign sign) =>
        new(
            sign.May(Sign.Negative) ? null : Rational.Zero,
            sign.May(Sign.Positive) ? null : Rational.Zero,
            sign.May(Sign.Zero),
            sign.May(Sign.Zero)
        );

    public bool Contains(Rational value) =>
        (Lower is not { } lower || value > lower || (IncludesLower && value == lower))
        && (Upper is not { } upper || value < upper || (IncludesUpper && value == upper));
}

/// <summary>That an expression is positive, or nonnegative where it is not strict.</summary>
internal readonly record struct Assumption(Expr Expression, bool IsStrict);

/// <summary>What proofs may take for granted: bounds on symbols, and inequalities between them. A symbol without bounds is any real number.</summary>
internal sealed class Domain
{
    private readonly ImmutableDictionary<Symbol, Bounds> _bounds;

    private Domain(ImmutableDictionary<Symbol, Bounds> bounds, ImmutableArray<Assumption> assumptions)
    {
        _bounds = bounds;
        Assumptions = assumptions;
    }

    public static Domain Empty { get; } = new(ImmutableDictionary<Symbol, Bounds>.Empty, []);

    public ImmutableArray<Assumption> Assumptions { get; }

    public Bounds BoundsOf(Symbol symbol) => _bounds.TryGetValue(symbol, out Bounds bounds) ? bounds : Bounds.Real;

    public Domain With(Symbol symbol, Bounds bounds) => new(_bounds.SetItem(symbol, bounds), Assumptions);

    public Domain With(IEnumerable<Symbol> symbols, Bounds bounds) =>
        new(_bounds.SetItems(symbols.Select(symbol => new KeyValuePair<Symbol, Bounds>(symbol, bounds))), Assumptions);

    /// <summary>Also takes the expression to be positive, or nonnegative where <paramref name="strict"/> is false.</summary>
    public Domain Assume(Expr positive, bool strict = true) => new(_bounds, Assumptions.Add(new(positive, strict)));

    /// <summary>
    /// Also takes a condition to hold, as far as it is a conjunction of inequalities. The rest is ignored, which is safe for proofs.
    /// </summary>
    public Domain AssumeCondition(Expr condition, bool holds = true) =>
        condition switch
        {
            Call { Function: Builtin.Not } call => AssumeCondition(call.Arguments[0], !holds),
            Call call when call.Function == (holds ? Builtin.And : Builtin.Or) => call.Arguments.Aggregate(
                this,
                (domain, part) => domain.AssumeCondition(part, holds)
            ),
            Call { Function: Builtin.Less or Builtin.LessOrEqual, Arguments: [var left, var right] } call => Assume(
                holds ? right - left : left - right,
                strict: (call.Function == Builtin.Less) == holds
            ),
            Call { Arguments: [var left, var right] } call
                when call.Function == (holds ? Builtin.Equal : Builtin.NotEqual) => Assume(right - left, strict: false)
                .Assume(left - right, strict: false),
            _ => this,
        };

    public Domain WithoutAssumptions() => new(_bounds, []);
}
