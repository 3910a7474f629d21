using EpiGen.Analysis.Threshold;
using EpiGen.Systems;

namespace EpiGen.Analysis.Dynamics;

/// <summary>
/// The frozen system without its counters, and with one state eliminated by each conserved total, so that equilibria
/// are isolated.
/// </summary>
internal sealed class ReducedSystem
{
    private const long AllowanceForSign = 5_000;

    public ReducedSystem(ThresholdAnalysis threshold)
    {
        Threshold = threshold;
        Pinned = PinnedBy(threshold.Requirements);
        Rates = [.. System.Rates.Select(new Substitution(Pinned).Apply)];
        Active = [.. System.States.Except(System.Counters)];

        IEnumerable<ConservedTotal> totals =
            Pinned.Count == 0 ? System.ConservedTotals : Conservation.OfModel(System, state => Rates[state.Index]);
        var elimination = new TotalElimination(System);
        foreach (ConservedTotal total in totals.Where(total => total.States.All(Active.Contains)))
            elimination.Add(total, total.Sum - LevelOf(total), total.States.OrderBy(threshold.Infected.Contains));

        Eliminate = new(elimination.Values);
        Totals = elimination.Pivots;
        Kept = [.. Active.Except(Totals.Keys)];
        KeptRates = [.. Kept.Select(state => Eliminate.Apply(Rates[state.Index]))];
        Jacobian = System.JacobianOf(KeptRates, Kept);
    }

    public ThresholdAnalysis Threshold { get; }

    public FrozenSystem System => Threshold.System;

    /// <summary>The parameters that are held throughout, each with its value.</summary>
    public Dictionary<Symbol, Expr> Pinned { get; }

    /// <summary>By state.</summary>
    public IReadOnlyList<Expr> Rates { get; }

    /// <summary>The states that are no counters.</summary>
    public List<State> Active { get; }

    /// <summary>Each conserved total, by the state that it eliminates.</summary>
    public Dictionary<State, ConservedTotal> Totals { get; }

    public Substitution Eliminate { get; }

    public List<State> Kept { get; }

    public List<Expr> KeptRates { get; }

    /// <summary>Of the kept states. Its eigenvalues are the ones that decide stability.</summary>
    public ExprMatrix Jacobian { get; }

    /// <summary>
    /// What vanishes at an equilibrium, for each active state: its rate, or its total's distance from its level.
    /// </summary>
    public List<Expr> Equations =>
        field ??= Active.ConvertAll(state =>
            Totals.TryGetValue(state, out ConservedTotal? total) ? LevelOf(total) - total.Sum : Rates[state.Index]
        );

    /// <summary>
    /// The positive terms of each of the <see cref="Equations"/>, and then the negative ones without their sign.
    /// </summary>
    public List<Expr> GainsAndLosses => field ??= SplitEquations();

    /// <summary>The <see cref="Jacobian"/> at the disease-free state, which must exist.</summary>
    public ExprMatrix JacobianAtRest => field ??= Jacobian.Select(AtRest);

    /// <summary>
    /// At the disease-free state, the distance from each switch that the states throw. Where one is zero, the rates
    /// need not be smooth there.
    /// </summary>
    public List<Expr> GapsAtRest => field ??= FindGapsAtRest();

    private Substitution Rest => field ??= Threshold.DiseaseFree!.At(System);

    /// <summary>The value that a total keeps, over parameters.</summary>
    public Expr LevelOf(ConservedTotal total) => total.Of(Threshold.NominalValueOf);

    /// <summary>The value of an expression at the disease-free state, which must exist.</summary>
    public Expr AtRest(Expr expression) => PowersOfZero.Resolve(Rest.Apply(expression), System, null);

    /// <summary>
    /// Births that the file switches off close the population, and the analysis holds for that case alone.
    /// </summary>
    private static Dictionary<Symbol, Expr> PinnedBy(IEnumerable<Requirement> requirements)
    {
        Dictionary<Symbol, Expr> pinned = [];
        foreach (Requirement requirement in requirements)
        {
            if (requirement.Condition is not Call { Function: Builtin.Equal, Arguments: [Symbol parameter, var value] })
                continue;
            if (!pinned.ContainsKey(parameter))
                pinned[parameter] = value;
        }

        return pinned;
    }

    private List<Expr> FindGapsAtRest()
    {
        IEnumerable<Expr> gaps = KeptRates.Nodes().OfType<Call>().SelectMany(Switches.GapsOf);
        return [.. gaps.Where(System.HoldsState).Select(AtRest)];
    }

    private List<Expr> SplitEquations()
    {
        // The halves of a chance 1 − exp(−aI) would balance each other wherever I is small.
        var expander = new TermExpander(System) { PoolsOf = _ => false };
        bool IsGain(CollectedTerm term) => System.SignAtFileValues(term.Coefficient) > 0;
        List<ILookup<bool, Expr>> byIsGain = Equations.ConvertAll(equation =>
            expander.Expand(equation).SelectMany(OfOneSign).ToLookup(IsGain, term => term.Value)
        );

        List<Expr> gains = byIsGain.ConvertAll(terms => System.Pool.Sum(terms[true]));
        List<Expr> losses = byIsGain.ConvertAll(terms => System.Pool.Sum(terms[false].Select(term => -term)));
        return [.. gains, .. losses];
    }

    /// <summary>A function such as tanh(I − c) is a gain on one side and a loss on the other.</summary>
    private IEnumerable<CollectedTerm> OfOneSign(CollectedTerm term)
    {
        bool MayBeNegative(Call call) =>
            System.Pool.Budget.Try<Sign?>(AllowanceForSign, () => System.Algebra.SignOf(call))
                is not (Sign.Positive or Sign.Nonnegative);
        if (!term.Factor.AsFactors().Factors.OfType<Call>().Any(MayBeNegative))
            return [term];

        Expr PositivePart(Expr factor) => System.Pool.Call(Builtin.Max, factor, System.Pool.Zero);
        return [new(PositivePart(term.Factor), term.Coefficient), new(PositivePart(-term.Factor), -term.Coefficient)];
    }
}
