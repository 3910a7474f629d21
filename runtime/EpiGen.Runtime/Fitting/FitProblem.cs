using MathNet.Numerics.LinearAlgebra;

namespace EpiGen.Fitting;

/// <summary>
/// The likelihood of the data as a function of the unknowns' coordinates. Safe to evaluate on several threads.
/// </summary>
internal sealed class FitProblem
{
    public FitProblem(Predictor predictor, Likelihood likelihood)
    {
        Predictor = predictor;
        Observed = [.. predictor.Series.SelectMany(series => series.Values)];
        Extents = new Range[predictor.Series.Length];
        int start = 0;
        foreach ((int s, ObservedSeries series) in predictor.Series.Index())
        {
            int end = start + series.Values.Length;
            Extents[s] = start..end;
            start = end;
        }

        Errors = new ErrorModel(likelihood, Observed, Extents);
    }

    public Predictor Predictor { get; }

    public OdeModel Model => Predictor.Model;

    public Coordinate[] Coordinates => Predictor.Coordinates;

    /// <summary>The observations, series after series.</summary>
    public double[] Observed { get; }

    /// <summary>Where each series lies in <see cref="Observed"/>.</summary>
    public Range[] Extents { get; }

    public ErrorModel Errors { get; }

    public double R0At(Vector<double> u) => Model.R0(Predictor.ParametersAt(u));

    /// <summary>The likelihood at a point, or null where the model cannot be solved.</summary>
    public Point? TryEvaluate(Vector<double> u)
    {
        try
        {
            return Evaluate(u);
        }
        catch (SolverException)
        {
            return null;
        }
    }

    public Point Evaluate(Vector<double> u)
    {
        (double[] predicted, double[][] derivatives) = Predictor.Predict(u);
        Scatter scatter = Errors.Evaluate(predicted);
        double[] excess = [.. scatter.Means.Zip(Observed, (mean, y) => mean - y)];
        double Slope(int j) => Weighted(derivatives[j], excess, scatter.Variances);
        double Curvature(int j, int k) => Weighted(derivatives[j], derivatives[k], scatter.Variances);

        Vector<double> gradient = Vector<double>.Build.Dense(u.Count, Slope);
        Matrix<double> information = Matrix<double>.Build.Dense(u.Count, u.Count, Curvature);
        if (!double.IsFinite(scatter.Cost + gradient.L1Norm() + information.Trace()))
        {
            throw new SolverException(
                "The model's values are too large to compare with the data. Start from other values.",
                double.NaN
            );
        }

        return new Point(u, scatter.Cost, gradient, information, predicted, scatter);
    }

    private static double Weighted(double[] a, double[] b, double[] variances)
    {
        double sum = 0;
        for (int i = 0; i < a.Length; i++)
            sum += a[i] * b[i] / variances[i];
        return sum;
    }
}

/// <summary>
/// Minus the log-likelihood at some coordinates, with its gradient and Fisher's information, which stands in for its
/// Hessian.
/// </summary>
internal sealed record Point(
    Vector<double> U,
    double Cost,
    Vector<double> Gradient,
    Matrix<double> Information,
    double[] Predicted,
    Scatter Scatter
);
