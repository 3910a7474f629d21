using EpiGen.Solvers;
using MathNet.Numerics.LinearAlgebra;

namespace EpiGen.Fitting;

/// <summary>The likelihood of the data as a function of the unknowns' coordinates. Safe to evaluate on several threads.</summary>
internal sealed class FitProblem
{
    private readonly double[] _baseline;
    private readonly Observation[] _observations;
    private readonly double[] _times;
    private readonly SolverOptions _solver;

    public FitProblem(OdeModel model, double[] baseline, IEnumerable<Unknown> unknowns, ObservedSeries[] series, FitOptions options)
    {
        (Model, _baseline, Series) = (model, baseline, series);
        double[] start = new double[model.StateCount];
        model.Initial(baseline, start);
        Coordinates = [.. unknowns.Select(unknown => new Coordinate(unknown, model, (unknown.IsInitial ? start : baseline)[unknown.Index]))];
        _observations = [.. series.Select(one => one.Observation)];
        _times = [.. series.SelectMany(one => one.Observation.IsIncidence ? one.Times.Concat(one.Since) : one.Times).Distinct().Order()];
        Observed = [.. series.SelectMany(one => one.Values)];

        int end = 0;
        Extents = [.. series.Select(one => new Range(end, end += one.Values.Length))];
        Errors = new ErrorModel(options.Likelihood, Observed, Extents);

        // Derivatives start at 0 and change sign, so they need an absolute tolerance. The smallest population gives its scale.
        double smallest = start.Select(Math.Abs).Where(value => value > 0).DefaultIfEmpty(1).Min();
        _solver = options.Solver with
        {
            AbsoluteTolerance = options.Solver.AbsoluteTolerance ?? (1e-4 * options.Solver.RelativeTolerance * Math.Min(smallest, 1)),
            Progress = null,
        };
    }

    public OdeModel Model { get; }

    public Coordinate[] Coordinates { get; }

    public ObservedSeries[] Series { get; }

    /// <summary>The observations, series after series.</summary>
    public double[] Observed { get; }

    /// <summary>Where each series lies in <see cref="Observed"/>.</summary>
    public Range[] Extents { get; }

    public ErrorModel Errors { get; }

    public double[] ParametersAt(Vector<double> u) => Overwritten([.. _baseline], u, initials: false);

    public double[] InitialAt(Vector<double> u)
    {
        double[] state = new double[Model.StateCount];
        Model.Initial(ParametersAt(u), state);
        return Overwritten(state, u, initials: true);
    }

    /// <summary>The model alone, up to the last row.</summary>
    public Trajectory Simulate(Vector<double> u) =>
        new(Solver.Record(Model, ParametersAt(u), InitialAt(u), _times[^1], _solver with { CancellationToken = default }));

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
        _solver.CancellationToken.ThrowIfCancellationRequested();
        (double[] predicted, double[][] derivatives) = Predict(u);
        Scatter scatter = Errors.Evaluate(predicted);
        Vector<double> gradient = Vector<double>.Build.Dense(u.Count);
        Matrix<double> information = Matrix<double>.Build.Dense(u.Count, u.Count);
        for (int j = 0; j < u.Count; j++)
        {
            gradient[j] = Weighted(derivatives[j], [.. scatter.Means.Zip(Observed, (mean, y) => mean - y)], scatter.Variances);
            for (int k = 0; k <= j; k++)
                information[j, k] = information[k, j] = Weighted(derivatives[j], derivatives[k], scatter.Variances);
        }

        return double.IsFinite(scatter.Cost + gradient.L1Norm() + information.Trace())
            ? new Point(u, scatter.Cost, gradient, information, predicted, scatter)
            : throw new SolverException("The model's values are too large to compare with the data. Start from other values.", _times[^1]);
    }

    /// <summary>The model's value for each observation, and the derivatives of these by each coordinate.</summary>
    public (double[] Values, double[][] Derivatives) Predict(Vector<double> u)
    {
        double[][] atTimes = Solve(u);
        double[][] blocks = [.. Enumerable.Range(0, u.Count + 1).Select(_ => new double[Observed.Length])];
        foreach ((int s, ObservedSeries series) in Series.Index())
        {
            for (int row = 0; row < series.Times.Length; row++)
            {
                double[] now = atTimes[Array.BinarySearch(_times, series.Times[row])];
                double[]? before = series.Observation.IsIncidence ? atTimes[Array.BinarySearch(_times, series.Since[row])] : null;
                for (int j = 0, slot = s; j <= u.Count; j++, slot += Series.Length)
                {
                    double value = blocks[j][Extents[s].Start.Value + row] = now[slot] - (before?[slot] ?? 0);
                    if (!double.IsFinite(value))
                    {
                        throw new SolverException(FormattableString.Invariant(
                            $"{(j > 0 ? "The derivative of " : "")}{Model.OutputName(series.Observation.Output)} is undefined at t = {series.Times[row]}."),
                            series.Times[row]);
                    }
                }
            }
        }

        return (blocks[0], blocks[1..]);
    }

    private static double Weighted(double[] a, double[] b, double[] variances)
    {
        double sum = 0;
        for (int i = 0; i < a.Length; i++)
            sum += a[i] * b[i] / variances[i];
        return sum;
    }

    /// <summary>The definitions of the sensitivity system at each time.</summary>
    private double[][] Solve(Vector<double> u)
    {
        var system = new SensitivitySystem(Model, _observations, u.Count);
        double[] p = new double[system.ParameterCount], y = new double[system.StateCount], outputs = new double[system.OutputCount];
        ParametersAt(u).CopyTo(p, 0);
        foreach ((int j, Coordinate coordinate) in Coordinates.Index().Where(free => !free.Item.Unknown.IsInitial))
            system.Parameters(p, j + 1)[coordinate.Unknown.Index] = coordinate.SlopeAt(u[j]);

        // A free initial value replaces the file's formula for it, and so no longer follows the parameters.
        system.Initial(p, y);
        foreach ((int j, Coordinate coordinate) in Coordinates.Index().Where(free => free.Item.Unknown.IsInitial))
        {
            for (int block = 0; block <= u.Count; block++)
                system.States(y, block)[coordinate.Unknown.Index] = block == 0 ? coordinate.ValueAt(u[j]) : block == j + 1 ? coordinate.SlopeAt(u[j]) : 0;
        }

        var run = new Trajectory(Solver.Record(system, p, y, _times[^1], _solver));
        return [.. _times.Select(t =>
        {
            run.Evaluate(t, outputs);
            return outputs[system.StateCount..];
        })];
    }

    private double[] Overwritten(double[] values, Vector<double> u, bool initials)
    {
        foreach ((int j, Coordinate coordinate) in Coordinates.Index().Where(free => free.Item.Unknown.IsInitial == initials))
            values[coordinate.Unknown.Index] = coordinate.ValueAt(u[j]);
        return values;
    }
}

/// <summary>Minus the log-likelihood at some coordinates, with its gradient and Fisher's information, which stands in for its Hessian.</summary>
internal sealed record Point(Vector<double> U, double Cost, Vector<double> Gradient, Matrix<double> Information, double[] Predicted, Scatter Scatter);
