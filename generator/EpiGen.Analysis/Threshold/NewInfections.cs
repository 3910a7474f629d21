using EpiGen.Systems;

namespace EpiGen.Analysis.Threshold;

/// <summary>Splits each infected equation into new infections and transfers, by the rule of the language.</summary>
internal sealed class NewInfections(FrozenSystem system, ImmutableArray<State> infected)
{
    private readonly ExprPool _pool = system.Pool;
    private readonly TermExpander _expander = new(system) { PoolsOf = new HashSet<State>(infected).Contains };

    public ImmutableArray<(Expr NewInfections, Expr Transfers)> Split()
    {
        if (system.Unfrozen.MarksNewInfections)
            return [.. infected.Select(state => (state.NewInfections!, state.NewInfections! - state.Rate))];

        List<ILookup<int, Expr>> factorsBySign =
        [
            .. infected.Select(state =>
                _expander
                    .Expand(system.Rates[state.Index])
                    .ToLookup(term => system.SignAtFileValues(term.Coefficient), term => term.Factor)
            ),
        ];
        HashSet<Expr> lost = [.. factorsBySign.SelectMany(factors => factors[-1])];
        return
        [
            .. infected.Select(
                (state, i) =>
                {
                    HashSet<Expr> isNew =
                    [
                        .. factorsBySign[i]
                            [1]
                            .Where(factor => !factor.IsOne && !system.IsState(factor) && !lost.Contains(factor)),
                    ];
                    List<Expr> gained = [],
                        others = [];
                    Sort(system.Written[state.Index], isNew, gained, others);
                    return (_pool.Sum(gained), _pool.Sum(others.Select(term => -term)));
                }
            ),
        ];
    }

    /// <summary>Opens a term as written only as far as it mixes both kinds, so that λS stays λS.</summary>
    private void Sort(Expr written, HashSet<Expr> isNew, List<Expr> gained, List<Expr> others)
    {
        ImmutableArray<CollectedTerm> terms = _expander.Expand(system.Freeze(written));
        int count = terms.Count(term => isNew.Contains(term.Factor));
        if (count == 0 || count == terms.Length)
        {
            (count == 0 ? others : gained).Add(written);
        }
        else if (written is Sum && terms.Length > 1)
        {
            foreach (Expr term in written.Operands)
                Sort(term, isNew, gained, others);
        }
        else if (
            written
                .AsFactors()
                .Factors.FirstOrDefault(factor =>
                    factor is Sum && _expander.SumToOpen([system.Freeze(factor)]) is not null
                ) is
            { } sum
        )
        {
            foreach (Expr term in sum.Operands)
                Sort(written / sum * term, isNew, gained, others);
        }
        else
        {
            foreach (CollectedTerm term in terms)
                (isNew.Contains(term.Factor) ? gained : others).Add(term.Value);
        }
    }
}
