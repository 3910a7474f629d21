using EpiGen.Numerics.Linear;

namespace EpiGen.Numerics.Equilibria;

/// <summary>
/// Finds the nonnegative equilibrium that a start settles at, by implicit Euler steps that lengthen until they are
/// Newton's (pseudo-transient continuation; Kelley and Keyes, 1998).
/// </summary>
/// <param name="isRate">For each equation, whether it is a state's rate. If not, it is a constraint.</param>
/// <param name="linearize">Gives the equations' values and their Jacobian at a point.</param>
internal sealed class PseudoTransient(bool[] isRate, Func<double[], (double[] Values, double[,] Jacobian)> linearize)
{
    private const int MostSteps = 400;

    // Time steps, in units of the fastest time scale.
    private const double FirstTimeStep = 0.1;
    private const double NewtonTimeStep = 1e12;

    private const double SlowestRate = 1e-12;
    private const double NegligibleChange = 1e-13;
    private const double Rounding = 1e-14;

    // Where all states die out, sizes are measured against these shares of the start.
    private const double LeastScaleOfChange = 1e-20;
    private const double LeastScaleOfZero = 1e-6;

    private readonly int _size = isRate.Length;
    private readonly DenseLu _factors = new(isRate.Length);

    /// <summary>Null where it does not settle.</summary>
    public double[]? Settle(double[] start)
    {
        double startSize = Vectors.MaxNorm(start);
        double[] x = start;
        double timeStep = double.NaN;
        for (int step = 0; step < MostSteps; step++)
        {
            (double[] values, double[,] jacobian) = linearize(x);
            double fastestRate = LargestColumnSum(jacobian);
            if (step == 0)
                timeStep = FirstTimeStep / Math.Max(fastestRate, SlowestRate);

            double[] change = EulerStep(values, jacobian, timeStep);
            double[] next = [.. x.Zip(change, (value, by) => value + by)];
            if (!Vectors.AreFinite(next) || next.Min() < -Rounding * startSize)
            {
                timeStep /= 4;
                continue;
            }

            x = next;
            timeStep *= 2;
            double scale = Math.Max(Vectors.MaxNorm(x), LeastScaleOfChange * startSize);
            if (Vectors.MaxNorm(change) <= NegligibleChange * scale && timeStep * fastestRate > NewtonTimeStep)
                return WithExactZeros(x, startSize);
        }

        return null;
    }

    private static double[] WithExactZeros(double[] x, double startSize)
    {
        double noise = Rounding * Math.Max(Vectors.MaxNorm(x), LeastScaleOfZero * startSize);
        return Array.ConvertAll(x, value => value <= noise ? 0 : value);
    }

    /// <summary>The change in the states; NaN where the step's matrix is singular.</summary>
    private double[] EulerStep(double[] values, double[,] jacobian, double timeStep)
    {
        Span<double> matrix = _factors.Reset(_size);
        for (int row = 0; row < _size; row++)
        {
            for (int column = 0; column < _size; column++)
            {
                double shift = row == column && isRate[row] ? 1 / timeStep : 0;
                matrix[row * _size + column] = shift - jacobian[row, column];
            }
        }

        double[] change = [.. values];
        if (_factors.Factor() == 0)
            change.AsSpan().Fill(double.NaN);
        else
            _factors.Solve(change);
        return change;
    }

    private double LargestColumnSum(double[,] matrix)
    {
        double largest = 0;
        for (int column = 0; column < _size; column++)
        {
            double sum = 0;
            for (int row = 0; row < _size; row++)
                sum += Math.Abs(matrix[row, column]);
            largest = Math.Max(largest, sum);
        }

        return largest;
    }
}
