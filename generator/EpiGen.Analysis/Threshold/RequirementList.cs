using EpiGen.Systems;

namespace EpiGen.Analysis.Threshold;

/// <summary>
/// Gathers what the formulas need of the parameters, leaving out what is proved from the ranges and the earlier
/// requirements.
/// </summary>
internal sealed class RequirementList(FrozenSystem system)
{
    private const int MostListed = 16;
    private const int LongestListed = 300;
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

    public void AddEquality(Expr left, Expr right, Prose purpose) =>
        Add(new Requirement(system.Pool.Call(Builtin.Equal, left, right), purpose) { IsEquality = true });

    /// <summary>Marks what has been gathered so far as needed by the disease-free state.</summary>
    public void CloseDiseaseFree()
    {
        for (int i = 0; i < _items.Count; i++)
            _items[i] = _items[i] with { IsForDiseaseFree = true };
    }

    public void AssumePositive(Symbol unknown) =>
        Algebra = new NormalForm(system.Pool, Algebra.Domain.With(unknown, Bounds.Positive));

    public bool Proves(Expr expression, Sign sign) =>
        system.Pool.Budget.Try(AllowanceForOne, () => Algebra.SignOf(expression).Implies(sign));

    /// <summary>Proves or requires a sign that the file's values have. False where it can do neither.</summary>
    public bool Ensure(Expr expression, bool strict, Prose purpose)
    {
        Sign sign = strict ? Sign.Positive : Sign.Nonnegative;
        if (Proves(expression, sign))
            return true;
        if (_items.Count >= MostListed || expression.Length > LongestListed)
            return false;
        if (!system.AtFileValues.SignOf(expression).Implies(sign))
            return false;

        Expr core = system.Pool.Budget.Try(AllowanceForOne, () => WithoutFactorsOfKnownSign(expression)) ?? expression;
        (Expr larger, Expr smaller) = GainsAndLosses(core);
        Builtin relation = strict ? Builtin.Less : Builtin.LessOrEqual;
        Add(new Requirement(system.Pool.Call(relation, smaller, larger), purpose));
        return true;
    }

    /// <summary>
    /// The sum of the positive terms, and that of the negative ones without their sign: the two sides of a condition.
    /// </summary>
    public static (Expr Gains, Expr Losses) GainsAndLosses(Expr expression)
    {
        ILookup<bool, Expr> isLoss = expression.AsTerms().ToLookup(term => term.AsFactors().Coefficient.Sign < 0);
        Expr losses = expression.Pool.Sum(isLoss[true].Select(term => -term));
        Expr gains = expression.Pool.Sum(isLoss[false]);
        return (gains, losses);
    }

    private Expr WithoutFactorsOfKnownSign(Expr expression)
    {
        if (Algebra.Of(expression) is not { } fraction)
            return expression;
        int sign = fraction.Coefficient.Sign;
        List<Factor> kept = [];
        foreach (Factor factor in fraction.Factors)
        {
            Sign known = Algebra.SignOf(factor.Base).Pow(factor.Exponent);
            if (known == Sign.Negative)
                sign = -sign;
            else if (known != Sign.Positive)
                kept.Add(factor);
        }

        return Algebra.ToExpr(Fraction.Of(system.Pool, sign, kept));
    }
}
