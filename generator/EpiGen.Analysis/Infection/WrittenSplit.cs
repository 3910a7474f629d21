using EpiGen.Systems;

namespace EpiGen.Analysis.Infection;

/// <summary>Finds the new infections of one equation among its written terms, so that λS stays λS.</summary>
/// <param name="infections">The new infections, multiplied out.</param>
internal sealed class WrittenSplit(FrozenSystem system, State state, Expr infections)
{
    private readonly ExprPool _pool = system.Pool;
    private readonly TermExpander _monomials = new(system) { SplitsParameters = true };
    private readonly Dictionary<Expr, Expr> _new = CoefficientsOf(system, infections);
    private readonly Dictionary<Expr, Expr> _other = CoefficientsOf(system, system.Rates[state.Index] - infections);

    public (Expr NewInfections, Expr Transfers) Write()
    {
        ILookup<bool, Expr> byIsNew = Sort(system.Written[state.Index]).ToLookup(part => part.IsNew, part => part.Term);
        Expr written = _pool.Sum(byIsNew[true]);
        if (system.Terms.Expand(system.Freeze(written) - infections).IsEmpty)
            return (written, _pool.Sum(byIsNew[false].Select(term => -term)));

        // Bare numbers on one factor merge, so no written term is the new infection.
        return (infections, _pool.Sum(_other.Select(term => -term.Value * term.Key)));
    }

    private static Dictionary<Expr, Expr> CoefficientsOf(FrozenSystem system, Expr rate) =>
        system.Terms.Expand(rate).ToDictionary(term => term.Factor, term => term.Coefficient);

    /// <summary>Opens a term as written only as far as it mixes both kinds.</summary>
    private List<(Expr Term, bool IsNew)> Sort(Expr written)
    {
        List<(Expr Term, bool IsNew)> parts = [.. system.Terms.Expand(system.Freeze(written)).SelectMany(Sort)];
        int newCount = parts.Count(part => part.IsNew);
        if (newCount == 0 || newCount == parts.Count)
            return [(written, newCount > 0)];
        if (written is Sum)
            return [.. written.Operands.SelectMany(Sort)];

        Expr? bracket = written.AsFactors().Factors.Where(CanOpen).OrderBy(IsOverParameters).FirstOrDefault();
        if (bracket is not null)
            return [.. bracket.Operands.SelectMany(term => Sort(written / bracket * term))];
        return parts;
    }

    private IEnumerable<(Expr Term, bool IsNew)> Sort(CollectedTerm term)
    {
        if (!_new.TryGetValue(term.Factor, out Expr? coefficient))
            return [(term.Value, false)];
        if (!_other.ContainsKey(term.Factor))
            return [(term.Value, true)];

        HashSet<Expr> rates = [.. _monomials.Expand(coefficient).Select(monomial => monomial.Factor)];
        ImmutableArray<CollectedTerm> monomials = _monomials.Expand(term.Coefficient);
        return monomials.Select(monomial => (monomial.Value * term.Factor, rates.Contains(monomial.Factor)));
    }

    private bool CanOpen(Expr factor) =>
        factor is Sum && (IsOverParameters(factor) || system.Terms.SumToOpen([system.Freeze(factor)]) is not null);

    private bool IsOverParameters(Expr bracket) => !system.HoldsState(system.Freeze(bracket));
}
