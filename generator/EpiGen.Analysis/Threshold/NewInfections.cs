using EpiGen.Systems;

namespace EpiGen.Analysis.Threshold;

/// <summary>Splits each infected equation into new infections and transfers, by the rule of the language.</summary>
/// <remarks>
/// Without marks, a gain is a new infection unless it is constant, in proportion to one state, or a flow that some
/// infected state loses.
/// </remarks>
internal sealed class NewInfections(FrozenSystem system, ImmutableArray<State> infected)
{
    private readonly ExprPool _pool = system.Pool;
    private readonly TermExpander _expander = new(system) { PoolsOf = new HashSet<State>(infected).Contains };

    public ImmutableArray<(Expr NewInfections, Expr Transfers)> Split()
    {
        if (system.Unfrozen.MarksNewInfections)
            return [.. infected.Select(state => (state.NewInfections!, state.NewInfections! - state.Rate))];

        Dictionary<State, ILookup<int, Expr>> factorsBySign = infected.ToDictionary(state => state, FactorsBySign);
        HashSet<Expr> lost = [.. factorsBySign.Values.SelectMany(factors => factors[-1])];
        var split = ImmutableArray.CreateBuilder<(Expr NewInfections, Expr Transfers)>();
        foreach (State state in infected)
        {
            IEnumerable<Expr> gained = factorsBySign[state][1];
            HashSet<Expr> newFactors = [.. gained.Where(factor => IsContact(factor, system) && !lost.Contains(factor))];
            split.Add(Split(system.Written[state.Index], newFactors));
        }

        return split.ToImmutable();
    }

    /// <summary>Whether the factor of a term is neither constant nor a single state.</summary>
    public static bool IsContact(Expr factor, FrozenSystem system) => !factor.IsOne && !system.IsState(factor);

    private ILookup<int, Expr> FactorsBySign(State state)
    {
        ImmutableArray<CollectedTerm> terms = _expander.Expand(system.Rates[state.Index]);
        return terms.ToLookup(term => system.SignAtFileValues(term.Coefficient), term => term.Factor);
    }

    private (Expr NewInfections, Expr Transfers) Split(Expr rate, HashSet<Expr> newFactors)
    {
        ILookup<bool, Expr> byIsNew = Sort(rate, newFactors).ToLookup(part => part.IsNew, part => part.Term);
        Expr newInfections = _pool.Sum(byIsNew[true]);
        Expr transfers = _pool.Sum(byIsNew[false].Select(term => -term));
        return (newInfections, transfers);
    }

    /// <summary>Opens a term as written only as far as it mixes both kinds, so that λS stays λS.</summary>
    private List<(Expr Term, bool IsNew)> Sort(Expr written, HashSet<Expr> newFactors)
    {
        ImmutableArray<CollectedTerm> terms = _expander.Expand(system.Freeze(written));
        int newCount = terms.Count(term => newFactors.Contains(term.Factor));
        if (newCount == 0 || newCount == terms.Length)
            return [(written, newCount > 0)];
        if (written is Sum)
            return [.. written.Operands.SelectMany(term => Sort(term, newFactors))];

        Expr? bracket = written.AsFactors().Factors.FirstOrDefault(CanOpen);
        if (bracket is not null)
            return [.. bracket.Operands.SelectMany(term => Sort(written / bracket * term, newFactors))];
        return [.. terms.Select(term => (term.Value, newFactors.Contains(term.Factor)))];
    }

    private bool CanOpen(Expr factor) => factor is Sum && _expander.SumToOpen([system.Freeze(factor)]) is not null;
}
