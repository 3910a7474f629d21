using EpiGen.Analysis;
using EpiGen.Analysis.Dynamics;
using EpiGen.Systems;

namespace EpiGen.Claims;

/// <summary>
/// What holds on the ω-limit set of every positive solution of an autonomous model. That set is compact and made of
/// whole bounded solutions, so an argument there may treat each ultimate bound as holding at all times.
/// </summary>
internal sealed class LimitSet
{
    private readonly Scope _scope;
    private readonly DiseaseFreeSystem _diseaseFree;

    private LimitSet(Scope scope)
    {
        _scope = scope;
        _diseaseFree = scope.DiseaseFree;
        Obstacle = Establish();
    }

    /// <summary>
    /// Why the limit set may be empty or touch a singularity, as a clause; null where it is known not to.
    /// </summary>
    public Prose? Obstacle { get; }

    /// <summary>Conserved totals, then head counts, then single states.</summary>
    public List<UltimateBound> UltimateBounds { get; } = [];

    public static LimitSet In(Scope scope)
    {
        if (scope.Wider is { } wider && In(wider) is { Obstacle: null } known)
            return known;
        return scope.Once(nameof(LimitSet), () => new LimitSet(scope));
    }

    /// <summary>
    /// Whether the disease-free state is the only whole solution without disease that the set can hold.
    /// </summary>
    public bool SettlesWithoutDisease()
    {
        List<UltimateBound> attained = AttainedWithoutDisease();
        if (!attained.TrueForAll(HoldsAtDiseaseFreeState))
            return false;

        // The states that those leave free must follow a stable linear system.
        Substitution limits = UltimateBound.Attained(attained);
        List<State> free = _scope.Reduced.Kept.FindAll(state =>
            _diseaseFree.States.Contains(state) && !attained.Exists(bound => bound.Total == state.Symbol)
        );
        List<Expr> rates = free.ConvertAll(state => LimitingRateWithoutDisease(state, limits));
        return AffineSystems.AreStable(rates, free, _scope);
    }

    private Prose? Establish()
    {
        if (!Nonnegativity.Decide(_scope).IsProved)
            return $"the states were not shown to stay nonnegative";

        AddConservedTotals();
        AddBoundsByComparison();
        if (new Boundedness(_scope).FindUnbounded() is { } growing)
            return $"{growing} was not shown to stay bounded";
        if (FindReachableSingularity() is { } singularity)
            return $"{_scope.Named(singularity.Node)} was not shown to stay smooth";

        new CooperativeComparison(_scope, UltimateBounds).AddBounds();
        return null;
    }

    /// <summary>Without its counters, a conserved total is still bounded by its initial value.</summary>
    private void AddConservedTotals()
    {
        foreach (ConservedTotal total in _scope.Reduced.Totals.Values.Concat(_scope.System.ConservedTotals))
        {
            var active = new ConservedTotal([.. total.Parts.Where(part => _scope.Reduced.Active.Contains(part.State))]);
            if (active.Parts.IsEmpty || UltimateBounds.Exists(known => known.Total == active.Sum) || !IsPositive(total))
                continue;
            bool isWhole = active.Parts.Length == total.Parts.Length;
            UltimateBounds.Add(new UltimateBound([.. active.States], active.Sum, total.Initial, IsAttained: isWhole));
        }
    }

    private bool IsPositive(ConservedTotal total)
    {
        List<Expr> weightsAndValue = [.. total.Parts.Select(part => part.Weight), total.Initial];
        return weightsAndValue.TrueForAll(each => _scope.Signs.Shows(each, Sign.Positive));
    }

    private void AddBoundsByComparison()
    {
        foreach (List<State> members in Totals.Candidates(_scope))
        {
            if (members.TrueForAll(_scope.Threshold.Infected.Contains))
                continue;
            Expr rate = Totals.RateOf(members, _scope);
            UltimateBound? bound = UltimateBound.ByComparison(members, rate, mayBeEmpty: false, _scope);
            if (bound is not null && !UltimateBounds.Exists(known => known.Total == bound.Total))
                UltimateBounds.Add(bound);
        }
    }

    /// <summary>A part of a rate that may be singular where a bounded solution ends up; null where none is.</summary>
    private Singularity? FindReachableSingularity()
    {
        List<Singularity> singularities = Singularity.In(_scope.Reduced.Active.Select(_scope.RateOf), _scope.System);
        if (singularities.Count == 0)
            return null;

        // Single states may be zero on the limit set, but a denominator such as N is safe if some total is not.
        List<SignOracle> oracles = [_scope.ClosedSigns];
        foreach (Expr total in PersistentTotals().Distinct())
            oracles.Add(_scope.ClosedSigns.With(domain => domain.Assume(total)));
        return singularities.Find(singularity => !IsHarmless(singularity, oracles));
    }

    private static bool IsHarmless(Singularity singularity, List<SignOracle> oracles) =>
        singularity.Kind switch
        {
            SingularityKind.Jump => false,
            SingularityKind.Corner => true,
            SingularityKind.BranchPoint or SingularityKind.Pole => oracles.Exists(signs =>
                signs.Shows(singularity.Locus, Sign.Positive)
            ),
        };

    /// <summary>The totals that stay away from zero.</summary>
    private IEnumerable<Expr> PersistentTotals()
    {
        IEnumerable<Expr> attained = UltimateBounds.Where(bound => bound.IsAttained).Select(bound => bound.Total);
        return attained.Concat(Totals.Candidates(_scope).Where(RisesFromZero).Select(_scope.TotalOf));
    }

    private bool RisesFromZero(List<State> members)
    {
        Expr rate = Totals.RateOf(members, _scope);
        return Singularity.In([rate], _scope.System).Count == 0
            && _scope.ClosedSigns.Shows(_scope.AtZero(rate, members), Sign.Positive);
    }

    /// <summary>The bounds that are attained anyway, and those that are once the infected states are zero.</summary>
    private List<UltimateBound> AttainedWithoutDisease()
    {
        List<UltimateBound> attained = [];
        foreach (UltimateBound bound in UltimateBounds.Where(bound => bound.IsAttained))
            attained.Add(bound with { Total = _diseaseFree.WithoutDisease(bound.Total) });

        foreach (List<State> members in Totals.Candidates(_scope))
        {
            List<State> uninfected = members.FindAll(_diseaseFree.States.Contains);
            if (uninfected.Count == 0)
                continue;
            Expr rate = _diseaseFree.WithoutDisease(Totals.RateOf(uninfected, _scope));
            if (UltimateBound.ByComparison(uninfected, rate, mayBeEmpty: true, _scope) is { IsAttained: true } bound)
                attained.Add(bound);
        }

        return attained;
    }

    private bool HoldsAtDiseaseFreeState(UltimateBound bound) =>
        _scope.Signs.IsZero(_scope.Reduced.AtRest(bound.Total) - bound.Value);

    /// <summary>
    /// The limits go in twice, since a total may stand whole before the elimination or only after it.
    /// </summary>
    private Expr LimitingRateWithoutDisease(State state, Substitution limits)
    {
        Expr rate = limits.Apply(_scope.DropZeroTerms(_diseaseFree.RateOf(state)));
        Expr reduced = _diseaseFree.WithoutDisease(_scope.Reduced.Eliminate.Apply(rate));
        return limits.Apply(reduced);
    }
}
