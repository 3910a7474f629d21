namespace EpiGen.Algebra;

/// <summary>That an expression is positive, or nonnegative where it is not strict.</summary>
internal readonly record struct Assumption(Expr Expression, bool IsStrict);

/// <summary>
/// What proofs may take for granted: bounds on symbols, and inequalities between them. A symbol without bounds is any
/// real number.
/// </summary>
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

    public Domain With(IEnumerable<Symbol> symbols, Bounds bounds)
    {
        var entries = symbols.Select(symbol => new KeyValuePair<Symbol, Bounds>(symbol, bounds));
        return new(_bounds.SetItems(entries), Assumptions);
    }

    /// <summary>
    /// Also takes the expression to be positive, or nonnegative where <paramref name="strict"/> is false.
    /// </summary>
    public Domain Assume(Expr positive, bool strict = true) => new(_bounds, Assumptions.Add(new(positive, strict)));

    /// <summary>
    /// Also takes a condition to hold, or to fail, as far as that is a conjunction of inequalities. The rest is
    /// ignored, which is safe for proofs: it leaves the domain larger than it need be.
    /// </summary>
    public Domain AssumeCondition(Expr condition, bool holds = true)
    {
        if (condition is not Call call)
            return this;
        if (call.Function == Builtin.Not)
            return AssumeCondition(call.Arguments[0], !holds);

        // By De Morgan's law, an "or" that fails is a conjunction too.
        Builtin conjunction = holds ? Builtin.And : Builtin.Or;
        if (call.Function == conjunction)
            return AssumeEach(call.Arguments, holds);

        if (call.Arguments is not [var left, var right])
            return this;
        if (call.Function is Builtin.Less or Builtin.LessOrEqual)
        {
            // The opposite of a < b is a ≥ b, and that of a ≤ b is a > b.
            bool strict = call.Function == Builtin.Less;
            return holds ? Assume(right - left, strict) : Assume(left - right, !strict);
        }

        Builtin equality = holds ? Builtin.Equal : Builtin.NotEqual;
        if (call.Function == equality)
            return Assume(right - left, strict: false).Assume(left - right, strict: false);
        return this;
    }

    public Domain WithoutAssumptions() => new(_bounds, []);

    private Domain AssumeEach(ImmutableArray<Expr> conditions, bool holds)
    {
        Domain domain = this;
        foreach (Expr condition in conditions)
            domain = domain.AssumeCondition(condition, holds);
        return domain;
    }
}
