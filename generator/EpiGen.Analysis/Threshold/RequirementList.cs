using EpiGen.Systems;

namespace EpiGen.Analysis.Threshold;

/// <summary>Gathers what the formulas need of the parameters, leaving out what is proved from the ranges and the earlier requirements.</summary>
internal sealed class RequirementList(FrozenSystem system)
{
    private const int MostListed = 16,
        LongestListed = 300;
    private const long AllowanceForOne = 100_000;
    private readonly List<Requirement> _items = [];

    public ImmutableArray<Requirement> Items => [.. _items];

    /// <summary>The normal form under the requirements so far.</summary>
    public NormalForm Algebra { get; private set; } = system.Algebra;

    public void Add(Requirement requirement)
    {
        if (_items.Exists(item => item.Condition == requirement.Condition))
            return;
        _items.Add(requirement);
        Algebra = new NormalForm(system.Pool, requirement.Restrict(Algebra.Domain));
    }

    /// <summary>Marks what has been gathered so far as needed by the disease-free state.</summary>
    public void CloseDiseaseFree()
    {
        for (int i = 0; i < _items.Count; i++)
            _items[i] = _items[i] with { IsForDiseaseFree = true };
    }

    public void Bound(Symbol unknown) =>
        Algebra = new NormalForm(system.Pool, Algebra.Domain.With(unknown, Bounds.Positive));

    public bool Proves(Expr expression, Sign sign) =>
        system.Pool.Budget.Try(AllowanceForOne, () => Algebra.SignOf(expression).Implies(sign));

    /// <summary>Proves or requires a sign that the file's values have. False where it can do neither.</summary>
    public bool Ensure(Expr expression, bool strict, Prose purpose)
    {
        if (Proves(expression, strict ? Sign.Positive : Sign.Nonnegative))
            return true;
        if (
            _items.Count >= MostListed
            || expression.Length > LongestListed
            || !system.AtFileValues.SignOf(expression).Implies(strict ? Sign.Positive : Sign.Nonnegative)
        )
        {
            return false;
        }

        Expr core = system.Pool.Budget.Try(AllowanceForOne, () => WithoutPositiveFactors(expression)) ?? expression;
        (Expr larger, Expr smaller) = GainsAndLosses(core);
        Add(new(system.Pool.Call(strict ? Builtin.Less : Builtin.LessOrEqual, smaller, larger), purpose));
        return true;
    }

    /// <summary>The sum of the positive terms, and that of the negative ones without their sign: the two sides of a condition.</summary>
    public static (Expr Gains, Expr Losses) GainsAndLosses(Expr expression)
    {
        ILookup<bool, Expr> isLoss = expression.AsTerms().ToLookup(term => term.AsFactors().Coefficient.Sign < 0);
        Expr losses = expression.Pool.Sum(isLoss[true].Select(term => -term));
        return (expression.Pool.Sum(isLoss[false]), losses);
    }

    private Expr WithoutPositiveFactors(Expr expression)
    {
        if (Algebra.Of(expression) is not { } fraction)
            return expression;
        int sign = fraction.Coefficient.Sign;
        List<Factor> kept = [];
        foreach (Factor factor in fraction.Factors)
        {
            Sign known = Algebra.SignOf(factor.Base).Pow(factor.Exponent);
            sign *= known == Sign.Negative ? -1 : 1;
            if (known is not (Sign.Positive or Sign.Negative))
                kept.Add(factor);
        }

        return Algebra.ToExpr(Fraction.Of(system.Pool, sign, kept));
    }
}
