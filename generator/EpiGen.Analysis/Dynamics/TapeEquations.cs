using EpiGen.Numerics.Equilibria;
using EpiGen.Systems;

namespace EpiGen.Analysis.Dynamics;

/// <summary>
/// The equations of the endemic equilibria, evaluated by tapes. Each evaluation also pays the budget for what the
/// search goes on to do with it.
/// </summary>
internal sealed class TapeEquations(EndemicTapes tapes, double[] parameters) : IEndemicEquations
{
    private readonly FrozenSystem _system = tapes.Reduced.System;

    public int StateCount => _system.States.Length;

    public IReadOnlyList<int> Active => tapes.Active;

    public IReadOnlyList<int> Kept => tapes.Kept;

    public IReadOnlyList<int> Infected => tapes.Infected;

    private Budget Budget => _system.Pool.Budget;

    public PolynomialValues? Polynomial()
    {
        if (tapes.Polynomial is not { } polynomial)
            return null;
        return new PolynomialValues(Run(tapes.Coefficients, parameters), polynomial.Coefficients.Length - 1);
    }

    public double[] ActiveStatesAt(double root) => Run(tapes.StatesAtRoot, [.. parameters, root]);

    public double[]? DiseaseFreeState() =>
        tapes.Reduced.Threshold.DiseaseFree is { Unknowns.IsEmpty: true } state ? Evaluate(state.Formulas) : null;

    public double[] InitialState() => Evaluate([.. _system.States.Select(state => state.Initial)]);

    public double[] Flows(double[] states) => tapes.Flows.Evaluate([.. parameters, .. states]);

    public double[] Rates(double[] states) => Run(tapes.Rates, [.. parameters, .. states]);

    public double[] Linearize(double[] states, Span<double> slopes)
    {
        int size = Active.Count;
        Budget.Spend(CostOfNewtonStep(tapes.Flows, size));
        double[] values = Flows(states);

        // The logarithm of a flow f changes with the logarithm of a state x at the rate (∂f/∂x) x / f.
        slopes.Clear();
        for (int k = 0; k < tapes.FlowSlopes.Count; k++)
        {
            (int flow, int column, _) = tapes.FlowSlopes[k];
            double elasticity = values[2 * size + k] * states[Active[column]] / values[flow];
            bool isInflow = flow < size;
            slopes[flow % size * size + column] += isInflow ? elasticity : -elasticity;
        }

        return values;
    }

    public double[,] Jacobian(double[] states)
    {
        double[] values = Run(tapes.Jacobian, [.. parameters, .. states]);
        double[,] jacobian = new double[Kept.Count, Kept.Count];
        for (int k = 0; k < values.Length; k++)
        {
            (int row, int column, _) = tapes.JacobianEntries[k];
            jacobian[row, column] = values[k];
        }

        Budget.Spend(CostOfEigenvalues(Kept.Count));
        return jacobian;
    }

    /// <summary>What one evaluation of a tape costs the budget.</summary>
    public static long CostOf(Tape tape) => 4 + tape.Length / 8;

    private static long CostOfNewtonStep(Tape tape, long size) =>
        56 + CostOf(tape) + size * size + size * size * size / 100;

    private static long CostOfEigenvalues(long size) => 20 + size * size * size / 4;

    private double[] Run(Tape tape, double[] inputs)
    {
        Budget.Spend(CostOf(tape));
        return tape.Evaluate(inputs);
    }

    private double[] Evaluate(IReadOnlyList<Expr> formulas) =>
        formulas.Evaluate(symbol =>
            _system.VariableOf(symbol) is Parameter parameter ? parameters[parameter.Index] : double.NaN
        );
}
