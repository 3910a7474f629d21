using System.Collections.Concurrent;
using EpiGen.Solvers;
using MathNet.Numerics.LinearAlgebra;

namespace EpiGen.Fitting;

/// <summary>What the model predicts for each observation, as a function of the unknowns' coordinates. Safe to call on several threads.</summary>
internal sealed class Predictor
{
    private const double DifferenceStep = 1e-4;

    private readonly double[] _baseline,
        _times;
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
        (Model, _baseline, Series) = (model, baseline, series);
        double[] start = new double[model.StateCount];
        model.Initial(baseline, start);
        Coordinates =
        [
            .. unknowns.Select(unknown => new Coordinate(
                unknown,
                model,
                (unknown.IsInitial ? start : baseline)[unknown.Index]
            )),
        ];
        _times =
        [
            .. series
                .SelectMany(one => one.Observation.IsIncidence ? one.Times.Concat(one.Since) : one.Times)
                .Distinct()
                .Order(),
        ];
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

    /// <summary>The value for each observation, series after series, and the derivatives of these by each coordinate.</summary>
    /// <exception cref="SolverException">The run failed, or an observed quantity is undefined.</exception>
    public (double[] Values, double[][] Derivatives) Predict(Vector<double> u)
    {
        (double[][] blocks, bool hasSlid) = Solve(u);
        return (blocks[0], hasSlid ? [.. Coordinates.Select((_, j) => Differences(u, j))] : blocks[1..]);
    }

    /// <summary>The tangents do not describe a state that slides along a threshold, so there neighbouring runs are compared.</summary>
    private double[] Differences(Vector<double> u, int axis)
    {
        double up = Math.Min(u[axis] + DifferenceStep, Coordinates[axis].Maximum);
        double down = Math.Max(u[axis] - DifferenceStep, Coordinates[axis].Minimum);
        double[] At(double position) =>
            Solve(u.MapIndexed((i, value) => i == axis ? position : value, Zeros.Include)).Blocks[0];
        return [.. At(up).Zip(At(down), (above, below) => (above - below) / (up - down))];
    }

    private (double[][] Blocks, bool HasSlid) Solve(Vector<double> u)
    {
        SensitivitySystem system = _idle.TryTake(out var idle)
            ? idle
            : new(Model, [.. Series.Select(series => series.Observation)], u.Count);
        try
        {
            Trajectory run = Run(system, u);
            double[] outputs = new double[system.OutputCount];
            double[][] atTimes =
            [
                .. _times.Select(t =>
                {
                    run.Evaluate(t, outputs);
                    return outputs[system.StateCount..];
                }),
            ];
            return (
                [.. Enumerable.Range(0, u.Count + 1).Select(block => Block(atTimes, block))],
                run.Recording.HasSlid
            );
        }
        finally
        {
            _idle.Add(system);
        }
    }

    private Trajectory Run(SensitivitySystem system, Vector<double> u)
    {
        double[] p = new double[system.ParameterCount],
            y = new double[system.StateCount];
        ParametersAt(u).CopyTo(p, 0);
        foreach ((int j, Coordinate free) in Coordinates.Index().Where(free => !free.Item.Unknown.IsInitial))
            system.Parameters(p, j + 1)[free.Unknown.Index] = free.SlopeAt(u[j]);

        // A free initial value replaces the file's formula for it, and so no longer follows the parameters.
        system.Initial(p, y);
        foreach ((int j, Coordinate free) in Coordinates.Index().Where(free => free.Item.Unknown.IsInitial))
        {
            for (int block = 0; block <= u.Count; block++)
                system.States(y, block)[free.Unknown.Index] =
                    block == 0 ? free.ValueAt(u[j])
                    : block == j + 1 ? free.SlopeAt(u[j])
                    : 0;
        }

        return new Trajectory(Solver.Record(system, p, y, _times[^1], _solver));
    }

    /// <summary>Picks the rows of each series from the system's definitions at all times.</summary>
    private double[] Block(double[][] atTimes, int block)
    {
        var values = new List<double>();
        foreach ((int s, ObservedSeries series) in Series.Index())
        {
            double At(double t) => atTimes[Array.BinarySearch(_times, t)][(block * Series.Length) + s];
            foreach ((int row, double t) in series.Times.Index())
            {
                values.Add(At(t) - (series.Observation.IsIncidence ? At(series.Since[row]) : 0));
                if (!double.IsFinite(values[^1]))
                {
                    string name = (block > 0 ? "The derivative of " : "") + Model.OutputName(series.Observation.Output);
                    throw new SolverException(FormattableString.Invariant($"{name} is undefined at t = {t}."), t);
                }
            }
        }

        return [.. values];
    }

    private double[] Overwritten(double[] values, Vector<double> u, bool initials)
    {
        foreach ((int j, Coordinate free) in Coordinates.Index().Where(free => free.Item.Unknown.IsInitial == initials))
            values[free.Unknown.Index] = free.ValueAt(u[j]);
        return values;
    }
}
