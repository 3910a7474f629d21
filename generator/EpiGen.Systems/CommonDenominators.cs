namespace EpiGen.Systems;

/// <summary>
/// Takes out of a fraction the multiples of its denominator, so that an equation over a common denominator has the terms of the usual one:
/// ((β − γ)SI − γI²)/(S + I) becomes βSI/(S + I) − γI.
/// </summary>
internal sealed class CommonDenominators(FrozenSystem system)
{
    private const int MostTerms = 200;
    private const long AllowanceForCoefficient = 5_000;

    /// <summary>The rate with fewer or simpler terms; null where it has none.</summary>
    public Expr? Cancel(Expr rate)
    {
        if (
            !rate.Nodes().Exists(node => DenominatorOf(node) is not null)
            || system.Terms.Expand(rate) is not { Length: <= MostTerms } original
        )
            return null;
        List<CollectedTerm> terms = [.. original];
        bool hasChanged = false;
        for (
            ;
            Divisions(terms).OrderBy(SizeOf).FirstOrDefault() is { } best && SizeOf(best).CompareTo(SizeOf(terms)) < 0;
            hasChanged = true
        )
            terms = best;
        return hasChanged ? system.Pool.Sum(terms.Select(term => term.Value)) : null;
    }

    private static (int Count, double Cost) SizeOf(List<CollectedTerm> terms) =>
        (terms.Count, terms.Sum(term => ReadingCost.Of(term.Coefficient)));

    private Sum? DenominatorOf(Expr factor) =>
        factor is Power { Base: Sum sum, Exponent: Number { Value: { IsInteger: true, Sign: < 0 } } }
        && sum.DependsOn(system.IsState)
            ? sum
            : null;

    /// <summary>Each way to cancel one term by a multiple of its denominator that brings in no new fraction.</summary>
    private IEnumerable<List<CollectedTerm>> Divisions(List<CollectedTerm> terms)
    {
        HashSet<Expr> present = [.. terms.Select(term => term.Factor)];
        return from term in terms
            from denominator in term.Factor.AsFactors().Factors.Select(DenominatorOf).OfType<Sum>()
            let parts = system.Terms.Expand(denominator)
            from part in parts
            let share = term.Factor / part.Factor
            where parts.Length <= terms.Count && parts.All(other => present.Contains(share * other.Factor))
            let scale = Simplify(term.Coefficient / part.Coefficient)
            select Add(
                terms,
                [
                    new(share * denominator, scale),
                    .. parts.Select(other => new CollectedTerm(share * other.Factor, -scale * other.Coefficient)),
                ]
            );
    }

    private List<CollectedTerm> Add(List<CollectedTerm> terms, IEnumerable<CollectedTerm> more) =>
        [
            .. terms
                .Concat(more)
                .GroupBy(term => term.Factor, term => term.Coefficient)
                .Select(like => new CollectedTerm(
                    like.Key,
                    like.Count() == 1 ? like.First() : Simplify(system.Pool.Sum(like))
                ))
                .Where(term => !term.Coefficient.IsZero),
        ];

    private Expr Simplify(Expr coefficient) => system.Algebra.Simplify(coefficient, AllowanceForCoefficient);
}
