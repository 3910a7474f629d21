using EpiGen.Analysis.Threshold;
using EpiGen.Systems;

namespace EpiGen.Analysis.Dynamics;

/// <summary>
/// The equations of the uninfected states while nobody is infected. The disease-free state must exist.
/// </summary>
internal sealed class DiseaseFreeSystem
{
    private readonly ReducedSystem _reduced;
    private readonly Substitution _healthy;

    public DiseaseFreeSystem(ReducedSystem reduced)
    {
        _reduced = reduced;
        HashSet<Expr> infected = [.. reduced.Threshold.Infected.Select(state => state.Symbol)];
        _healthy = new(node => infected.Contains(node) ? node.Pool.Zero : null);
        States = reduced.Active.FindAll(state => !infected.Contains(state.Symbol));
        Totals = Conservation.Among(reduced.System, States, RateOf, _ => true);

        // Each total fixes one state, which leaves the directions across the continuum of disease-free states.
        var elimination = new TotalElimination(reduced.System);
        foreach (ConservedTotal total in Totals)
            elimination.Add(total, total.Sum - reduced.AtRest(total.Sum), total.States);

        List<State> kept = States.FindAll(state => !elimination.Pivots.ContainsKey(state));
        var eliminate = new Substitution(elimination.Values);
        List<Expr> keptRates = kept.ConvertAll(state => eliminate.Apply(RateOf(state)));
        Jacobian = reduced.System.JacobianOf(keptRates, kept).Select(reduced.AtRest);
    }

    /// <summary>Without the counters.</summary>
    public List<State> States { get; }

    /// <summary>The totals that stay constant without disease.</summary>
    public List<ConservedTotal> Totals { get; }

    /// <summary>At the disease-free state, without the zero eigenvalues of the <see cref="Totals"/>.</summary>
    public ExprMatrix Jacobian { get; }

    public Expr RateOf(State state) => WithoutDisease(_reduced.Rates[state.Index]);

    public Expr WithoutDisease(Expr expression) =>
        PowersOfZero.Resolve(_healthy.Apply(expression), _reduced.System, null);
}
