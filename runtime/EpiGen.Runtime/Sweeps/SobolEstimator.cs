using MathNet.Numerics.Distributions;

namespace EpiGen.Sweeps;

/// <summary>
/// Sobol indices of one output from the groups of a <see cref="SaltelliDesign"/>, in constant memory: Saltelli's (2010)
/// estimator for the first order and Jansen's (1999) for the total. Each is a ratio of two means, whose interval comes
/// from the delta method.
/// </summary>
/// <param name="inputs">The number of varied inputs.</param>
/// <param name="centre">
/// A rough mean of the output. Subtracting it keeps a large mean from swamping the variance.
/// </param>
internal sealed class SobolEstimator(int inputs, double centre)
{
    /// <summary>A variance below this share of the squared mean is rounding, and the output is constant.</summary>
    private const double Rounding = 1e-24;

    private readonly Moments[] _firstOrder = new Moments[inputs];
    private readonly Moments[] _total = new Moments[inputs];
    private double _count;
    private double _sum;

    // A group's spread is its mean squared distance from the centre. These sum it and its square.
    private double _spread;
    private double _spreadSquared;

    /// <summary>Takes the output at A, at B, and at A with each coordinate from B.</summary>
    public void Add(ReadOnlySpan<double> group)
    {
        double a = group[0] - centre;
        double b = group[1] - centre;
        double spread = ((a * a) + (b * b)) / 2;
        _count++;
        _sum += (a + b) / 2;
        _spread += spread;
        _spreadSquared += spread * spread;
        for (int i = 0; i < inputs; i++)
        {
            double change = group[i + 2] - group[0];
            _firstOrder[i].Add(b * change, spread);
            _total[i].Add(change * change / 2, spread);
        }
    }

    public (double Value, double Lower, double Upper) FirstOrder(int input) => Ratio(_firstOrder[input]);

    public (double Value, double Lower, double Upper) Total(int input) => Ratio(_total[input]);

    private (double Value, double Lower, double Upper) Ratio(Moments part)
    {
        double variance = (_spread / _count) - Math.Pow(_sum / _count, 2);
        if (!(variance > Rounding * centre * centre))
            return (double.NaN, double.NaN, double.NaN);

        double index = part.Sum / _count / variance;
        double scatter =
            (part.SumOfSquares - (2 * index * part.SumWithSpread) + (index * index * _spreadSquared)) / (_count - 1);
        double margin = Normal.InvCDF(0, 1, 0.975) * Math.Sqrt(Math.Max(0, scatter) / _count) / variance;
        return (index, index - margin, index + margin);
    }

    private struct Moments
    {
        public double Sum;
        public double SumOfSquares;
        public double SumWithSpread;

        public void Add(double value, double spread)
        {
            Sum += value;
            SumOfSquares += value * value;
            SumWithSpread += value * spread;
        }
    }
}
