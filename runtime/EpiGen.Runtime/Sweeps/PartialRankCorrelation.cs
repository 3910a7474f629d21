using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace EpiGen.Sweeps;

/// <summary>
/// The correlation between the ranks of an input and of an output, once the other inputs are regressed out (Marino et
/// al. 2008).
/// </summary>
internal sealed class PartialRankCorrelation
{
    private const double Negligible = 1e-12;

    private readonly double[][] _inputs;
    private readonly Matrix<double> _precision;

    /// <summary>Takes one column of samples for each input, and overwrites them.</summary>
    public PartialRankCorrelation(double[][] inputs)
    {
        _inputs = [.. inputs.Select(ToUnitRanks)];
        int count = inputs.Length;
        Matrix<double> correlations = Matrix<double>.Build.Dense(count, count, (i, j) => Dot(_inputs[i], _inputs[j]));
        _precision = correlations.Inverse();
    }

    /// <summary>The coefficient of each input with its 95% interval. Overwrites the output's samples.</summary>
    public IEnumerable<(double Value, double Lower, double Upper)> With(double[] output)
    {
        ToUnitRanks(output);
        Vector<double> correlations = Vector<double>.Build.Dense(_inputs.Length, i => Dot(_inputs[i], output));
        Vector<double> slopes = _precision * correlations;
        double unexplained = Math.Max(0, 1 - slopes.DotProduct(correlations));
        for (int i = 0; i < _inputs.Length; i++)
        {
            // Where the other inputs explain the output wholly, nothing is left for this one to correlate with.
            double explained = slopes[i] * slopes[i] / _precision[i, i];
            double r =
                explained + unexplained < Negligible
                    ? 0
                    : double.CopySign(Math.Sqrt(explained / (explained + unexplained)), slopes[i]);

            // Fisher's z with the variance for ranks of Bonett and Wright (2000), less one degree of freedom for each
            // other input.
            double variance = (1 + (r * r / 2)) / (output.Length - 2 - _inputs.Length);
            double margin = Normal.InvCDF(0, 1, 0.975) * Math.Sqrt(variance);
            yield return (r, Math.Tanh(Math.Atanh(r) - margin), Math.Tanh(Math.Atanh(r) + margin));
        }
    }

    /// <summary>
    /// Replaces values by their ranks, ties sharing the mean, centred and of unit length. A constant column becomes
    /// NaN.
    /// </summary>
    private static double[] ToUnitRanks(double[] values)
    {
        int[] order = [.. Enumerable.Range(0, values.Length)];
        double[] sorted = [.. values];
        Array.Sort(sorted, order);
        int first = 0;
        while (first < sorted.Length)
        {
            int end = first + 1;
            while (end < sorted.Length && sorted[end] == sorted[first])
                end++;

            double centredRank = ((double)first + end - values.Length) / 2;
            for (int i = first; i < end; i++)
                values[order[i]] = centredRank;
            first = end;
        }

        double length = Math.Sqrt(Dot(values, values));
        for (int i = 0; i < values.Length; i++)
            values[i] /= length;
        return values;
    }

    private static double Dot(double[] a, double[] b) =>
        Vector<double>.Build.Dense(a).DotProduct(Vector<double>.Build.Dense(b));
}
