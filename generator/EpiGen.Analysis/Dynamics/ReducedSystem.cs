using EpiGen.Analysis.Threshold;
using EpiGen.Systems;

namespace EpiGen.Analysis.Dynamics;

/// <summary>The frozen system without its counters, and with one state eliminated by each conserved total, so that equilibria are isolated.</summary>
internal sealed class ReducedSystem
{
    public ReducedSystem(ThresholdAnalysis threshold)
    {
        Threshold = threshold;

        // Births that the file switches off close the population, and the analysis holds for that case alone.
        Dictionary<Symbol, Expr> pinned = threshold
            .Requirements.Select(each => each.Condition)
            .OfType<Call>()
            .Where(call => call is { Function: Builtin.Equal, Arguments: [Symbol, _] })
            .GroupBy(call => (Symbol)call.Arguments[0])
            .ToDictionary(alike => alike.Key, alike => alike.First().Arguments[1]);
        Rates = [.. System.Rates.Select(new Substitution(pinned).Apply)];
        Pinned = pinned;
        Active = [.. System.States.Except(System.Counters)];

        IEnumerable<ConservedTotal> totals =
            pinned.Count == 0 ? System.ConservedTotals : Conservation.OfModel(System, state => Rates[state.Index]);
        totals = totals.Where(total => total.States.All(Active.Contains));
        Eliminate = new(
            Elimination(
                System,
                totals,
                total => total.Initial,
                total => total.States.OrderBy(threshold.Infected.Contains),
                out var pivots
            )
        );
        Totals = pivots;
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

    /// <summary>What vanishes at an equilibrium, for each active state: its rate, or its total's distance from the initial value.</summary>
    public List<Expr> Equations =>
        field ??= Active.ConvertAll(state =>
            Totals.TryGetValue(state, out ConservedTotal? total) ? total.Initial - total.Sum : Rates[state.Index]
        );

    /// <summary>The positive terms of each of the <see cref="Equations"/>, and then the negative ones without their sign.</summary>
    public List<Expr> GainsAndLosses => field ??= SplitEquations();

    /// <summary>The <see cref="Jacobian"/> at the disease-free state, which must exist.</summary>
    public ExprMatrix JacobianAtRest => field ??= Jacobian.Select(AtRest);

    /// <summary>Solves each independent total for the first of its candidates that is still free.</summary>
    /// <param name="level">The value that a total keeps.</param>
    public static Dictionary<Symbol, Expr> Elimination(
        FrozenSystem system,
        IEnumerable<ConservedTotal> totals,
        Func<ConservedTotal, Expr> level,
        Func<ConservedTotal, IEnumerable<State>> candidates,
        out Dictionary<State, ConservedTotal> pivots
    )
    {
        pivots = [];
        Dictionary<Symbol, Expr> eliminated = [];
        foreach (ConservedTotal total in totals)
        {
            Expr gap = (total.Sum - level(total)).Substitute(eliminated);
            if (
                candidates(total).FirstOrDefault(state => !system.Algebra.IsZero(gap.Derivative(state.Symbol)))
                is not { } pivot
            )
                continue;
            Expr value = -gap.Substitute(pivot.Symbol, system.Pool.Zero) / gap.Derivative(pivot.Symbol);
            eliminated = eliminated.ToDictionary(pair => pair.Key, pair => pair.Value.Substitute(pivot.Symbol, value));
            eliminated[pivot.Symbol] = value;
            pivots.Add(pivot, total);
        }

        return eliminated;
    }

    public Expr AtRest(Expr expression) => PowersOfZero.Resolve(Rest.Apply(expression), System, null);

    private Substitution Rest => field ??= Threshold.DiseaseFree!.At(System);

    private List<Expr> SplitEquations()
    {
        // The halves of a chance 1 − exp(−aI) would balance each other wherever I is small.
        var expander = new TermExpander(System) { PoolsOf = _ => false };
        List<ILookup<bool, Expr>> terms = Equations.ConvertAll(equation =>
            expander
                .Expand(equation)
                .ToLookup(term => System.SignAtFileValues(term.Coefficient) > 0, term => term.Value)
        );
        return
        [
            .. terms.Select(each => System.Pool.Sum(each[true])),
            .. terms.Select(each => System.Pool.Sum(each[false].Select(term => -term))),
        ];
    }
}
