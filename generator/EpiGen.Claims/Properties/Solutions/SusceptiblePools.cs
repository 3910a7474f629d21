namespace EpiGen.Claims;

/// <summary>The factors of the rates that stand for those who can still be infected, as N − I does.</summary>
internal static class SusceptiblePools
{
    /// <summary>Those that are not positive at all positive states anyway.</summary>
    public static List<Expr> Of(FrozenSystem system, SignOracle signs)
    {
        var expander = new TermExpander(system) { PoolsOf = _ => true };
        IEnumerable<CollectedTerm> terms = system.Rates.SelectMany(rate => expander.Expand(rate));
        IEnumerable<Expr> sums = terms.SelectMany(term => term.Factor.AsFactors().Factors).OfType<Sum>();
        return [.. sums.Distinct().Where(sum => !signs.Shows(sum, Sign.Nonnegative))];
    }
}
