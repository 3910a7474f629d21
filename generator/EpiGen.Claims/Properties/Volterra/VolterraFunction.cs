using EpiGen.Systems;

namespace EpiGen.Claims;

/// <summary>
/// Shows that an endemic equilibrium attracts every positive solution, by V = Σ c(x − x* − x* ln(x/x*)) with the
/// weights of Guo, Li and Shuai (2008). In the ratios u = x/x*, polynomial rates make V′ a sum of terms C·g(m), with
/// g(m) = m − 1 − ln m, over products m of ratios, because the logarithms cancel at an equilibrium. It is enough that
/// no C is positive.
/// </summary>
/// <remarks>
/// In the factor of a term here, a state's symbol stands for its ratio. The coefficient is the term's value at the
/// equilibrium.
/// </remarks>
internal sealed class VolterraFunction
{
    private const long Allowance = 2_000_000;
    private const int MostStates = 24;

    private readonly Scope _scope;
    private readonly FrozenSystem _system;
    private readonly List<UltimateBound> _attained;
    private readonly List<Expr> _rates;

    private VolterraFunction(Scope scope, LimitSet limitSet)
    {
        _scope = scope;
        _system = scope.System;

        // A bound approached at an exponential rate perturbs V′ by an integrable amount, which changes no limit.
        _attained = limitSet.UltimateBounds.FindAll(bound => bound.IsAttained);
        Substitution limits = UltimateBound.Attained(_attained);
        _rates = [.. scope.Reduced.Rates.Select(rate => limits.Apply(scope.DropZeroTerms(rate)))];
    }

    public static Attempt Prove(Scope scope) =>
        scope.Once(nameof(VolterraFunction), () => Attempt.Within(Allowance, scope, () => Argue(scope)));

    private static Attempt Argue(Scope scope)
    {
        if (scope.Threshold.DiseaseFree is null)
            return Attempt.Stops($"the model has no disease-free state to bound its solutions by");
        LimitSet limitSet = LimitSet.In(scope);
        if (limitSet.Obstacle is { } obstacle)
            return Attempt.Stops(obstacle);
        return new VolterraFunction(scope, limitSet).Prove();
    }

    private Attempt Prove()
    {
        // The function covers the states that drive infection. The others must follow them to rest.
        List<State> drivers = FindDrivers();
        List<State> followers = _scope.Reduced.Active.FindAll(state => !drivers.Contains(state) && !HasLimit(state));
        if (drivers.Count is 0 or > MostStates)
            return Attempt.Stops($"the model is too large for it");
        if (Singularity.In(drivers.Select(RateOf), _system) is [var singularity, ..])
            return Attempt.Stops($"the rates hold {_scope.Named(singularity.Node)}, and are not polynomials");
        if (!AffineSystems.AreStable(followers.ConvertAll(RateOf), followers, _scope))
            return Attempt.Stops($"{followers} may not settle");

        Dictionary<State, List<CollectedTerm>> rateTerms = drivers.ToDictionary(state => state, TermsInRatios);
        Dictionary<State, Expr>? weights = new VolterraWeights(_scope, rateTerms).Find();
        if (weights is null || !ArePositive(weights))
            return Attempt.Stops($"no positive weights cancel its leading terms");

        List<CollectedTerm> derivative = Derivative(drivers, rateTerms, weights);
        List<CollectedTerm> negative = derivative.FindAll(term => _scope.Signs.Shows(term.Coefficient, Sign.Negative));
        foreach (CollectedTerm term in derivative.Except(negative))
        {
            if (!IsOutweighedBySquare(term, negative))
                return Attempt.Stops($"its derivative has a term in {term.Factor} that may be positive");
        }

        if (!new LaSalleInvariance(_scope, rateTerms).LeavesOnlyEquilibrium(negative))
            return Attempt.Stops($"it may stay level away from the equilibrium");

        bool usesSquares = negative.Count < derivative.Count;
        var argument = new VolterraArgument(drivers, weights, derivative, usesSquares, followers, _attained);
        return new VolterraWording(_scope, argument).Proof();
    }

