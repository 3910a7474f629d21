using EpiGen.Systems;

namespace EpiGen.Analysis.Dynamics;

/// <summary>Pairs what one equation gains with what another loses, in the file's own terms.</summary>
internal sealed class ArrowFinder(FrozenSystem system)
{
    private readonly ExprPool _pool = system.Pool;
    private readonly TermExpander _monomials = new(system) { SplitsParameters = true };
    private readonly TermExpander _written = new(system) { PoolsOf = _ => true };

    /// <summary>Every flow, with what is left of each state's losses as its outflow from the model.</summary>
    public List<Arrow> Find()
    {
        List<Arrow> flows = Transfers();
        HashSet<State> tallies = [.. system.Counters.Except(system.ConservedTotals.SelectMany(total => total.States))];
        foreach (State state in system.States)
        {
            List<Arrow> leaving = flows.FindAll(flow => flow.From == state && flow.IsTransfer);
            Expr Left(IEnumerable<Arrow> taken) =>
                system.Algebra.Simplify(
                    _pool.Sum(TermsOf(state, -1).Select(term => -term.Value).Concat(taken.Select(f => -f.Rate))),
                    20_000
                );

            // A counter of cases takes nobody out of a state that already passes the same flow on.
            foreach (Arrow tally in leaving.FindAll(flow => tallies.Contains(flow.To!)))
            {
                if (!_monomials.Expand(Left(leaving)).Any(term => term.Coefficient is Number { Value.Sign: < 0 }))
                    break;
                leaving.Remove(tally);
                flows[flows.IndexOf(tally)] = tally with { IsTransfer = false };
            }

            if (Left(leaving) is { IsZero: false } rest)
                flows.Add(new(state, null, rest));
        }

        return flows;
    }

    /// <summary>The inflows of every state, one for each pair of ends.</summary>
    public List<Arrow> Transfers()
    {
        var losses = (
            from state in system.States
            from term in TermsOf(state, -1)
            select (State: state, Term: term)
        ).ToLookup(loss => loss.Term.Factor);
        IEnumerable<Arrow> flows =
            from state in system.States
            from gain in TermsOf(state, 1)
            let source = losses[gain.Factor]
                .Where(loss => loss.State != state)
                .GroupBy(loss => loss.State, loss => loss.Term.Coefficient)
                .OrderByDescending(loss => gain.Factor.DependsOn(loss.Key.Symbol))
                .FirstOrDefault(loss => Covers(-_pool.Sum(loss), gain.Coefficient))
                ?.Key
            let driver = system.StateOf(gain.Factor) is { } other && other != state ? other : null
            select new Arrow(source ?? driver, state, gain.Value, IsTransfer: source is not null || driver is null);
        return
        [
            .. flows
                .GroupBy(flow => flow with { Rate = _pool.Zero }, flow => flow.Rate)
                .Select(alike => alike.Key with { Rate = _pool.Sum(alike) }),
        ];
    }

    /// <summary>Whether a product is another one times something, as pγ is a share of γ.</summary>
    public static bool IsShareOf(Expr part, Expr whole) =>
        whole.AsFactors().Factors.All(part.AsFactors().Factors.Contains);

    /// <summary>Definitions count as coefficients here, so that (λ + μ)S is two flows.</summary>
    private IEnumerable<CollectedTerm> TermsOf(State state, int sign) =>
        from term in _written.Expand(system.Written[state.Index])
        let parts = _pool.Sum(term.Coefficient).AsTerms()
        let isOneFlow = term.Factor != state.Symbol
            && !term.Factor.IsOne
            && !term.Coefficient.DependsOn(symbol => symbol.Rank > 0)
        from part in isOneFlow ? [term.Coefficient] : parts
        where (isOneFlow ? system.SignAtFileValues(part) : part.AsFactors().Coefficient.Sign) == sign
        select term with
        {
            Coefficient = part,
        };

    /// <summary>More than was lost is a yield, as of virions from a cell that bursts.</summary>
    private bool Covers(Expr loss, Expr gain) =>
        system.AtFileValues.SignOf(loss - gain) != Sign.Negative
        && _monomials
            .Expand(gain)
            .All(part =>
                _monomials
                    .Expand(loss)
                    .Any(whole =>
                        whole.Factor.IsOne
                            ? !part.Factor.DependsOn(symbol => symbol.Rank > 0)
                            : IsShareOf(part.Factor, whole.Factor)
                    )
            );
}
