using EpiGen.Data;
using EpiGen.Models;
using EpiGen.Sweeps;
using MathNet.Numerics.LinearAlgebra;

namespace EpiGen.Fitting;

/// <summary>The course of a fit: descend from each start, then measure the uncertainty around the best.</summary>
internal static class Fitter
{
    private const int MostRestarts = 5;

    public static FitResult Run(
        OdeModel model,
        double[] baseline,
        CaseData data,
        IReadOnlyList<Observation> observations,
        IReadOnlyList<Unknown> unknowns,
        FitOptions options
    )
    {
        if (observations.Count == 0 || unknowns.Count == 0)
            throw new InvalidOperationException(
                "A fit needs at least one observed column and one free parameter or initial value."
            );

        var warnings = new List<string>();
        ObservedSeries[] series =
        [
            .. observations.Select(observation => ObservedSeries.Read(data, observation, options.Likelihood, warnings)),
        ];
        var problem = new FitProblem(
            new Predictor(model, baseline, unknowns, series, options.Solver),
            options.Likelihood
        );
        if (
            problem.Coordinates.GroupBy(coordinate => coordinate.Name).FirstOrDefault(same => same.Count() > 1) is
            { } twice
        )
            throw new ArgumentException($"{twice.Key} is freed twice.");
        if (problem.Observed.Length <= unknowns.Count)
            throw data.Error(
                0,
                $"{problem.Observed.Length} values are too few to estimate {unknowns.Count} unknowns and their errors."
            );

        (Point best, bool converged) = Search(problem, options);
        var uncertainty = new Uncertainty(problem, best, options);
        for (int restart = 0; uncertainty.Better is { } better && restart < MostRestarts; restart++)
        {
            (best, converged) = Descend(problem, better);
            uncertainty = new Uncertainty(problem, best, options);
        }

        converged &= uncertainty.Better is null;
        Trajectory run = problem.Predictor.Simulate(best.U);
        options.Solver.Progress?.Report(1);
        return new FitResult(problem, best, uncertainty, run)
        {
            Converged = converged,
            Start = data.Start,
            Warnings =
            [
                .. data.Notes,
                .. warnings,
                .. FitWarnings.Of(problem, best, uncertainty, converged, options),
                .. run.NegativeStates.Select(state => state.ToString()),
            ],
        };
    }

    private static (Point Point, bool Converged) Search(FitProblem problem, FitOptions options)
    {
        Coordinate[] coordinates = problem.Coordinates;
        var cube = new LatinHypercube(options.Starts - 1, options.Seed);
        Vector<double> StartOf(int start) =>
            Vector<double>.Build.Dense(coordinates.Length, i =>
                start == 0 ? coordinates[i].Of(coordinates[i].Guess) : coordinates[i].Scattered(cube[start - 1, i])
            );

        var gate = new Lock();
        int finished = 0;
        (Point Point, bool Converged)[] ends =
        [
            .. Workers
                .Map(options.Starts, options.Solver, start =>
                {
                    (Point, bool)? end = problem.TryEvaluate(StartOf(start)) is { } first
                        ? Descend(problem, first)
                        : null;
                    lock (gate)
                        options.Solver.Progress?.Report(++finished / (options.Starts + 1.0));
                    return end;
                })
                .OfType<(Point, bool)>(),
        ];

        // With no start solved, the first is run again to throw its reason.
        if (ends.Length == 0)
            return Descend(problem, problem.Evaluate(StartOf(0)));

        // Of equally good ends the earliest is taken, which is the one reached from the modeller's own values.
        double least = ends.Min(end => end.Point.Cost);
        return ends.Where(end => end.Point.Cost <= least + 1e-4).OrderBy(end => !end.Converged).First();
    }

    private static (Point Point, bool Converged) Descend(FitProblem problem, Point start) =>
        Optimiser.Minimise(
            problem.TryEvaluate,
            start,
            problem.Coordinates,
            tolerance: 1e-9,
            maxEvaluations: 200 + (20 * start.U.Count)
        );
}