    private Expr RateOf(State state) => _rates[state.Index];

    private bool HasLimit(State state) => _attained.Exists(bound => bound.Total == state.Symbol);

    /// <summary>
    /// The infected states that new infections enter, and all that their rates read, however indirectly.
    /// </summary>
    private List<State> FindDrivers()
    {
        bool IsEnteredByInfection(State state) =>
            _system.Terms.Expand(RateOf(state)).Any(term => !_system.IsState(term.Factor));
        IEnumerable<int> StatesReadBy(int state) =>
            _rates[state].Symbols().Select(_system.StateOf).OfType<State>().Select(read => read.Index);

        IEnumerable<int> entered = _scope.Threshold.Infected.Where(IsEnteredByInfection).Select(state => state.Index);
        HashSet<int> driving = Graphs.Reachable(entered, StatesReadBy);
        return _scope.Reduced.Active.FindAll(state => driving.Contains(state.Index));
    }

    /// <summary>
    /// The terms of a rate. They add up to zero at the equilibrium, so an infected state's own loss is written as the
    /// negative of the rest, which lets terms cancel without that equation.
    /// </summary>
    private List<CollectedTerm> TermsInRatios(State state)
    {
        List<CollectedTerm> terms = [];
        foreach (CollectedTerm term in _system.Terms.Expand(RateOf(state)))
        {
            Expr atEquilibrium = term.Coefficient * _scope.Space.StarStates().Apply(term.Factor);
            terms.Add(new CollectedTerm(term.Factor, atEquilibrium));
        }

        if (_scope.Threshold.Infected.Contains(state))
        {
            terms.RemoveAll(term => term.Factor == state.Symbol);
            Expr loss = -_scope.Pool.Sum(terms.Select(term => term.Coefficient));
            terms.Add(new CollectedTerm(state.Symbol, loss));
        }

        return terms;
    }

    private bool ArePositive(Dictionary<State, Expr> weights) =>
        weights.Values.All(weight => _scope.Signs.Shows(weight, Sign.Positive));

    /// <summary>
    /// The terms C·g(m) of V′. That is Σ c(1 − 1/u)x′, so a term a·m of the rate x′ gives c·a to m and takes it from
    /// m/u. Since g(1) = 0, the terms without a ratio drop out.
    /// </summary>
    private List<CollectedTerm> Derivative(
        List<State> states,
        Dictionary<State, List<CollectedTerm>> rateTerms,
        Dictionary<State, Expr> weights
    )
    {
        List<CollectedTerm> parts = [];
        foreach (State state in states)
        {
            foreach (CollectedTerm term in rateTerms[state])
            {
                parts.Add(new CollectedTerm(term.Factor, weights[state] * term.Coefficient));
                parts.Add(new CollectedTerm(term.Factor / state.Symbol, -weights[state] * term.Coefficient));
            }
        }

        List<CollectedTerm> derivative = [];
        foreach (IGrouping<Expr, Expr> like in parts.GroupBy(part => part.Factor, part => part.Coefficient))
        {
            Expr coefficient = _scope.Pool.Sum(like);
            if (!like.Key.IsOne && !_scope.Signs.IsZero(coefficient))
                derivative.Add(new CollectedTerm(like.Key, coefficient));
        }

        return derivative;
    }

    /// <summary>A pool such as N − I gives 2g(m) − g(m²), which is −(m − 1)² although one term is positive.</summary>
    private bool IsOutweighedBySquare(CollectedTerm term, List<CollectedTerm> negative)
    {
        foreach (CollectedTerm square in negative)
        {
            if (square.Factor != term.Factor.Pow(2))
                continue;
            if (_scope.Signs.Shows(2 * square.Coefficient + term.Coefficient, Sign.Nonpositive))
                return true;
        }

        return false;
    }
}
