using EpiGen.Systems;

namespace EpiGen.Analysis.Threshold;

/// <summary>
/// The population as it would be had there never been a disease. It settles whatever the equations leave free.
/// </summary>
internal sealed class DiseaseFreeStart
{
    private readonly FrozenSystem _system;
    private readonly IReadOnlyList<Expr> _rates;
    private readonly HashSet<State> _infected;
    private readonly HashSet<State> _susceptible;
    private readonly Expr[] _values;

    public DiseaseFreeStart(
        FrozenSystem system,
        IReadOnlyList<Expr> rates,
        HashSet<State> infected,
        IEnumerable<ConservedTotal> totals
    )
    {
        _system = system;
        _rates = rates;
        _infected = infected;
        _susceptible = FindSusceptible();
        Filled = new FilledStates(system, rates, infected).Among(system.States.Except(infected).Except(_susceptible));
        _values = [.. system.States.Select(state => StartsEmpty(state) ? system.Pool.Zero : state.Initial)];
        Populations = [.. totals.Where(total => total.States.Any(infected.Contains))];
        foreach (ConservedTotal population in Populations)
            RestoreTotal(population);
    }

    /// <summary>The states that infection only fills, such as the recovered and the dead.</summary>
    public HashSet<State> Filled { get; }

    /// <summary>The conserved totals that include infected states.</summary>
    public ImmutableArray<ConservedTotal> Populations { get; }

    public Expr this[State state] => _values[state.Index];

    private bool StartsEmpty(State state) => _infected.Contains(state) || Filled.Contains(state);

    /// <summary>
    /// The largest susceptible class takes back those who began infected or recovered, whatever the order of the
    /// equations.
    /// </summary>
    private void RestoreTotal(ConservedTotal population)
    {
        var uninfected = population.Parts.Where(part => !_infected.Contains(part.State)).ToList();
        if (uninfected.Count == 0)
            return;

        (State home, Expr weight) = uninfected
            .OrderByDescending(part => _susceptible.Contains(part.State))
            .ThenBy(part => Filled.Contains(part.State))
            .ThenByDescending(part => part.State.Initial.Evaluate(_system.FileValue))
            .First();
        Filled.Remove(home);
        Expr missing = population.Initial - population.Of(state => this[state]);
        _values[home.Index] += missing / weight;
    }

    /// <summary>
    /// The states that catch the disease: they lose what an infected state gains by contact. Nobody gains what crowding
    /// takes.
    /// </summary>
    private HashSet<State> FindSusceptible()
    {
        HashSet<Expr> gained = [.. _infected.SelectMany(state => ContactsOf(state, sign: 1))];
        HashSet<Expr> lost = [.. _infected.SelectMany(state => ContactsOf(state, sign: -1))];
        return [.. _system.States.Except(_infected).Where(state => LosesIncidence(state) || KeepsPartOfIt(state))];

        bool LosesIncidence(State state) => ContactsOf(state, sign: -1).Any(gained.Contains);

        // Where the incidence has a negative term, as in (β − bI)SI, the susceptible state gains that term.
        bool KeepsPartOfIt(State state) =>
            ContactsOf(state, sign: 1)
                .Any(factor => lost.Contains(factor) && factor.AsFactors().Factors.Contains(state.Symbol));
    }

    /// <summary>The factors of a state's gains (1) or losses (−1), but for those that are a single state.</summary>
    private IEnumerable<Expr> ContactsOf(State state, int sign)
    {
        foreach (CollectedTerm term in _system.Terms.Expand(_rates[state.Index]))
        {
            if (!_system.IsState(term.Factor) && _system.SignAtFileValues(term.Coefficient) == sign)
                yield return term.Factor;
        }
    }
}
