using EpiGen.Systems;

namespace EpiGen.Analysis.Dynamics;

/// <summary>The equations of the uninfected states while nobody is infected. The disease-free state must exist.</summary>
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
        Dictionary<Symbol, Expr> eliminated = ReducedSystem.Elimination(
            reduced.System,
            Totals,
            total => reduced.AtRest(total.Sum),
            total => total.States,
            out _
        );
        List<State> kept = States.FindAll(state => !eliminated.ContainsKey(state.Symbol));
        var eliminate = new Substitution(eliminated);
        Jacobian = reduced
            .System.JacobianOf(kept.ConvertAll(state => eliminate.Apply(RateOf(state))), kept)
            .Select(reduced.AtRest);
    }

    /// <summary>Without the counters.</summary>
    public List<State> States { get; }

    /// <summary>The totals that stay constant without disease.</summary>
    public List<ConservedTotal> Totals { get; }

    /// <summary>At the disease-free state, without the zero eigenvalues of the <see cref="Totals"/>.</summary>
    public ExprMatrix Jacobian { get; }

    public Expr RateOf(State state) => WithoutDisease(_reduced.Rates[state.Index]);

    public Expr WithoutDisease(Expr expression) =>
        Threshold.PowersOfZero.Resolve(_healthy.Apply(expression), _reduced.System, null);
}
