using EpiGen.Data;
using EpiGen.Models;
using EpiGen.Sweeps;
using MathNet.Numerics.LinearAlgebra;

namespace EpiGen.Fitting;

/// <summary>The course of a fit: descend from each start, then measure the uncertainty around the best.</summary>
internal static class Fitter
{
    private const int MostRestarts = 5;

    /// <summary>A descent ends when a step would gain less than this in twice the log-likelihood.</summary>
    private const double Tolerance = 1e-9;

    /// <summary>Two ends whose costs differ by no more than this are equally good.</summary>
    private const double EqualCost = 1e-4;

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
        var predictor = new Predictor(model, baseline, unknowns, series, options.Solver);
        var problem = new FitProblem(predictor, options.Likelihood);
        CheckUnknowns(problem, data);

        (Point best, bool converged) = Search(problem, options);
        var uncertainty = new Uncertainty(problem, best, options);

        // A profile may meet a better point than the search did, and the fit then goes on from there.
        for (int restart = 0; restart < MostRestarts && uncertainty.Better is not null; restart++)
        {
            (best, converged) = Descend(problem, uncertainty.Better);
            uncertainty = new Uncertainty(problem, best, options);
        }

        converged &= uncertainty.Better is null;
        Trajectory run = predictor.Simulate(best.U);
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

    private static void CheckUnknowns(FitProblem problem, CaseData data)
    {
        foreach ((string name, int count) in problem.Coordinates.CountBy(coordinate => coordinate.Name))
        {
            if (count > 1)
                throw new ArgumentException($"{name} is freed twice.");
        }

        int values = problem.Observed.Length;
        int unknowns = problem.Coordinates.Length;
        if (values <= unknowns)
            throw data.Error(0, $"{values} values are too few to estimate {unknowns} unknowns and their errors.");
    }

    private static Descent Search(FitProblem problem, FitOptions options)
    {
        var gate = new Lock();
        int finished = 0;
        Descent? DescendFrom(int start)
        {
            Point? first = problem.TryEvaluate(StartOf(problem, options, start));
            Descent? end = first is null ? null : Descend(problem, first);
            lock (gate)
            {
                finished++;
                options.Solver.Progress?.Report(finished / (options.Starts + 1.0));
            }

            return end;
        }

        Descent[] ends = [.. Workers.Map(options.Starts, options.Solver, DescendFrom).OfType<Descent>()];

        // With no start solved, the first is run again to throw its reason.
        if (ends.Length == 0)
            return Descend(problem, problem.Evaluate(StartOf(problem, options, 0)));

        // Of equally good ends the earliest is taken, which is the one reached from the modeller's own values.
        double least = ends.Min(end => end.Point.Cost);
        Descent[] best = Array.FindAll(ends, end => end.Point.Cost <= least + EqualCost);
        return Array.Find(best, end => end.Converged) ?? best[0];
    }

    /// <summary>The first start is the modeller's guess, and the others are a Latin hypercube.</summary>
    private static Vector<double> StartOf(FitProblem problem, FitOptions options, int start)
    {
        var cube = new LatinHypercube(options.Starts - 1, options.Seed);
        Vector<double> u = Vector<double>.Build.Dense(problem.Coordinates.Length);
        foreach ((int i, Coordinate free) in problem.Coordinates.Index())
            u[i] = start == 0 ? free.Of(free.Guess) : free.Scattered(cube[start - 1, i]);
        return u;
    }

    private static Descent Descend(FitProblem problem, Point start)
    {
        int maxEvaluations = 200 + (20 * start.U.Count);
        return new Optimiser(problem.TryEvaluate, problem.Coordinates, Tolerance, maxEvaluations).Minimise(start);
    }
}
