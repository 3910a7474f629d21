using EpiGen.Systems;
using MathNet.Numerics.LinearAlgebra;

namespace EpiGen.Analysis.Dynamics;

/// <summary>
/// Newton's method on ln(inflow/outflow), in the logarithms of the states. Such equations are nearly linear, keep every state
/// positive, and do not have the disease-free state as a solution.
/// </summary>
internal sealed class LogarithmicNewton
{
    private const double LongestStep = 3;
    private readonly List<State> _states;
    private readonly List<MatrixEntry> _slopes;
    private readonly Tape _tape;
    private readonly Budget _budget;

    /// <param name="inputs">The parameters, then all states.</param>
    public LogarithmicNewton(ReducedSystem reduced, List<Symbol> inputs)
    {
        FrozenSystem system = reduced.System;
        _states = reduced.Active;
        _budget = system.Pool.Budget;
        _slopes = [.. system.JacobianOf(reduced.GainsAndLosses, _states).Entries];
        _tape = new Tape([.. reduced.GainsAndLosses, .. _slopes.Select(entry => entry.Value)], inputs);
    }

    /// <summary>Whether each state gains what it loses. One that is zero but for rounding does not.</summary>
    public bool Balances(double[] parameters, double[] states)
    {
        double[] flows = _tape.Evaluate([.. parameters, .. states]);
        return !Enumerable
            .Range(0, _states.Count)
            .Any(i => Math.Abs(Math.Log(flows[i] / flows[_states.Count + i])) > 1e-6);
    }

    /// <summary>The equilibrium that the start leads to, or null.</summary>
    public double[]? Solve(double[] parameters, double[] start, int steps)
    {
        int n = _states.Count;
        double[] x = [.. start.Select(_ => double.NaN)];
        _states.ForEach(state => x[state.Index] = start[state.Index]);
        double previous = double.PositiveInfinity;
        for (int step = 0; step < steps; step++)
        {
            _budget.Spend(60 + _tape.Length / 8 + n * n + (long)n * n * n / 100);
            double[] values = _tape.Evaluate([.. parameters, .. x]);
            Vector<double> residual = Vector<double>.Build.Dense(n, i => Math.Log(values[n + i] / values[i]));
            Matrix<double> jacobian = Matrix<double>.Build.Dense(n, n);
            for (int k = 0; k < _slopes.Count; k++)
            {
                (int flow, int column, _) = _slopes[k];
                jacobian[flow % n, column] +=
                    (flow < n ? 1 : -1) * values[2 * n + k] * x[_states[column].Index] / values[flow];
            }

            Vector<double> change = jacobian.LU().Solve(residual);
            double size = change.InfinityNorm();
            if (!change.ForAll(double.IsFinite))
                return null;
            for (int i = 0; i < n; i++)
                x[_states[i].Index] *= Math.Exp(change[i] * Math.Min(1, LongestStep / size));

            // Rounding sets a floor that depends on the conditioning, so stop when small steps stop shrinking.
            if (size < 1e-13 || (size < 1e-8 && size > previous / 2))
                return x;
            previous = size;
        }

        return null;
    }
}
