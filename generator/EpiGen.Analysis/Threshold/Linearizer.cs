using EpiGen.Systems;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Analysis.Threshold;

/// <summary>Differentiates new infections and transfers at the disease-free state.</summary>
internal sealed class Linearizer(ThresholdAnalysis threshold, RequirementList requirements)
{
    private const int MostEntriesSimplified = 400;

    private readonly FrozenSystem _system = threshold.System;
    private readonly ImmutableArray<State> _infected = threshold.Infected;
    private readonly Substitution _atRest = threshold.DiseaseFree!.At(threshold.System);

    /// <exception cref="ThresholdObstacle">
    /// A derivative does not exist, or a state outside the infected ones carries infection.
    /// </exception>
    public (ExprMatrix F, ExprMatrix V) Differentiate()
    {
        List<Expr> gains = [.. threshold.Split.Select((parts, i) => Smooth(parts.NewInfections, _infected[i]))];
        List<Expr> transfers = [.. threshold.Split.Select((parts, i) => Smooth(parts.Transfers, _infected[i]))];
        ExprMatrix f = JacobianAtRest(gains, _infected);
        ExprMatrix v = JacobianAtRest(transfers, _infected);
        RequireDefined(f, row => threshold.Split[row].NewInfections);
        RequireDefined(v, row => threshold.Split[row].Transfers);
        RequireClosed([.. gains.Zip(transfers, (gain, transfer) => gain - transfer)]);

        if (f.Entries.Count() + v.Entries.Count() > MostEntriesSimplified)
            return (f, v);
        return (Simplify(f), Simplify(v));
    }

    private ExprMatrix Simplify(ExprMatrix matrix) => matrix.Select(entry => requirements.Algebra.Simplify(entry));

    private ExprMatrix JacobianAtRest(List<Expr> rates, IReadOnlyList<State> by)
    {
        ExprMatrix jacobian = _system.JacobianOf(rates, by);
        return jacobian.Select(slope => PowersOfZero.Resolve(_atRest.Apply(slope), _system, requirements));
    }

    /// <summary>
    /// The frozen rate, with each switch that lies on the disease-free state set as it is for positive states.
    /// </summary>
    private Expr Smooth(Expr rate, State state)
    {
        Expr frozen = _system.Freeze(rate);
        Call? kink = frozen.Nodes().OfType<Call>().FirstOrDefault(SwitchesAtRest);
        if (kink is null)
            return frozen;

        Expr side = ForPositiveStates(kink) ?? throw Undefined(state, $"{kink} has a kink at the disease-free state");
        Expr smoother = new Substitution(node => node == kink ? side : null).Apply(frozen);
        return Smooth(smoother, state);
    }

    private bool SwitchesAtRest(Call call) =>
        Switches.GapsOf(call).Any(gap => gap.DependsOn(_system.IsState) && AtFileValues(_atRest.Apply(gap)) == 0);

    /// <summary>The branch that a switch takes for all positive states; null where that is not decided.</summary>
    private Expr? ForPositiveStates(Call call)
    {
        if (_system.Algebra.Of(call) is not { } normalForm)
            return null;

        Expr side = _system.Algebra.ToExpr(normalForm);
        bool stillSwitches = side.Nodes().Exists(node => node is Call other && other.Function == call.Function);
        return stillSwitches ? null : side;
    }

    private void RequireDefined(ExprMatrix jacobian, Func<int, Expr> writtenRate)
    {
        List<MatrixEntry> entries = [.. jacobian.Entries];
        double[] values = entries.ConvertAll(entry => entry.Value).Evaluate(threshold.FileValue);
        int undefined = Array.FindIndex(values, value => !double.IsFinite(value));
        if (undefined < 0)
            return;

        (int row, int column, _) = entries[undefined];
        State state = _infected[row];
        State by = _infected[column];
        Expr rate = writtenRate(row);
        Expr culprit = rate.AsTerms().FirstOrDefault(term => !HasFiniteDerivative(term, by)) ?? rate;
        Prose reason = $"the term {culprit} of {state} has no finite derivative by {by} at the disease-free state";
        throw Undefined(state, reason);
    }

    private bool HasFiniteDerivative(Expr term, State by)
    {
        Expr derivative = JacobianAtRest([_system.Freeze(term)], [by])[0, 0];
        return double.IsFinite(AtFileValues(derivative));
    }

    /// <summary>To first order the infected equations must read infected states only, or R0 misses a route.</summary>
    private void RequireClosed(List<Expr> rates)
    {
        HashSet<State> infected = [.. _infected];
        Substitution nobodyInfected = _system.Emptying(infected.Contains);
        var remainders = rates.ConvertAll(rate => PowersOfZero.Resolve(nobodyInfected.Apply(rate), _system, null));
        foreach ((int row, int column, Expr slope) in JacobianAtRest(remainders, _system.States).Entries)
        {
            if (slope.IsUndefined || requirements.Algebra.IsZero(slope))
                continue;

            State carrier = _system.States[column];
            if (AtFileValues(slope) != 0)
            {
                throw new ThresholdObstacle(
                    Catalog.InfectionWithoutInfected,
                    _system.Unfrozen.InfectedSpan,
                    $"{carrier} leads to {_infected[row]} but is not among the infected states",
                    "Add it to the 'infected' line."
                );
            }

            requirements.AddEquality(VanishingFactor(slope), _system.Pool.Zero, $"{carrier} carries no infection");
        }
    }

    private Expr VanishingFactor(Expr product)
    {
        Expr? vanishing = product.AsFactors().Factors.FirstOrDefault(factor => AtFileValues(factor) == 0);
        return vanishing is null ? product : vanishing.AsPower().Base;
    }

    private double AtFileValues(Expr expression) => expression.Evaluate(threshold.FileValue);

    private static ThresholdObstacle Undefined(State state, Prose reason) =>
        new(Catalog.NotDifferentiable, state.Span, reason, "The model still simulates.");
}
