namespace EpiGen.Checker;

/// <summary>What a claim about R0 may take for granted where it cannot be written as a condition.</summary>
[Flags]
internal enum Provisos
{
    None = 0,

    /// <summary>The equations without disease have the positive solution that the unknowns stand for.</summary>
    UnknownsExist = 1,

    /// <summary>F is nonnegative, and V is a nonsingular M-matrix.</summary>
    SignConditions = 2,
}

/// <summary>
/// The values that a claim is made for, which its proof must cover and its counterexample must lie in. Each symbol is
/// pinned to an expression in the others, or else lies in its range; and the facts hold.
/// </summary>
internal sealed partial class Region
{
    private const long AllowanceForOne = 60_000;

    private readonly Dictionary<Expr, Region> _narrowed = [];

    private readonly Substitution _pinned;

    private Region(Space space, ImmutableDictionary<Symbol, Expr> pins)
    {
        Space = space;
        Pins = pins;
        _pinned = new Substitution(pins);
        Cases = [this];
    }

    /// <summary>A part of a region, to be narrowed by its initializer.</summary>
    private Region(Region wider, ImmutableDictionary<Symbol, Expr> pins)
        : this(wider.Space, pins)
    {
        Wider = wider;
        Facts = wider.Facts;
        Solved = wider.Solved;
        Written = wider.Written;
        Granted = wider.Granted;
        Provisos = wider.Provisos;
    }

    private Region(Region wider, ImmutableDictionary<Symbol, Expr> pins, List<Region> cases)
        : this(wider, pins) =>
        Cases = [.. cases.Select(each => new Region(this, each.Pins) { Facts = each.Facts, Solved = each.Solved })];

    public Space Space { get; }

    /// <summary>No value holds a pinned symbol.</summary>
    public ImmutableDictionary<Symbol, Expr> Pins { get; }

    /// <summary>What holds besides the ranges, over the symbols that are not pinned.</summary>
    public ImmutableArray<Expr> Facts { get; private init; } = [];

    /// <summary>Regions without alternatives, whose union this is. None, where it is shown to be empty.</summary>
    public ImmutableArray<Region> Cases { get; private init; }

    /// <summary>The conditions that narrow it although the claim does not state them.</summary>
    public ImmutableArray<Expr> Granted { get; private init; } = [];

    public Provisos Provisos { get; private init; }

    /// <summary>For a region with one value for each parameter, those values.</summary>
    public Point? Point { get; private init; }

    /// <summary>A simpler region that holds this one. What is proved there is shared, so it is tried first.</summary>
    public Region? Simpler { get; private init; }

    /// <summary>The weakest arithmetic that has been used at the point that this region is, or lies in.</summary>
    public Evidence Evidence => Point?.Evidence ?? Wider?.Evidence ?? Evidence.Exact;

    public bool IsEmpty => Cases.IsEmpty;

    public bool ConstrainsStates =>
        Pins.Keys.Concat(Pins.Values.Concat(Facts).Symbols()).Any(Space.IsStateOrTime)
        || Cases.Any(each => each != this && each.ConstrainsStates);

    /// <summary>For a region without alternatives, the normal form under its facts.</summary>
    public NormalForm Algebra => field ??= AlgebraUnderTheFacts();

    /// <summary>Shows signs for positive states.</summary>
    public SignOracle Signs => field ??= new SignOracle(this);

    /// <summary>Shows signs for states that may be zero.</summary>
    public SignOracle ClosedSigns =>
        field ??= Signs.With(Space.States.Select(state => state.Symbol), Bounds.Nonnegative);

    private Region? Wider { get; init; }

    /// <summary>The left sides of the equations that became pins.</summary>
    private ImmutableArray<Expr> Solved { get; init; } = [];

    /// <summary>The conditions that narrowed it, as they were given.</summary>
    private ImmutableArray<Expr> Written { get; init; } = [];

    private ExprPool Pool => Space.Pool;

    public static Region Whole(Space space) => new(space, ImmutableDictionary<Symbol, Expr>.Empty);

