using EpiGen.Systems;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Analysis.Dynamics;

/// <summary>
/// Warns of the two slips that most often survive into print: a flow that only one equation has, and an outflow from an
/// empty state.
/// </summary>
internal sealed class FlowWarnings(FrozenSystem system, DiagnosticBag diagnostics)
{
    private const int MostWarnings = 20;
    private const int MostOutflowsTried = 20;
    private const double Dominant = 1e9;
    private const double Negligible = 1e-9;

    private readonly ExprPool _pool = system.Pool;
    private readonly TermExpander _monomials = new(system) { SplitsParameters = true };
    private readonly HashSet<(string Code, Origin? Origin)> _warned = [];

    private IReadOnlyList<Expr> Rates => field ??= ArrowFinder.For(system).Rates;

    /// <summary>The inflows that <see cref="Report"/> found no state to lose.</summary>
    public List<LinearTerm> Unbalanced { get; } = [];

    public void Report(IEnumerable<Population> populations)
    {
        foreach (Population population in populations.Where(population => population.IsWritten))
            ReportUnbalanced(population.States);
        var pooled = new TermExpander(system) { PoolsOf = _ => true };
        foreach (State state in system.States)
            ReportEmptyOutflow(state, pooled.Expand(system.Rates[state.Index]));
    }

    /// <summary>Products without dots, as in the file, where every name is one letter and so has one reading.</summary>
    private static string Written(Expr term) =>
        term.Symbols().TrueForAll(symbol => symbol.Name.Length == 1) ? $"{term}".Replace("·", "") : $"{term}";

    private void ReportUnbalanced(ImmutableArray<State> members)
    {
        var balance = new FlowBalance(system, _monomials, Rates, members);
        foreach (LinearTerm inflow in balance.UnmatchedInflows())
        {
            Unbalanced.Add(inflow);
            State source = inflow.Source;
            List<Prose> outflows = [.. balance.UnmatchedOutflows(source).Select(flow => (Prose)$"{Written(flow)}")];
            string hint =
                outflows.Count == 0
                    ? ""
                    : $" The outflows of {source} that enter no other state are {Prose.List(outflows)}."
                        + " Was one of them meant?";
            string message = $"{Written(inflow.Value)} enters {inflow.Equation} but does not leave {source}.{hint}";
            Warn(Catalog.UnbalancedFlow, inflow.Equation, message);
        }
    }

    private void ReportEmptyOutflow(State state, ImmutableArray<CollectedTerm> terms)
    {
        List<CollectedTerm> left = [.. terms.Where(term => !VanishesWith(state, term.Factor))];
        List<CollectedTerm> outflows = left.FindAll(term =>
            system.AtFileValues.SignOf(term.Coefficient) == Sign.Negative
        );
        if (outflows.Count == 0)
            return;

        List<Expr> pools = [.. left.SelectMany(term => term.Factor.AsFactors().Factors).Where(part => part is Sum)];
        foreach (CollectedTerm outflow in outflows.Take(MostOutflowsTried))
        {
            if (!DrainsEmptyState(state, outflow, pools))
                continue;
            string flow = Written(-outflow.Value);
            string message = $"{state} has the outflow {flow} at {state} = 0, so it can become negative.";
            Warn(Catalog.OutflowWhenEmpty, state, message);
            return;
        }
    }

    private bool VanishesWith(State state, Expr product) =>
        product.AsFactors().Factors.Any(part => part.AsPower().Base == state.Symbol)
        || product.Substitute(state.Symbol, _pool.Zero).IsZero;

    /// <summary>Confirms it at the initial state, or at one where the outflow's own states dominate.</summary>
    /// <param name="pools">Pools of susceptibles, such as 1 − e − i, which must stay nonnegative.</param>
    private bool DrainsEmptyState(State state, CollectedTerm outflow, List<Expr> pools)
    {
        List<Symbol> driving = outflow.Factor.Symbols();
        return FallsAt(other => other.Initial.Evaluate(system.FileValue))
            || FallsAt(_ => 1)
            || FallsAt(other => driving.Contains(other.Symbol) ? Dominant : Negligible);

        bool FallsAt(Func<State, double> others)
        {
            double ValueOf(Symbol symbol)
            {
                if (system.StateOf(symbol) is not { } other)
                    return system.FileValue(symbol);
                return other == state ? 0 : others(other);
            }

            return system.Rates[state.Index].Evaluate(ValueOf) < 0
                && outflow.Value.Evaluate(ValueOf) < 0
                && pools.TrueForAll(pool => pool.Evaluate(ValueOf) >= 0);
        }
    }

    private void Warn(DiagnosticDescriptor descriptor, State state, string message)
    {
        if (_warned.Count >= MostWarnings)
            return;

        // The members of an array share their equation, and one warning serves them all.
        bool isFirst = _warned.Add((descriptor.Code, state.Origin));
        if (isFirst || state.Array is null)
            diagnostics.Report(descriptor, state.Origin?.Span ?? state.Span, message);
    }
}
