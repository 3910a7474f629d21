using EpiGen.Systems;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Analysis.Dynamics;

/// <summary>
/// Warns of the two slips that most often survive into print: a flow that only one equation has, and an outflow from an empty state.
/// </summary>
internal sealed class FlowWarnings(FrozenSystem system, DiagnosticBag diagnostics)
{
    private const int MostWarnings = 20;
    private readonly ExprPool _pool = system.Pool;
    private readonly TermExpander _monomials = new(system) { SplitsParameters = true };
    private readonly HashSet<(string Code, Origin? Origin)> _warned = [];

    public bool Report(IEnumerable<Population> populations)
    {
        foreach (Population population in populations.Where(population => population.IsWritten))
            ReportUnbalanced(population.States);
        var pooled = new TermExpander(system) { PoolsOf = _ => true };
        foreach (State state in system.States)
            ReportEmptyOutflow(state, pooled.Expand(system.Rates[state.Index]));
        return true;
    }

    private void ReportUnbalanced(ImmutableArray<State> members)
    {
        // Terms in one member alone, as written. Births in proportion to N hold the definition, and so are not among them.
        var terms = (
            from state in members
            let written = system.Terms.Expand(system.Written[state.Index])
            from term in written
            let source = system.StateOf(term.Factor)
            where source is not null && !IsPartOfContact(term, written)
            from part in _monomials.Expand(term.Coefficient)
            where part.Coefficient is Number
            select (Equation: state, Source: source, Rate: part.Factor, Amount: ((Number)part.Coefficient).Value)
        ).ToList();
        var net = terms
            .GroupBy(term => (term.Source, term.Rate), term => term.Amount)
            .Select(alike => (alike.Key.Source, alike.Key.Rate, Amount: alike.Aggregate((a, b) => a + b)))
            .Where(sum => !sum.Amount.IsZero)
            .ToLookup(sum => sum.Source);
        var own = terms
            .Where(term => term.Equation == term.Source && term.Amount.Sign < 0)
            .ToLookup(term => term.Source, term => term.Rate);
        HashSet<State> inside = [.. members];
        var unmatched = terms
            .Where(term =>
                term.Amount.Sign > 0
                && inside.Contains(term.Source)
                && !term.Rate.DependsOn(symbol => symbol.Rank > 0)
                && net[term.Source].Any(sum => sum.Rate == term.Rate && sum.Amount.Sign > 0)
                && !own[term.Source]
                    .Any(loss => loss != term.Rate && !loss.IsOne && ArrowFinder.IsShareOf(term.Rate, loss))
            )
            .ToList();

        // A rate that several members feed, or that a state feeds itself with, is a birth rate.
        List<Expr> births =
        [
            .. unmatched
                .GroupBy(term => term.Rate)
                .Where(alike =>
                    alike.Any(term => term.Equation == term.Source)
                    || alike.Select(term => term.Source.Name).Distinct().Count() > 1
                )
                .Select(alike => alike.Key),
        ];
        foreach (
            var inflow in unmatched.Where(term => !births.Exists(birth => ArrowFinder.IsShareOf(term.Rate, birth)))
        )
        {
            State source = inflow.Source;
            List<Prose> candidates =
            [
                .. net[source]
                    .Where(sum => sum.Amount.Sign < 0)
                    .Select(sum => (Prose)$"{Written(-sum.Amount * sum.Rate * source.Symbol)}"),
            ];
            string hint =
                candidates.Count == 0
                    ? ""
                    : $" The outflows of {source} that enter no other state are {Prose.List(candidates)}. Was one of them meant?";
            Warn(
                Catalog.UnbalancedFlow,
                inflow.Equation,
                $"{Written(inflow.Amount * inflow.Rate * source.Symbol)} enters {inflow.Equation} but does not leave {source}.{hint}"
            );
        }
    }

    /// <summary>Whether it is what the 1 of a pool gives, as βi is in βi(1 − e − i).</summary>
    private static bool IsPartOfContact(CollectedTerm term, ImmutableArray<CollectedTerm> all) =>
        all.Any(other => other.Factor == term.Factor * term.Factor && other.Coefficient == -term.Coefficient);

    private void ReportEmptyOutflow(State state, ImmutableArray<CollectedTerm> terms)
    {
        Expr AtEmpty(Expr factor) =>
            factor.AsFactors().Factors.Any(part => part.AsPower().Base == state.Symbol)
                ? _pool.Zero
                : factor.Substitute(state.Symbol, _pool.Zero);
        List<CollectedTerm> left = [.. terms.Where(term => !AtEmpty(term.Factor).IsZero)];
        List<CollectedTerm> outflows = left.FindAll(term =>
            system.AtFileValues.SignOf(term.Coefficient) == Sign.Negative
        );
        if (outflows.Count == 0)
            return;

        // Confirm it at the initial state, or at one where the outflow's own states dominate. Pools of susceptibles stay nonnegative.
        Expr rate = system.Rates[state.Index];
        List<Expr> pools = [.. left.SelectMany(term => term.Factor.AsFactors().Factors).Where(part => part is Sum)];
        foreach (CollectedTerm outflow in outflows.Take(MostWarnings))
        {
            List<Symbol> driving = outflow.Factor.Symbols();
            Func<State, double>[] trials =
            [
                other => other.Initial.Evaluate(system.FileValue),
                _ => 1,
                other => driving.Contains(other.Symbol) ? 1e9 : 1e-9,
            ];
            if (
                trials
                    .Select(trial =>
                        (Func<Symbol, double>)(
                            symbol =>
                                system.StateOf(symbol) is { } other
                                    ? (other == state ? 0 : trial(other))
                                    : system.FileValue(symbol)
                        )
                    )
                    .Any(at =>
                        rate.Evaluate(at) < 0
                        && outflow.Value.Evaluate(at) < 0
                        && pools.TrueForAll(pool => pool.Evaluate(at) >= 0)
                    )
            )
            {
                Warn(
                    Catalog.OutflowWhenEmpty,
                    state,
                    $"{state} has the outflow {Written(-outflow.Value)} at {state} = 0, so it can become negative."
                );
                return;
            }
        }
    }

    /// <summary>Products without dots, as in the file, where every name is one letter and so has one reading.</summary>
    private static string Written(Expr term) =>
        term.Symbols().TrueForAll(symbol => symbol.Name.Length == 1) ? $"{term}".Replace("·", "") : $"{term}";

    private void Warn(DiagnosticDescriptor descriptor, State state, string message)
    {
        // The members of an array share their equation, and one warning serves them all.
        if (_warned.Count < MostWarnings && (_warned.Add((descriptor.Code, state.Origin)) || state.Array is null))
            diagnostics.Report(descriptor, state.Origin?.Span ?? state.Span, message);
    }
}
