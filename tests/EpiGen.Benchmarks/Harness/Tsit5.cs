namespace EpiGen.Benchmarks.Harness;

/// <summary>
/// The pair of orders 5 and 4 by Tsitouras (2011), with his coefficients. It is here to count its evaluations beside
/// DOP853's.
/// </summary>
internal static class Tsit5
{
    private const double FirstStep = 0.1;
    private const double Order = 5;
    private const double Safety = 0.9;
    private const double LeastGrowth = 0.2;
    private const double MostGrowth = 6;

    private static readonly double[][] A =
    [
        [],
        [0.161],
        [-0.008480655492356989, 0.335480655492357],
        [2.8971530571054935, -6.359448489975075, 4.3622954328695815],
        [5.325864828439257, -11.748883564062828, 7.4955393428898365, -0.09249506636175525],
        [5.86145544294642, -12.92096931784711, 8.159367898576159, -0.071584973281401, -0.028269050394068383],
        [0.09646076681806523, 0.01, 0.4798896504144996, 1.379008574103742, -3.290069515436081, 2.324710524099774],
    ];

    private static readonly double[] Error =
    [
        -0.00178001105222577714,
        -0.0008164344596567469,
        0.007880878010261995,
        -0.1447110071732629,
        0.5823571654525552,
        -0.45808210592918697,
        1 / 66.0,
    ];

    /// <summary>Solves a model that reads no time and has no conditions.</summary>
    public static (double[] State, int Evaluations) Solve(
        OdeModel model,
        ReadOnlySpan<double> p,
        double until,
        SolverOptions options
    )
    {
        double[] y = new double[model.StateCount];
        double[] constants = new double[model.Info.ConstantCount];
        double[][] k = [.. A.Select(_ => new double[y.Length])];
        model.Prepare(p, constants);
        model.Initial(p, y);
        model.Rhs(0, y, p, constants, k[0]);

        int evaluations = 1;
        double t = 0;
        double h = FirstStep;
        while (t < until)
        {
            // The last stage is taken at the step's result, so its slope is the first of the next step.
            h = Math.Min(h, until - t);
            double[] next = new double[y.Length];
            for (int stage = 1; stage < A.Length; stage++)
            {
                for (int i = 0; i < y.Length; i++)
                    next[i] = y[i] + h * WeightedSlope(A[stage], k, i);
                model.Rhs(0, next, p, constants, k[stage]);
                evaluations++;
            }

            double error = ErrorNorm(y, next, k, h, options);
            if (error <= 1)
            {
                t += h;
                y = next;
                (k[0], k[^1]) = (k[^1], k[0]);
            }

            h *= Math.Clamp(Safety * Math.Pow(error, -1 / Order), LeastGrowth, MostGrowth);
        }

        return (y, evaluations);
    }

    private static double WeightedSlope(double[] weights, double[][] k, int state)
    {
        double sum = 0;
        for (int j = 0; j < weights.Length; j++)
            sum += weights[j] * k[j][state];
        return sum;
    }

    /// <summary>The root mean square of the estimated errors, each over its tolerance.</summary>
    private static double ErrorNorm(double[] y, double[] next, double[][] k, double h, SolverOptions options)
    {
        double sum = 0;
        for (int i = 0; i < y.Length; i++)
        {
            double size = Math.Max(Math.Abs(y[i]), Math.Abs(next[i]));
            double tolerance = options.AbsoluteTolerance!.Value + options.RelativeTolerance * size;
            sum += Math.Pow(h * WeightedSlope(Error, k, i) / tolerance, 2);
        }

        return Math.Sqrt(sum / y.Length);
    }
}
