using EpiGen.Models;
using MathNet.Numerics.LinearAlgebra;

namespace EpiGen.Fitting;

/// <summary>Standard errors and profile intervals around a best fit.</summary>
internal sealed class Uncertainty
{
    // Differences serve for R0: it is a smooth formula evaluated to rounding, which leaves their error near 1e-10.
    private const double DifferenceStep = 1e-5;

    /// <summary>A change in the logarithm of R0 below this is rounding.</summary>
    private const double Rounding = 1e-14;

    private readonly FitProblem _problem;
    private readonly Point _best;

    public Uncertainty(FitProblem problem, Point best, FitOptions options)
    {
        _problem = problem;
        _best = best;
        Covariance = new Covariance(best.Information);
        SumOfSquares = problem.Errors.SumOfSquares(best.Predicted);

        // The quantities are the coordinates, then the logarithm of R0 where it is known.
        int count = best.U.Count;
        List<Quantity> quantities = [.. Enumerable.Range(0, count).Select(CoordinateAlong)];
        bool knowsR0 = KnowsR0();
        if (knowsR0)
            quantities.Add(LogR0);

        double[] variances = [.. quantities.Select(quantity => Covariance.VarianceOf(quantity(best.U).Gradient))];
        double[] errors = Array.ConvertAll(variances, StandardError);
        (double[] ends, Better) = FindEnds(quantities, variances, options);

        Estimates = new Estimate[count];
        foreach ((int i, Coordinate free) in problem.Coordinates.Index())
        {
            double u = best.U[i];
            double lower = free.ValueAt(ends[2 * i]);
            double upper = free.ValueAt(ends[(2 * i) + 1]);
            Estimates[i] = new Estimate(free.Name, free.ValueAt(u), free.SlopeAt(u) * errors[i], lower, upper);
        }

        double r0 = R0IsHidden(problem) ? double.NaN : problem.R0At(best.U);
        R0 = knowsR0
            ? new Estimate("R0", r0, r0 * errors[^1], Math.Exp(ends[^2]), Math.Exp(ends[^1]))
            : new Estimate("R0", r0, double.NaN, double.NaN, double.NaN);
    }

    public Covariance Covariance { get; }

    public double SumOfSquares { get; }

    public Estimate[] Estimates { get; }

    public Estimate R0 { get; }

    /// <summary>A point that a profile met and that fits better. The intervals are then void.</summary>
    public Point? Better { get; }

    /// <summary>
    /// Generated code computes R0 from the file's initial values, so it cannot follow one that is estimated apart from
    /// the parameters.
    /// </summary>
    public static bool R0IsHidden(FitProblem problem) =>
        problem.Model.Info.R0ReadsInitialState && problem.Coordinates.Any(coordinate => coordinate.Unknown.IsInitial);

    private bool KnowsR0()
    {
        if (R0IsHidden(_problem))
            return false;

        (double value, Vector<double> gradient) = LogR0(_best.U);
        return double.IsFinite(value + gradient.L1Norm());
    }

    private double StandardError(double variance)
    {
        if (!double.IsFinite(variance))
            return double.PositiveInfinity;
        if (_problem.Errors.Kind is not Likelihood.LeastSquares)
            return Math.Sqrt(variance);

        // Least squares reports s²(JᵀJ)⁻¹, whose s² divides by the degrees of freedom where the likelihood's variance
        // divides by the rows.
        int freedom = _problem.Observed.Length - _best.U.Count;
        double correction = SumOfSquares / freedom / _best.Scatter.Variances[0];
        return Math.Sqrt(correction * variance);
    }

    /// <summary>The lower and the upper end of each quantity in turn, and the best of any better points met.</summary>
    private (double[] Ends, Point? Better) FindEnds(List<Quantity> quantities, double[] variances, FitOptions options)
    {
        var profiles = new Profile[2 * quantities.Count];
        for (int i = 0; i < profiles.Length; i++)
            profiles[i] = new Profile(_problem, _best, quantities[i / 2], variances[i / 2]);

        double End(int i)
        {
            int side = i % 2 == 0 ? -1 : 1;
            return options.Intervals ? profiles[i].End(side) : double.NaN;
        }

        double[] ends = Workers.Map(profiles.Length, options.Solver, End);
        Point? better = profiles.Select(profile => profile.Better).OfType<Point>().MinBy(point => point.Cost);
        return (ends, better);
    }

    private Quantity CoordinateAlong(int axis) => u => (u[axis], Unit(axis));

    private Vector<double> Unit(int axis) => Vector<double>.Build.Dense(_best.U.Count, i => i == axis ? 1 : 0);

    private (double Value, Vector<double> Gradient) LogR0(Vector<double> u) =>
        (LogR0At(u), Vector<double>.Build.Dense(u.Count, axis => LogR0Slope(u, axis)));

    private double LogR0At(Vector<double> u) => Math.Log(_problem.R0At(u));

    private double LogR0Slope(Vector<double> u, int axis)
    {
        Coordinate free = _problem.Coordinates[axis];
        double up = Math.Min(DifferenceStep, free.Maximum - u[axis]);
        double down = Math.Min(DifferenceStep, u[axis] - free.Minimum);
        double change = LogR0At(u + (up * Unit(axis))) - LogR0At(u - (down * Unit(axis)));
        return Math.Abs(change) < Rounding ? 0 : change / (up + down);
    }
}
