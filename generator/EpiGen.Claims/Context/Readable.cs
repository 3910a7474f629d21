namespace EpiGen.Claims;

/// <summary>Writes expressions as a reader wants them: short, without nested fractions, and in the file's own names.</summary>
internal sealed class Readable(ModelQuantities quantities)
{
    private const long Allowance = 40_000;

    // A fraction without others inside it may be this many times as long, and is still the easier to read.
    private const int PriceOfNesting = 3;

    private Substitution Names => field ??= NameDefinitions();

    /// <summary>Of two equal expressions, the one that is easier to read.</summary>
    public static Expr Easier(Expr first, Expr second) => CostOf(second) < CostOf(first) ? second : first;

    public Expr Of(Expr expression)
    {
        NormalForm algebra = quantities.Bounded;
        Expr shortest = NormalForm.Shortest(Named(expression), Named(algebra.Simplify(expression, Allowance)));
        if (!HasNestedFraction(shortest))
            return shortest;
        Expr? flat = algebra.Pool.Budget.Try(Allowance, () =>
            algebra.Of(expression) is { } fraction ? algebra.ToExpr(fraction) : null
        );
        return flat is null ? shortest : Easier(shortest, Named(flat));
    }

    /// <summary>Puts the names of definitions back.</summary>
    public Expr Named(Expr expression) => Names.Apply(expression);

    private static long CostOf(Expr expression) =>
        expression.Length * (HasNestedFraction(expression) ? PriceOfNesting : 1);

    private static bool IsDenominator(Expr node) => node is Power { Exponent: Number { Value.Sign: < 0 } };

    private static bool HasNestedFraction(Expr expression) =>
        expression.Nodes().Exists(node => IsDenominator(node) && ((Power)node).Base.Nodes().Exists(IsDenominator));

    private Substitution NameDefinitions()
    {
        DynamicalSystem model = quantities.Checked.System;
        ILookup<Expr, Symbol> names = model.Definitions.ToLookup(
            definition => model.Inline(definition.Value),
            definition => definition.Symbol
        );
        return new Substitution(node => node.Operands.IsEmpty ? null : names[node].FirstOrDefault());
    }
}
