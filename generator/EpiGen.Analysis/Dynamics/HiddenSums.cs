using EpiGen.Systems;

namespace EpiGen.Analysis.Dynamics;

/// <summary>
/// Carries sums of parameters as single symbols, which keeps polynomials small and results in the modeller's terms.
/// </summary>
internal sealed class HiddenSums(FrozenSystem system)
{
    private readonly Dictionary<Symbol, Expr> _sums = [];

    public Expr Hide(Expr expression) => new Substitution(NameOf).Apply(expression);

    /// <summary>Puts the sums back.</summary>
    public Substitution Revealer() => new(_sums);

    /// <summary>The domain, with each symbol given the sign of its sum.</summary>
    public Domain Extend(Domain domain)
    {
        foreach ((Symbol name, Expr sum) in _sums)
            domain = domain.With(name, Bounds.Of(system.Algebra.SignOf(sum)));
        return domain;
    }

    private Expr? NameOf(Expr node)
    {
        if (node is not Sum sum || node.DependsOn(system.IsState))
            return null;
        Expr positive = sum.IsNegated ? sum.Opposite : sum;
        Symbol name = _sums.FirstOrDefault(pair => pair.Value == positive).Key ?? system.Pool.Symbol("sum");
        _sums[name] = positive;
        Expr signed = sum.IsNegated ? -name : name;
        return signed;
    }
}
