using EpiGen.Systems;

namespace EpiGen.Analysis.Dynamics;

/// <summary>Pairs what one equation gains with what another loses, in the file's own terms.</summary>
/// <param name="rates">The right sides, by state.</param>
internal sealed class ArrowFinder(FrozenSystem system, IReadOnlyList<Expr> rates)
{
    private const long AllowanceForReading = 400_000;
    private const long SimplifyAllowance = 20_000;
    private const int Gain = 1;
    private const int Loss = -1;

    private readonly ExprPool _pool = system.Pool;
    private readonly TermExpander _monomials = new(system) { SplitsParameters = true };
    private readonly TermExpander _written = new(system) { PoolsOf = _ => true };

    public IReadOnlyList<Expr> Rates => rates;

    /// <summary>Reads the equations with as many of the file's names as hide no transfer.</summary>
    public static ArrowFinder For(FrozenSystem system)
    {
        var best = new ArrowFinder(system, system.Written);
        List<Arrow> arrows = best.Transfers();
        foreach (IReadOnlyList<Expr> reading in NamedTerms.Readings(system))
        {
            if (!arrows.Exists(IsUnmatched))
                break;
            var finder = new ArrowFinder(system, reading);
            List<Arrow>? others = system.Pool.Budget.Try(AllowanceForReading, finder.Transfers);
            if (others is not null && MovesIn(others).IsProperSupersetOf(MovesIn(arrows)))
            {
                best = finder;
                arrows = others;
            }
        }

        return best;
    }

    /// <summary>The counters that only count: no conserved total holds them, as it may hold the dead.</summary>
    public static HashSet<State> TalliesOf(FrozenSystem system) =>
        [.. system.Counters.Except(system.ConservedTotals.SelectMany(total => total.States))];

    /// <summary>Whether a product is another one times something, as pγ is a share of γ.</summary>
    public static bool IsShareOf(Expr part, Expr whole) =>
        whole.AsFactors().Factors.All(part.AsFactors().Factors.Contains);

    /// <summary>Whether it holds neither a state nor a definition that varies with one.</summary>
    public static bool IsOverParameters(Expr expression) => !expression.DependsOn(symbol => symbol.Rank > 0);

    /// <summary>Every flow, with what is left of each state's losses as its outflow from the model.</summary>
    public List<Arrow> Find()
    {
        List<Arrow> arrows = Transfers();
        HashSet<State> tallies = TalliesOf(system);
        foreach (State state in system.States)
        {
            List<Arrow> leaving = arrows.FindAll(arrow => arrow.From == state && arrow.IsTransfer);

            // A counter of cases takes nobody out of a state that already passes the same flow on.
            foreach (Arrow tally in leaving.FindAll(arrow => tallies.Contains(arrow.To!)))
            {
                if (!HasNegativeTerm(LossBesides(state, leaving)))
                    break;
                leaving.Remove(tally);
                arrows[arrows.IndexOf(tally)] = tally with { IsTransfer = false };
            }

            Expr outflow = LossBesides(state, leaving);
            if (!outflow.IsZero)
                arrows.Add(new(state, null, outflow));
        }

        return arrows;
    }

    /// <summary>The inflows of every state, one for each pair of ends.</summary>
    public List<Arrow> Transfers()
    {
        List<(State State, CollectedTerm Term)> losses = [];
        foreach (State state in system.States)
            losses.AddRange(TermsOf(state, Loss).Select(term => (state, term)));
        var lossesByFactor = losses.ToLookup(loss => loss.Term.Factor);

        List<Arrow> arrows = [];
        foreach (State state in system.States)
        {
            foreach (CollectedTerm gain in TermsOf(state, Gain))
                arrows.Add(ArrowInto(state, gain, lossesByFactor[gain.Factor]));
        }

        var byEnds = arrows.GroupBy(arrow => arrow with { Rate = _pool.Zero }, arrow => arrow.Rate);
        return [.. byEnds.Select(alike => alike.Key with { Rate = _pool.Sum(alike) })];
    }

    /// <summary>Whether an inflow varies with the states, and no state loses it.</summary>
    private static bool IsUnmatched(Arrow arrow) =>
        !arrow.IsTransfer || (arrow.From is null && !IsOverParameters(arrow.Rate));

    private static HashSet<(State? From, State? To)> MovesIn(List<Arrow> arrows) =>
        [
            .. arrows
                .Where(arrow => arrow is { IsTransfer: true, From: not null })
                .Select(arrow => (arrow.From, arrow.To)),
        ];

    /// <param name="losses">What the equations lose with the same factor as the gain.</param>
    private Arrow ArrowInto(State state, CollectedTerm gain, IEnumerable<(State State, CollectedTerm Term)> losses)
    {
        IEnumerable<IGrouping<State, Expr>> sources = losses
            .Where(loss => loss.State != state)
            .GroupBy(loss => loss.State, loss => loss.Term.Coefficient)
            .OrderByDescending(source => gain.Factor.DependsOn(source.Key.Symbol));
        foreach (IGrouping<State, Expr> source in sources)
        {
            if (Covers(-_pool.Sum(source), gain.Coefficient))
                return new(source.Key, state, gain.Value);
        }

        // Nobody loses it. Either another state drives it, or it comes from outside.
        if (system.StateOf(gain.Factor) is { } driver && driver != state)
            return new(driver, state, gain.Value, IsTransfer: false);
        return new(null, state, gain.Value);
    }

    private Expr LossBesides(State state, List<Arrow> leaving)
    {
        IEnumerable<Expr> losses = TermsOf(state, Loss).Select(term => -term.Value);
        IEnumerable<Expr> passedOn = leaving.Select(arrow => -arrow.Rate);
        return system.Algebra.Simplify(_pool.Sum(losses.Concat(passedOn)), SimplifyAllowance);
    }

    private bool HasNegativeTerm(Expr sum) =>
        _monomials.Expand(sum).Any(term => term.Coefficient is Number { Value.Sign: < 0 });

    /// <summary>Definitions count as coefficients here, so that (λ + μ)S is two flows.</summary>
    private IEnumerable<CollectedTerm> TermsOf(State state, int sign)
    {
        foreach (CollectedTerm term in _written.Expand(rates[state.Index]))
        {
            ImmutableArray<Expr> parts = _pool.Sum(term.Coefficient).AsTerms();
            bool isOneFlow = term.Factor != state.Symbol && !term.Factor.IsOne && IsOverParameters(term.Coefficient);
            if (isOneFlow)
            {
                if (system.SignAtFileValues(term.Coefficient) == sign)
                    yield return term;
                continue;
            }

            foreach (Expr part in parts.Where(part => part.AsFactors().Coefficient.Sign == sign))
                yield return new CollectedTerm(term.Factor, part);
        }
    }

    /// <summary>More than was lost is a yield, as of virions from a cell that bursts.</summary>
    private bool Covers(Expr loss, Expr gain)
    {
        if (system.AtFileValues.SignOf(loss - gain) == Sign.Negative)
            return false;
        return _monomials.Expand(gain).All(part => IsTakenFrom(loss, part.Factor));
    }

    private bool IsTakenFrom(Expr loss, Expr part) =>
        _monomials
            .Expand(loss)
            .Any(whole => whole.Factor.IsOne ? IsOverParameters(part) : IsShareOf(part, whole.Factor));
}
