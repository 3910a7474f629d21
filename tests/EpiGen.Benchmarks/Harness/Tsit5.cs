namespace EpiGen.Benchmarks.Harness;

/// <summary>The pair of orders 5 and 4 by Tsitouras (2011), with his coefficients. It is here to count its evaluations beside DOP853's.</summary>
internal static class Tsit5
{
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
        double[] y = new double[model.StateCount],
            next = y,
            constants = new double[model.Info.ConstantCount];
        double[][] k = [.. A.Select(_ => new double[y.Length])];
        model.Prepare(p, constants);
        model.Initial(p, y);
        model.Rhs(0, y, p, constants, k[0]);
        int evaluations = 1;
        for (double t = 0, h = 0.1; t < until; evaluations += A.Length - 1)
        {
            h = Math.Min(h, until - t);
            double Change(double[] weights, int state) => h * weights.Select((weight, j) => weight * k[j][state]).Sum();
            for (int stage = 1; stage < A.Length; stage++)
                model.Rhs(0, next = [.. y.Select((value, i) => value + Change(A[stage], i))], p, constants, k[stage]);

            double Tolerance(int i) =>
                options.AbsoluteTolerance!.Value
                + options.RelativeTolerance * Math.Max(Math.Abs(y[i]), Math.Abs(next[i]));
            double error = Math.Sqrt(y.Select((_, i) => Math.Pow(Change(Error, i) / Tolerance(i), 2)).Average());
            if (error <= 1)
                (t, y, k[0], k[^1]) = (t + h, next, k[^1], k[0]);
            h *= Math.Clamp(0.9 * Math.Pow(error, -0.2), 0.2, 6);
        }

        return (y, evaluations);
    }
}
