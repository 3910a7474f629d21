using EpiGen.Systems;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Analysis.Threshold;

/// <summary>Differentiates new infections and transfers at the disease-free state.</summary>
internal sealed class Linearizer(ThresholdAnalysis threshold, RequirementList requirements)
{
    private const int MostEntriesSimplified = 400;
    private readonly FrozenSystem _system = threshold.System;
    private readonly Substitution _atRest = threshold.DiseaseFree!.At(threshold.System);

    /// <exception cref="ThresholdObstacle">A derivative does not exist, or a state outside the infected ones carries infection.</exception>
    public (ExprMatrix F, ExprMatrix V) Differentiate()
    {
        List<Expr> gains =
        [
            .. threshold.Split.Select((parts, i) => Smooth(parts.NewInfections, threshold.Infected[i])),
        ];
        List<Expr> transfers =
        [
            .. threshold.Split.Select((parts, i) => Smooth(parts.Transfers, threshold.Infected[i])),
        ];
        (ExprMatrix f, ExprMatrix v) = (Slopes(gains, threshold.Infected), Slopes(transfers, threshold.Infected));
        RequireDefined(f, row => threshold.Split[row].NewInfections);
        RequireDefined(v, row => threshold.Split[row].Transfers);
        RequireClosed([.. gains.Zip(transfers, (gain, transfer) => gain - transfer)]);

        return f.Entries.Count() + v.Entries.Count() > MostEntriesSimplified
            ? (f, v)
            : (
                f.Select(entry => requirements.Algebra.Simplify(entry)),
                v.Select(entry => requirements.Algebra.Simplify(entry))
            );
    }

    private ExprMatrix Slopes(List<Expr> rates, IReadOnlyList<State> by) =>
        _system
            .JacobianOf(rates, by)
            .Select(slope => PowersOfZero.Resolve(_atRest.Apply(slope), _system, requirements));

    /// <summary>The frozen rate, with each switch that lies on the disease-free state set as it is for positive states.</summary>
    private Expr Smooth(Expr rate, State state)
    {
        Expr frozen = _system.Freeze(rate);
        foreach (
            Call call in frozen
                .Nodes()
                .OfType<Call>()
                .Where(call =>
                    call.Function.IsComparison() || call.Function is Builtin.Min or Builtin.Max or Builtin.Abs
                )
        )
        {
            IEnumerable<Expr> gaps =
                call.Function == Builtin.Abs
                    ? call.Arguments
                    : call.Arguments.SelectMany((a, i) => call.Arguments.Skip(i + 1), (a, b) => a - b);
            if (
                !gaps.Any(gap =>
                    gap.DependsOn(symbol => _system.IsState(symbol))
                    && _atRest.Apply(gap).Evaluate(threshold.FileValue) == 0
                )
            )
                continue;

            Expr? side = _system.Algebra.Of(call) is { } resolved ? _system.Algebra.ToExpr(resolved) : null;
            if (side is null || side.Nodes().Exists(node => node is Call other && other.Function == call.Function))
                throw Undefined(state, $"{call} has a kink at the disease-free state");
            return Smooth(new Substitution(node => node == call ? side : null).Apply(frozen), state);
        }

        return frozen;
    }

    private void RequireDefined(ExprMatrix slopes, Func<int, Expr> writtenRate)
    {
        List<MatrixEntry> entries = [.. slopes.Entries];
        int bad = Array.FindIndex(entries.ConvertAll(entry => entry.Value).Evaluate(threshold.FileValue), value =>
            !double.IsFinite(value)
        );
        if (bad < 0)
            return;

        (State state, State by) = (threshold.Infected[entries[bad].Row], threshold.Infected[entries[bad].Column]);
        Expr rate = writtenRate(entries[bad].Row);
        Expr term = rate.AsTerms()
            .FirstOrDefault(term =>
                !double.IsFinite(Slopes([_system.Freeze(term)], [by])[0, 0].Evaluate(threshold.FileValue))
            )
            ?? rate;
        throw Undefined(
            state,
            $"the term {term} of {state} has no finite derivative by {by} at the disease-free state"
        );
    }

    /// <summary>To first order the infected equations must read infected states only, or R0 misses a route.</summary>
    private void RequireClosed(List<Expr> rates)
    {
        HashSet<State> infected = [.. threshold.Infected];
        var healthy = new Substitution(node =>
            _system.StateOf(node) is { } state && infected.Contains(state) ? _system.Pool.Zero : null
        );
        List<Expr> left = rates.ConvertAll(rate => PowersOfZero.Resolve(healthy.Apply(rate), _system, null));
        foreach (
            MatrixEntry entry in Slopes(left, _system.States)
                .Entries.Where(entry => !entry.Value.IsUndefined && !requirements.Algebra.IsZero(entry.Value))
        )
        {
            if (entry.Value.Evaluate(threshold.FileValue) == 0)
            {
                Requirement unused = new(
                    _system.Pool.Call(Builtin.Equal, Vanishing(entry.Value), _system.Pool.Zero),
                    $"{_system.States[entry.Column]} carries no infection"
                );
                requirements.Add(unused with { IsEquality = true });
                continue;
            }

            throw new ThresholdObstacle(
                Catalog.InfectionWithoutInfected,
                _system.Unfrozen.InfectedSpan,
                $"{_system.States[entry.Column]} leads to {threshold.Infected[entry.Row]} but is not among the infected states",
                "Add it to the 'infected' line."
            );
        }
    }

    private Expr Vanishing(Expr product) =>
        product.AsFactors().Factors.FirstOrDefault(factor => factor.Evaluate(threshold.FileValue) == 0)?.AsPower().Base
        ?? product;

    private static ThresholdObstacle Undefined(State state, Prose reason) =>
        new(Catalog.NotDifferentiable, state.Span, reason, "The model still simulates.");
}
