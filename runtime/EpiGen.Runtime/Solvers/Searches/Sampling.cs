namespace EpiGen.Solvers.Searches;

/// <summary>
/// Samples a function of the states within a step. The step resolves the states, but not what time or a sine makes of
/// them.
/// </summary>
internal static class Sampling
{
    public const int Intervals = 8;

    /// <summary>How often a span that its samples do not resolve is cut in three.</summary>
    public const int MaxDepth = 6;

    /// <summary>The share of the function's range by which a prediction may miss and still be good.</summary>
    private const double GoodMiss = 0.02;

    /// <summary>How many times the worst miss the function may stray.</summary>
    private const double DoubtPerMiss = 20;

    /// <summary>Uneven, so that a periodic function cannot look the same at all of them.</summary>
    private static readonly double[] Nodes = [0, 0.09, 0.211, 0.357, 0.494, 0.641, 0.773, 0.901, 1];

    /// <summary>For each odd node, the weights of the even ones in Lagrange's polynomial.</summary>
    private static readonly double[][] Weights =
    [
        .. Enumerable.Range(0, Intervals / 2).Select(i => WeightsAt(Nodes[2 * i + 1])),
    ];

    public static double Node(double from, double to, int node) =>
        node == Intervals ? to : from + Nodes[node] * (to - from);

    /// <summary>
    /// How far the function may stray from what its samples suggest; 0 where the even samples predict the odd ones
    /// well.
    /// </summary>
    public static double Doubt(ReadOnlySpan<double> samples, int stride, double range)
    {
        double worst = 0;
        for (int odd = 0; odd < Weights.Length; odd++)
        {
            double miss = samples[(2 * odd + 1) * stride] - samples[0];
            for (int even = 1; even < Weights[odd].Length; even++)
                miss -= Weights[odd][even] * (samples[2 * even * stride] - samples[0]);
            worst = Math.Max(worst, Math.Abs(miss));
        }

        return worst > GoodMiss * range ? DoubtPerMiss * worst : 0;
    }

    private static double[] WeightsAt(double x)
    {
        double[] even = [.. Nodes.Where((_, k) => k % 2 == 0)];
        double[] weights = new double[even.Length];
        for (int own = 0; own < even.Length; own++)
        {
            double weight = 1;
            for (int other = 0; other < even.Length; other++)
            {
                if (other != own)
                    weight = weight * (x - even[other]) / (even[own] - even[other]);
            }

            weights[own] = weight;
        }

        return weights;
    }
}
