using EpiGen.Systems;

namespace EpiGen.Claims;

/// <summary>
/// Uninfected states that infection only drains stay below the cooperative linear system that they follow without it.
/// Where that is stable, their values at the disease-free state are ultimate bounds.
/// </summary>
internal sealed class CooperativeComparison
{
    private readonly Scope _scope;
    private readonly List<UltimateBound> _bounds;
    private readonly List<State> _states;
    private readonly List<Expr> _rates;
    private readonly List<Expr> _ratesWithoutDisease;

    /// <param name="bounds">The bounds that are known, to which this adds.</param>
    public CooperativeComparison(Scope scope, List<UltimateBound> bounds)
    {
        _scope = scope;
        _bounds = bounds;
        _states = scope.DiseaseFree.States;
        Substitution limits = UltimateBound.Attained(bounds.Where(bound => bound.Members.Count > 1));
        _rates = _states.ConvertAll(state => limits.Apply(scope.RateOf(state)));
        _ratesWithoutDisease = _rates.ConvertAll(scope.DiseaseFree.WithoutDisease);
    }

    /// <summary>Takes the irreducible blocks in turn, each after those that feed it.</summary>
    public void AddBounds()
    {
        if (!_bounds.Where(bound => bound.IsAttained).All(IsDiseaseFreeValue))
            return;
        foreach (int[] block in _scope.System.JacobianOf(_ratesWithoutDisease, _states).Blocks())
            AddBoundsOf(block);
    }

    private void AddBoundsOf(int[] block)
    {
        List<State> members = [.. block.Select(i => _states[i])];
        List<Expr> rates = [.. block.Select(i => _ratesWithoutDisease[i])];
        List<State> inputs = [.. rates.Symbols().Select(_scope.System.StateOf).OfType<State>().Except(members)];
        if (members.TrueForAll(HasBound) || !inputs.TrueForAll(HasBound))
            return;
        if (!IsCooperativeAndStable(rates, members, inputs) || !InfectionOnlyDrains(block))
            return;

        bool isAttained = inputs.TrueForAll(input => BoundOf(input)!.IsAttained) && IsUntouchedByInfection(block);
        foreach (State state in members.Where(state => !HasBound(state)))
        {
            Expr value = _scope.Reduced.AtRest(state.Symbol);
            if (_scope.Signs.Shows(value, Sign.Positive))
                _bounds.Add(new UltimateBound([state], state.Symbol, value, isAttained));
        }
    }

    /// <summary>The state's own bound, where that is its value at the disease-free state.</summary>
    private UltimateBound? BoundOf(State state) =>
        _bounds.Find(bound => bound.Total == state.Symbol && IsDiseaseFreeValue(bound));

    private bool HasBound(State state) => BoundOf(state) is not null;

    private bool IsDiseaseFreeValue(UltimateBound bound) =>
        _scope.Signs.IsZero(bound.Value - _scope.Reduced.AtRest(bound.Total));

    /// <summary>The rates must rise with the inputs too, so that bounds on those carry over.</summary>
    private bool IsCooperativeAndStable(List<Expr> rates, List<State> members, List<State> inputs)
    {
        if (AffineSystems.MatrixOf(rates, [.. members, .. inputs], _scope) is not { } matrix)
            return false;
        List<int> own = [.. Enumerable.Range(0, members.Count)];
        return _scope.Signs.ShowsCooperative(matrix) && _scope.Signs.ShowsStable(matrix.Submatrix(own, own));
    }

    private bool InfectionOnlyDrains(int[] block) => block.All(i => _scope.Signs.Shows(Drain(i), Sign.Nonnegative));

    private bool IsUntouchedByInfection(int[] block) => block.All(i => _scope.Signs.IsZero(Drain(i)));

    private Expr Drain(int state) => _ratesWithoutDisease[state] - _rates[state];
}
