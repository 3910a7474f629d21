using EpiGen.Systems;

namespace EpiGen.Analysis.Threshold;

/// <summary>The disease-free equations, and as much of their solution as has been found.</summary>
internal sealed class DiseaseFreeDraft
{
    private const int LargestEvaluatedExactly = 300;

    private readonly Expr[] _rates;
    private readonly Dictionary<Symbol, Expr> _formulas = [];

    /// <param name="pinned">Parameters that are held at 0 or at another parameter.</param>
    public DiseaseFreeDraft(FrozenSystem system, ImmutableArray<State> infected, Dictionary<Symbol, Expr> pinned)
    {
        System = system;
        Infected = [.. infected];
        Requirements = new RequirementList(system);
        foreach ((Symbol parameter, Expr value) in pinned)
            Requirements.AddEquality(parameter, value, $"this disease-free state exists");

        var pinning = new Substitution(pinned);
        _rates = [.. system.Rates.Select(pinning.Apply)];
        var totals = pinned.Count == 0 ? system.ConservedTotals : Conservation.OfModel(system, RateOf);
        Start = new DiseaseFreeStart(system, _rates, Infected, totals);
    }

    public FrozenSystem System { get; }

    public HashSet<State> Infected { get; }

    public RequirementList Requirements { get; }

    public DiseaseFreeStart Start { get; }

    /// <summary>The values that have no closed form.</summary>
    public List<Unknown> Unknowns { get; } = [];

    /// <summary>The states that the equations leave free, and that a conserved total settled.</summary>
    public List<State> Free { get; } = [];

    /// <summary>The disease-free value of a state that has been solved for.</summary>
    public Expr this[Variable state]
    {
        get => _formulas[state.Symbol];
        set => _formulas[state.Symbol] = value;
    }

    public bool IsSolved(State state) => _formulas.ContainsKey(state.Symbol);

    /// <summary>The right side, with the pinned parameters put in.</summary>
    public Expr RateOf(State state) => _rates[state.Index];

    /// <summary>Puts in what has been solved. It remembers its results, so take a new one after solving more.</summary>
    public Substitution Solved() => new(SolvedValue);

    /// <summary>Cancels what cancels, as in μ(S + R) − μS, and puts 0 for 0 to a positive power.</summary>
    public Expr Tidy(Expr rate)
    {
        Expr resolved = PowersOfZero.Resolve(rate, System, null);
        return System.Pool.Sum(System.Terms.Expand(resolved).Select(term => term.Value));
    }

    /// <summary>The file's value of a parameter or of an unknown.</summary>
    public double FileValue(Symbol symbol) =>
        Unknowns.Find(unknown => unknown.Symbol == symbol)?.Value ?? System.FileValue(symbol);

    /// <summary>The file's values of some formulas. One that is exactly 0 is not left to rounding.</summary>
    public double[] ValuesOf(IReadOnlyList<Expr> formulas)
    {
        double[] values = formulas.Evaluate(FileValue);
        for (int i = 0; i < values.Length; i++)
        {
            bool mayCancel = values[i] != 0 && formulas[i].TreeSize <= LargestEvaluatedExactly;
            if (mayCancel && System.AtFileValues.SignOf(formulas[i]) == Sign.Zero)
                values[i] = 0;
        }

        return values;
    }

    private Expr? SolvedValue(Expr node)
    {
        if (node is Symbol symbol && _formulas.TryGetValue(symbol, out Expr? value))
            return value;
        return System.HoldsState(node) ? null : node;
    }
}