    /// <summary>Puts in the values of the pinned symbols.</summary>
    public Expr Apply(Expr expression) => Pins.IsEmpty ? expression : _pinned.Apply(expression);

    /// <summary>Whether this region was made by narrowing the other.</summary>
    public bool IsWithin(Region other) => this == other || (Wider is not null && Wider.IsWithin(other));

    /// <summary>Gives a parameter a value, even outside its range. So the result is no part of this region.</summary>
    public Region With(Symbol parameter, Expr value)
    {
        List<Region> cases = [.. Cases.Select(each => each.Fix(parameter, value)).SelectMany(each => each.Cases)];
        var root = new Region(this, Pins) { Wider = null };
        return root.Union(cases, parameter.Equalling(value), simpler: null);
    }

    /// <summary>The part where a condition holds too.</summary>
    public Region And(Expr condition)
    {
        if (condition.IsOne)
            return this;
        if (_narrowed.TryGetValue(condition, out Region? known))
            return known;

        List<Region> cases = [.. Cases.SelectMany(each => each.CasesWhere(condition))];
        Region narrowed = Union(cases, condition, simpler: this);
        _narrowed[condition] = narrowed;
        return narrowed;
    }

    /// <summary>
    /// The part where the conditions of something that the claim names hold too. One that puts a parameter at zero is
    /// meant even outside its range.
    /// </summary>
    public Region Granting(ImmutableArray<Expr> conditions, Provisos provisos)
    {
        if (conditions.IsEmpty && provisos == Provisos.None)
            return this;

        // Those come first, since a later condition may be dropped for following from the ranges.
        Region region = this;
        foreach (Symbol parameter in conditions.Select(SwitchedOff).OfType<Symbol>())
            region = region.With(parameter, Pool.Zero);
        foreach (Expr condition in conditions.OrderBy(condition => condition is not Call { Function: Builtin.Equal }))
            region = region.And(condition);

        var granting = new Region(region, region.Pins)
        {
            Granted = Granted.AddRange(conditions),
            Provisos = Provisos | provisos,
        };
        return granting.Union([.. region.Cases], Pool.One, simpler: null);
    }

    /// <summary>For a region without alternatives, the part where zero = 0, with that solved for a symbol.</summary>
    /// <returns>Null where the equation cannot be solved for it.</returns>
    public Region? SolveFor(Symbol symbol, Expr zero)
    {
        Expr? value = Cases.Length == 1 ? LinearEquation.Of(zero, this)?.SolveFor(symbol) : null;
        return value is null ? null : Solve(symbol, value, zero);
    }

    /// <summary>Whether a condition is proved in every case.</summary>
    public bool Shows(Expr condition) =>
        Written.Contains(condition) || Cases.All(each => each.ShowsPlain(Plain(each.Apply(condition))));

    private static Symbol? SwitchedOff(Expr condition) =>
        condition is Call { Function: Builtin.Equal, Arguments: [Symbol parameter, { IsZero: true }] }
            ? parameter
            : null;

    private NormalForm AlgebraUnderTheFacts()
    {
        Domain domain = Facts.Aggregate(Space.Algebra.Domain, (known, fact) => known.AssumeCondition(fact));
        return Facts.IsEmpty ? Space.Algebra : new NormalForm(Pool, domain);
    }

    private Expr Plain(Expr condition) =>
        Pool.Budget.Try(4 * AllowanceForOne, () => Conditions.Plain(condition, Space.Algebra)) ?? condition;

    private bool ShowsPlain(Expr condition)
    {
        if (Facts.Contains(condition))
            return true;
        if (condition is Call { Function: Builtin.And } all)
            return all.Arguments.All(ShowsPlain);
        if (condition is Call { Function: Builtin.Equal } equality)
            return Algebra.IsZero(equality.Gap());
        if (condition is not Call { Function: Builtin.Or } any)
            return Algebra.Decide(condition) is true;

        Expr others = Pool.Call(Builtin.Or, any.Arguments.Skip(1));
        return any.Arguments.Any(ShowsPlain) || And(any.Arguments[0].Negated()).Shows(others);
    }

