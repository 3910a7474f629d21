using MathNet.Numerics.LinearAlgebra;

namespace EpiGen.Analysis.Threshold;

internal sealed partial class EquilibriumProblem
{
    private const int MostSteps = 400;

    /// <summary>The equilibria reached from the start, and for a small block from starts over many orders of magnitude.</summary>
    public IEnumerable<double[]> SolveNumerically(double[] start)
    {
        ExprMatrix slopes = system.JacobianOf(equations, states);
        double size = start.Max() > 0 ? start.Max() : 1;
        IEnumerable<double[]> others = Enumerable
            .Range(-8, states.Count <= 30 ? 17 : 0)
            .Select(k => Array.ConvertAll(start, _ => size * Math.Pow(10, k)));
        return others.Prepend(start).Select(guess => Relax(slopes, guess)).OfType<double[]>();
    }

    /// <summary>Implicit Euler steps that lengthen until they are Newton's (pseudo-transient continuation; Kelley and Keyes, 1998).</summary>
    private double[]? Relax(ExprMatrix slopes, double[] guess)
    {
        Vector<double> x = Vector<double>.Build.DenseOfArray(guess);
        double step = double.NaN,
            reach = x.InfinityNorm();
        for (int i = 0; i < MostSteps; i++)
        {
            _pool.Budget.Spend(100 + (long)states.Count * states.Count * states.Count / 50);
            Func<Symbol, double> at = At([.. x]);
            Matrix<double> jacobian = Matrix<double>.Build.DenseOfArray(slopes.Evaluate(at));
            step = i == 0 ? 0.1 / Math.Max(jacobian.L1Norm(), 1e-12) : step;
            Matrix<double> shift = Matrix<double>.Build.DenseDiagonal(states.Count, states.Count, k =>
                equations[k] == rates[k] ? 1 / step : 0
            );
            Vector<double> change = (shift - jacobian).Solve(Vector<double>.Build.DenseOfArray(equations.Evaluate(at)));
            if (!(x + change).ForAll(value => double.IsFinite(value) && value >= -1e-14 * reach))
            {
                step /= 4;
                continue;
            }

            x += change;
            step *= 2;
            if (
                change.InfinityNorm() <= 1e-13 * Math.Max(x.InfinityNorm(), 1e-20 * reach)
                && step * jacobian.L1Norm() > 1e12
            )
                return [.. x.Select(value => value <= 1e-14 * Math.Max(x.InfinityNorm(), 1e-6 * reach) ? 0 : value)];
        }

        return null;
    }
}
