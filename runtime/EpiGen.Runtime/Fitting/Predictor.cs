using System.Collections.Concurrent;
using EpiGen.Solvers;
using MathNet.Numerics.LinearAlgebra;

namespace EpiGen.Fitting;

/// <summary>
/// What the model predicts for each observation, as a function of the unknowns' coordinates. Safe to call on several
/// threads.
/// </summary>
internal sealed class Predictor
{
    private const double DifferenceStep = 1e-4;

    private readonly double[] _baseline;

    /// <summary>All times at which the run is read, in order.</summary>
    private readonly double[] _times;
    private readonly SolverOptions _solver;
    private readonly ConcurrentBag<SensitivitySystem> _idle = [];

    public Predictor(
        OdeModel model,
        double[] baseline,
        IEnumerable<Unknown> unknowns,
        ObservedSeries[] series,
        SolverOptions solver
    )
    {
        Model = model;
        _baseline = baseline;
        Series = series;
        double[] start = new double[model.StateCount];
        model.Initial(baseline, start);
        double GuessOf(Unknown unknown) => unknown.IsInitial ? start[unknown.Index] : baseline[unknown.Index];
        Coordinates = [.. unknowns.Select(unknown => new Coordinate(unknown, model, GuessOf(unknown)))];
        _times = [.. series.SelectMany(TimesRead).Distinct().Order()];
        _solver = solver with { Progress = null };
    }

    public OdeModel Model { get; }

    public Coordinate[] Coordinates { get; }

    public ObservedSeries[] Series { get; }

    public double[] ParametersAt(Vector<double> u) => Overwritten([.. _baseline], u, initials: false);

    public double[] InitialAt(Vector<double> u)
    {
        double[] state = new double[Model.StateCount];
        Model.Initial(ParametersAt(u), state);
        return Overwritten(state, u, initials: true);
    }

    /// <summary>The model alone, up to the last row.</summary>
    public Trajectory Simulate(Vector<double> u) =>
        new(Solver.Record(Model, ParametersAt(u), InitialAt(u), _times[^1], _solver));

    /// <summary>
    /// The value for each observation, series after series, and the derivatives of these by each coordinate.
    /// </summary>
    /// <exception cref="SolverException">The run failed, or an observed quantity is undefined.</exception>
    public (double[] Values, double[][] Derivatives) Predict(Vector<double> u)
    {
        (double[][] blocks, bool hasSlid) = Solve(u);
        double[] values = blocks[0];
        if (!hasSlid)
            return (values, blocks[1..]);
        return (values, [.. Enumerable.Range(0, u.Count).Select(axis => Differences(u, axis))]);
    }

    private static IEnumerable<double> TimesRead(ObservedSeries series) =>
        series.Observation.IsIncidence ? series.Times.Concat(series.Since) : series.Times;

    /// <summary>
    /// The tangents do not describe a state that slides along a threshold, so there neighbouring runs are compared.
    /// </summary>
    private double[] Differences(Vector<double> u, int axis)
    {
        double up = Math.Min(u[axis] + DifferenceStep, Coordinates[axis].Maximum);
        double down = Math.Max(u[axis] - DifferenceStep, Coordinates[axis].Minimum);
        double[] ValuesAt(double position)
        {
            Vector<double> moved = u.Clone();
            moved[axis] = position;
            return Solve(moved).Blocks[0];
        }

        return [.. ValuesAt(up).Zip(ValuesAt(down), (above, below) => (above - below) / (up - down))];
    }

    /// <summary>Block 0 holds the values, and block j + 1 their derivatives by coordinate j.</summary>
    private (double[][] Blocks, bool HasSlid) Solve(Vector<double> u)
    {
        if (!_idle.TryTake(out SensitivitySystem? system))
            system = new SensitivitySystem(Model, [.. Series.Select(series => series.Observation)], u.Count);
        try
        {
            Trajectory run = Run(system, u);
            double[][] atTimes = DefinitionsAtTimes(run);
            double[][] blocks = [.. Enumerable.Range(0, u.Count + 1).Select(block => Block(atTimes, block))];
            return (blocks, run.Recording.HasSlid);
        }
        finally
        {
            _idle.Add(system);
        }
    }

    private Trajectory Run(SensitivitySystem system, Vector<double> u)
    {
        double[] p = new double[system.ParameterCount];
        ParametersAt(u).CopyTo(p, 0);
        foreach ((int j, Coordinate free) in Coordinates.Index())
        {
            if (!free.Unknown.IsInitial)
                system.Parameters(p, j + 1)[free.Unknown.Index] = free.SlopeAt(u[j]);
        }

        double[] y = new double[system.StateCount];
        system.Initial(p, y);
        foreach ((int j, Coordinate free) in Coordinates.Index())
        {
            if (!free.Unknown.IsInitial)
                continue;

            // A free initial value replaces the file's formula for it, and so no longer follows the parameters.
            int state = free.Unknown.Index;
            for (int block = 1; block <= u.Count; block++)
                system.States(y, block)[state] = 0;
            system.States(y, 0)[state] = free.ValueAt(u[j]);
            system.States(y, j + 1)[state] = free.SlopeAt(u[j]);
        }

        return new Trajectory(Solver.Record(system, p, y, _times[^1], _solver));
    }

    private double[][] DefinitionsAtTimes(Trajectory run)
    {
        double[] outputs = new double[run.Model.OutputCount];
        double[][] atTimes = new double[_times.Length][];
        for (int i = 0; i < _times.Length; i++)
        {
            run.Evaluate(_times[i], outputs);
            atTimes[i] = outputs[run.Model.StateCount..];
        }

        return atTimes;
    }

    /// <summary>Picks the rows of each series from the system's definitions at all times.</summary>
    private double[] Block(double[][] atTimes, int block)
    {
        var values = new List<double>();
        foreach ((int s, ObservedSeries series) in Series.Index())
        {
            int definition = (block * Series.Length) + s;
            double At(double t) => atTimes[Array.BinarySearch(_times, t)][definition];
            foreach ((int row, double t) in series.Times.Index())
            {
                double value = series.Observation.IsIncidence ? At(t) - At(series.Since[row]) : At(t);
                if (!double.IsFinite(value))
                    throw Undefined(series.Observation, t, isDerivative: block > 0);
                values.Add(value);
            }
        }

        return [.. values];
    }

    private SolverException Undefined(Observation observation, double t, bool isDerivative)
    {
        string output = Model.OutputName(observation.Output);
        string name = isDerivative ? $"The derivative of {output}" : output;
        return new SolverException(FormattableString.Invariant($"{name} is undefined at t = {t}."), t);
    }

    private double[] Overwritten(double[] values, Vector<double> u, bool initials)
    {
        foreach ((int j, Coordinate free) in Coordinates.Index())
        {
            if (free.Unknown.IsInitial == initials)
                values[free.Unknown.Index] = free.ValueAt(u[j]);
        }

        return values;
    }
}