    /// <summary>The part of this region that some cases make up, which is where the condition holds.</summary>
    private Region Union(List<Region> cases, Expr condition, Region? simpler)
    {
        if (cases is [var only])
            return new Region(this, only.Pins)
            {
                Facts = only.Facts,
                Solved = only.Solved,
                Written = Written.Add(condition),
                Simpler = simpler,
            };

        return new Region(this, Pins, cases)
        {
            Facts = Facts.Add(Apply(condition)),
            Written = Written.Add(condition),
            Simpler = simpler,
        };
    }

    private IEnumerable<Region> CasesWhere(Expr condition)
    {
        foreach (List<Expr> parts in Conditions.Alternatives(Plain(Apply(condition))))
        {
            IEnumerable<Expr> equalitiesFirst = parts.OrderBy(part => part is not Call { Function: Builtin.Equal });
            Region narrowed = equalitiesFirst.Aggregate(this, (region, part) => region.Assume(part));
            if (!narrowed.IsEmpty)
                yield return narrowed;
        }
    }

    private Region Emptied() => new(this, Pins) { Cases = [] };

    private Region Fix(Symbol symbol, Expr value) =>
        Pins.ContainsKey(symbol) ? Assume(symbol.Equalling(value)) : Pin(symbol, Apply(value));

    /// <summary>Gives a symbol a value, which must then lie within the symbol's range.</summary>
    private Region Solve(Symbol symbol, Expr value, Expr zero)
    {
        Region pinned = new Region(this, Pins) { Solved = Solved.Add(zero) }.Pin(symbol, value);
        Bounds range = Space.Algebra.Domain.BoundsOf(symbol);
        return value.Inside(range).Aggregate(pinned, (region, fact) => region.Assume(fact));
    }

    private Region Pin(Symbol symbol, Expr value)
    {
        var put = new Substitution(new Dictionary<Symbol, Expr> { [symbol] = value });
        var pins = Pins.ToImmutableDictionary(pin => pin.Key, pin => put.Apply(pin.Value)).Add(symbol, value);
        ILookup<bool, Expr> isChanged = Facts.ToLookup(fact => fact.DependsOn(symbol));
        var pinned = new Region(this, pins) { Facts = [.. isChanged[false]] };
        return isChanged[true].Aggregate(pinned, (region, fact) => region.Assume(fact));
    }

    private Region Assume(Expr condition)
    {
        Expr fact = Apply(condition);
        if (IsEmpty || Facts.Contains(fact))
            return this;
        if (fact.IsUndefined)
            return Emptied();

        if (fact is Call { Function: Builtin.Equal } equality)
        {
            Region? solved = Pool.Budget.Try(10 * AllowanceForOne, () => Equate(equality.Gap()));
            if (solved is not null)
                return solved;
        }

        return Pool.Budget.Try(AllowanceForOne, () => Space.Algebra.Decide(fact)) switch
        {
            true => this,
            false => Emptied(),
            null => new Region(this, Pins) { Facts = Facts.Add(fact) },
        };
    }

    /// <summary>Turns an equality into a pin, so that proofs can use it and points can meet it exactly.</summary>
    private Region? Equate(Expr zero)
    {
        // A quantity without a closed form follows the parameters, so none of them can be made to follow it.
        bool IsFree(Symbol symbol) => Space.IsParameter(symbol) || Space.IsStateOrTime(symbol);
        LinearEquation? equation = zero.Symbols().TrueForAll(IsFree) ? LinearEquation.Of(zero, this) : null;
        if (equation is null)
            return null;
        if (equation.IsSettled)
            return equation.Polynomial.IsZero ? this : Emptied();

        // Any choice is sound. A value that is plainly in its range brings no further fact.
        IEnumerable<Region> choices =
            from symbol in equation.Unknowns
            let value = equation.SolveFor(symbol)
            where value is not null
            orderby Space.Algebra.SignOf(value) != Sign.Positive, Space.IsParameter(symbol), Space
                .Algebra.Domain.BoundsOf(symbol)
                .Upper
                is not null
            select Solve(symbol, value, zero);
        return choices.FirstOrDefault();
    }
}
