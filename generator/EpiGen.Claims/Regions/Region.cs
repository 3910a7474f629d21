using EpiGen.Analysis.Threshold;

namespace EpiGen.Claims;

/// <summary>
/// The values for which a claim is made: bounds on each axis, symbols that are pinned to expressions in the others, and further conditions.
/// An equality is solved for one symbol and becomes a pin, so that proofs can use it and points can meet it exactly.
/// </summary>
internal sealed partial class Region
{
    private const long AllowanceForOne = 60_000;

    private readonly Dictionary<Expr, Region> _narrowed = [];
    private readonly HashSet<Expr> _given = [];
    private readonly Substitution _pinned;

    /// <param name="bounded">A normal form over the bounds alone.</param>
    public Region(ClaimSpace space, NormalForm bounded, ImmutableDictionary<Symbol, Expr> pins)
    {
        Space = space;
        Bounded = bounded;
        Pins = pins;
        _pinned = new Substitution(pins);
        Cases = [this];
    }

    public ClaimSpace Space { get; }

    /// <summary>The normal form under the bounds alone, which is shared and so has most of its work done.</summary>
    public NormalForm Bounded { get; }

    /// <summary>No value holds a pinned symbol.</summary>
    public ImmutableDictionary<Symbol, Expr> Pins { get; }

    /// <summary>What holds besides the bounds, over the symbols that are not pinned.</summary>
    public ImmutableArray<Expr> Facts { get; private init; } = [];

    /// <summary>Regions without alternatives, whose union this is. None, where it is shown to be empty.</summary>
    public ImmutableArray<Region> Cases { get; private init; }

    public bool IsEmpty => Cases.IsEmpty;

    /// <summary>F and V, where each point must be checked for the sign conditions of the threshold theorem.</summary>
    public Linearization? Theorem { get; init; }

    public Domain Domain => Algebra.Domain;

    public NormalForm Algebra =>
        field ??= Facts.IsEmpty
            ? Bounded
            : new(Pool, Facts.Aggregate(Bounded.Domain, (domain, fact) => domain.AssumeCondition(fact)));

    private ExprPool Pool => Space.Pool;

    /// <summary>Puts in the values of the pinned symbols.</summary>
    public Expr Apply(Expr expression) => Pins.IsEmpty ? expression : _pinned.Apply(expression);

    /// <summary>The part of this region where a condition holds too.</summary>
    public Region And(Expr condition)
    {
        if (condition.IsOne)
            return this;
        if (_narrowed.TryGetValue(condition, out Region? known))
            return known;
        List<Region> cases =
        [
            .. from region in Cases
            from parts in Conditions.Alternatives(Plain(region.Apply(condition)))
            let narrowed = parts
                .OrderBy(part => part is not Call { Function: Builtin.Equal })
                .Aggregate(region, (rest, part) => rest.Assume(part))
            where !narrowed.IsEmpty
            select narrowed,
        ];
        Region result = cases is [var only] ? only : Derive(Pins, Facts.Add(Apply(condition)), [.. cases]);
        result._given.Add(condition);
        return _narrowed[condition] = result;
    }

    /// <summary>Whether a condition is proved in every case.</summary>
    public bool Shows(Expr condition) =>
        _given.Contains(condition) || Cases.All(region => region.ShowsPlain(Plain(region.Apply(condition))));

    /// <summary>For a region without alternatives: gives a symbol a value, which must then lie within the symbol's bounds.</summary>
    public Region Solve(Symbol symbol, Expr value) =>
        value
            .Inside(Bounded.Domain.BoundsOf(symbol))
            .Aggregate(Pin(symbol, value), (region, fact) => region.Assume(fact));

    /// <summary>For a region without alternatives: gives a symbol a value, whatever its bounds.</summary>
    public Region Pin(Symbol symbol, Expr value)
    {
        if (IsEmpty)
            return this;
        var put = new Substitution(node =>
            node == symbol ? value
            : node.MayHold(symbol) ? null
            : node
        );
        Region pinned = Derive(
            Pins.ToImmutableDictionary(pin => pin.Key, pin => put.Apply(pin.Value)).Add(symbol, value),
            [.. Facts.Where(fact => put.Apply(fact) == fact)]
        );
        return Facts.Where(fact => put.Apply(fact) != fact).Aggregate(pinned, (region, fact) => region.Assume(fact));
    }

    /// <summary>The same region without any point.</summary>
    public Region Emptied() => Derive(Pins, Facts, []);

    private Expr Plain(Expr condition) =>
        Pool.Budget.Try(4 * AllowanceForOne, () => Conditions.Plain(condition, Bounded)) ?? condition;

    private bool ShowsPlain(Expr condition) =>
        condition switch
        {
            Call { Function: Builtin.And } all => all.Arguments.All(ShowsPlain),
            Call { Function: Builtin.Or } any => any.Arguments.Any(ShowsPlain)
                || And(any.Arguments[0].Negated()).Shows(Pool.Call(Builtin.Or, any.Arguments.Skip(1))),
            Call { Function: Builtin.Equal } equality => Facts.Contains(condition) || Algebra.IsZero(equality.Gap()),
            _ => Facts.Contains(condition) || Algebra.Decide(condition) is true,
        };

    private Region Assume(Expr condition)
    {
        Expr fact = Apply(condition);
        if (IsEmpty || Facts.Contains(fact))
            return this;
        if (
            fact is Call { Function: Builtin.Equal } equality
            && Pool.Budget.Try(10 * AllowanceForOne, () => Equate(equality.Gap())) is { } solved
        )
            return solved;
        return (fact.IsUndefined ? false : Pool.Budget.Try(AllowanceForOne, () => Bounded.Decide(fact))) switch
        {
            true => this,
            false => Emptied(),
            null => Derive(Pins, Facts.Add(fact)),
        };
    }

    private Region? Equate(Expr zero)
    {
        // A stand-in follows the parameters, so none of them can be made to follow it.
        if (zero.DependsOn(Space.IsStandIn) || LinearEquation.Of(zero, this) is not { } equation)
            return null;
        if (equation.IsSettled)
            return equation.Polynomial.IsZero ? this : Emptied();
        IEnumerable<Symbol> unknowns = equation
            .Unknowns.OrderBy(Space.IsParameter)
            .ThenBy(symbol => Bounded.Domain.BoundsOf(symbol).Upper is not null);
        var solutions = unknowns
            .Select(symbol => (Symbol: symbol, Value: equation.SolveFor(symbol)))
            .Where(each => each.Value is not null)
            .ToList();
        return solutions
            .OrderBy(each => Bounded.SignOf(each.Value!) != Sign.Positive)
            .Select(each => Solve(each.Symbol, each.Value!))
            .FirstOrDefault();
    }

    private Region Derive(ImmutableDictionary<Symbol, Expr> pins, ImmutableArray<Expr> facts) =>
        new(Space, Bounded, pins) { Facts = facts, Theorem = Theorem };

    private Region Derive(
        ImmutableDictionary<Symbol, Expr> pins,
        ImmutableArray<Expr> facts,
        ImmutableArray<Region> cases
    ) =>
        new(Space, Bounded, pins)
        {
            Facts = facts,
            Theorem = Theorem,
            Cases = cases,
        };
}
