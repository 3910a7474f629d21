namespace EpiGen.Systems;

/// <summary>
/// Takes out of a fraction the multiples of its denominator, so that an equation over a common denominator has the
/// terms of the usual one: ((β − γ)SI − γI²)/(S + I) becomes βSI/(S + I) − γI.
/// </summary>
internal sealed class CommonDenominators(FrozenSystem system)
{
    private const int MostTerms = 200;
    private const long AllowanceForCoefficient = 5_000;

    /// <summary>The rate with fewer or simpler terms; null where it has none.</summary>
    public Expr? Cancel(Expr rate)
    {
        if (!rate.Nodes().Exists(node => DenominatorOf(node) is not null))
            return null;

        List<CollectedTerm> original = [.. system.Terms.Expand(rate)];
        if (original.Count > MostTerms)
            return null;

        List<CollectedTerm> smallest = DivideWhileItShrinks(original);
        return smallest == original ? null : system.Pool.Sum(smallest.Select(term => term.Value));
    }

    private List<CollectedTerm> DivideWhileItShrinks(List<CollectedTerm> terms)
    {
        while (true)
        {
            List<CollectedTerm>? best = Divisions(terms).OrderBy(SizeOf).FirstOrDefault();
            if (best is null || SizeOf(best).CompareTo(SizeOf(terms)) >= 0)
                return terms;
            terms = best;
        }
    }

    private static (int Count, double Cost) SizeOf(List<CollectedTerm> terms) =>
        (terms.Count, terms.Sum(term => ReadingCost.Of(term.Coefficient)));

    /// <summary>The sum of states that a factor divides by, if it does.</summary>
    private Sum? DenominatorOf(Expr factor)
    {
        if (factor is not Power { Base: Sum sum, Exponent: Number exponent })
            return null;
        bool divides = exponent.Value is { IsInteger: true, Sign: < 0 };
        return divides && sum.DependsOn(system.IsState) ? sum : null;
    }

    /// <summary>Each way to cancel one term by a multiple of its denominator that brings in no new fraction.</summary>
    private IEnumerable<List<CollectedTerm>> Divisions(List<CollectedTerm> terms)
    {
        HashSet<Expr> present = [.. terms.Select(term => term.Factor)];
        foreach (CollectedTerm term in terms)
        {
            foreach (Sum denominator in term.Factor.AsFactors().Factors.Select(DenominatorOf).OfType<Sum>())
            {
                ImmutableArray<CollectedTerm> parts = system.Terms.Expand(denominator);
                foreach (CollectedTerm part in parts)
                {
                    Expr share = term.Factor / part.Factor;
                    if (parts.Length > terms.Count || !parts.All(other => present.Contains(share * other.Factor)))
                        continue;

                    // The multiple is added whole and taken away part by part, which leaves the rate as it is.
                    Expr scale = Simplify(term.Coefficient / part.Coefficient);
                    var whole = new CollectedTerm(share * denominator, scale);
                    var takenAway = parts.Select(other => new CollectedTerm(
                        share * other.Factor,
                        -scale * other.Coefficient
                    ));
                    yield return Collect([.. terms, whole, .. takenAway]);
                }
            }
        }
    }

    private List<CollectedTerm> Collect(List<CollectedTerm> terms)
    {
        List<CollectedTerm> collected = [];
        foreach (IGrouping<Expr, Expr> like in terms.GroupBy(term => term.Factor, term => term.Coefficient))
        {
            Expr coefficient = like.Count() == 1 ? like.First() : Simplify(system.Pool.Sum(like));
            if (!coefficient.IsZero)
                collected.Add(new CollectedTerm(like.Key, coefficient));
        }

        return collected;
    }

    private Expr Simplify(Expr coefficient) => system.Algebra.Simplify(coefficient, AllowanceForCoefficient);
}
