using EpiGen.Models;
using MathNet.Numerics.LinearAlgebra;

namespace EpiGen.Fitting;

/// <summary>Standard errors and profile intervals around a best fit.</summary>
internal sealed class Uncertainty
{
    private readonly FitProblem _problem;
    private readonly Point _best;

    public Uncertainty(FitProblem problem, Point best, FitOptions options)
    {
        (_problem, _best) = (problem, best);
        Covariance = new Covariance(best.Information);
        int count = best.U.Count;
        bool knowsR0 =
            !R0IsHidden(problem) && LogR0(best.U) is var (logR0, slopes) && double.IsFinite(logR0 + slopes.L1Norm());
        List<Quantity> quantities = [.. Enumerable.Range(0, count).Select(i => (Quantity)(u => (u[i], Unit(i))))];
        if (knowsR0)
            quantities.Add(LogR0);
        double[] variances = [.. quantities.Select(quantity => Covariance.VarianceOf(quantity(best.U).Gradient))];

        Profile[] profiles =
        [
            .. Enumerable
                .Range(0, 2 * quantities.Count)
                .Select(i => new Profile(problem, best, quantities[i / 2], variances[i / 2])),
        ];
        double[] ends = Workers.Map(profiles.Length, options.Solver, i =>
            options.Intervals ? profiles[i].End(i % 2 == 0 ? -1 : 1) : double.NaN
        );
        Better = profiles.Select(profile => profile.Better).OfType<Point>().MinBy(point => point.Cost);

        // Least squares reports s²(JᵀJ)⁻¹, whose s² divides by the degrees of freedom where the likelihood's variance divides by the rows.
        SumOfSquares = best.Predicted.Zip(problem.Observed, (mean, y) => (mean - y) * (mean - y)).Sum();
        double correction =
            options.Likelihood == Likelihood.LeastSquares
                ? SumOfSquares / (problem.Observed.Length - count) / best.Scatter.Variances[0]
                : 1;
        double Error(int i) =>
            double.IsFinite(variances[i]) ? Math.Sqrt(correction * variances[i]) : double.PositiveInfinity;

        Estimates =
        [
            .. problem.Coordinates.Select(
                (free, i) =>
                    new Estimate(
                        free.Name,
                        free.ValueAt(best.U[i]),
                        free.SlopeAt(best.U[i]) * Error(i),
                        free.ValueAt(ends[2 * i]),
                        free.ValueAt(ends[(2 * i) + 1])
                    )
            ),
        ];
        double r0 = R0IsHidden(problem) ? double.NaN : problem.R0At(best.U);
        R0 = knowsR0
            ? new Estimate("R0", r0, r0 * Error(count), Math.Exp(ends[^2]), Math.Exp(ends[^1]))
            : new Estimate("R0", r0, double.NaN, double.NaN, double.NaN);
    }

    public Covariance Covariance { get; }

    public double SumOfSquares { get; }

    public Estimate[] Estimates { get; }

    public Estimate R0 { get; }

    /// <summary>A point that a profile met and that fits better. The intervals are then void.</summary>
    public Point? Better { get; }

    /// <summary>
    /// Generated code computes R0 from the file's initial values, so it cannot follow one that is estimated apart from the parameters.
    /// </summary>
    public static bool R0IsHidden(FitProblem problem) =>
        problem.Model.Info.R0ReadsInitialState && problem.Coordinates.Any(coordinate => coordinate.Unknown.IsInitial);

    private Vector<double> Unit(int axis) => Vector<double>.Build.Dense(_best.U.Count, i => i == axis ? 1 : 0);

    // Differences serve here: R0 is a smooth formula evaluated to rounding, which leaves their error near 1e-10.
    private (double Value, Vector<double> Gradient) LogR0(Vector<double> u)
    {
        double At(Vector<double> point) => Math.Log(_problem.R0At(point));
        return (At(u), Vector<double>.Build.Dense(u.Count, i =>
            {
                double up = Math.Min(1e-5, _problem.Coordinates[i].Maximum - u[i]),
                    down = Math.Min(1e-5, u[i] - _problem.Coordinates[i].Minimum);
                double change = At(u + (up * Unit(i))) - At(u - (down * Unit(i)));
                return Math.Abs(change) < 1e-14 ? 0 : change / (up + down);
            }));
    }
}
