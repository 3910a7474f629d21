using System.Numerics;
using EpiGen.Analysis.Dynamics;

namespace EpiGen.Claims;

/// <summary>Searches a scope for endemic equilibria of some kind.</summary>
internal static class EndemicSearch
{
    private const int NewtonStartsInSearch = 4;
    private const int StepsTowardsCriticalValue = 16;
    private const double LeastRelativeA = 0.01;
    private const double LeastRelativeGrowth = 1e-4;

    // An eigenvalue below this share of the largest one is lost in rounding.
    private const double Resolution = 1e-9;

    /// <summary>The equilibria at a point that pass the interval test.</summary>
    public static List<EndemicExample> At(Scope scope, SamplePoint point)
    {
        List<EndemicExample> examples = [];
        foreach (double[] values in scope.Finder.Find(point.Parameters))
        {
            if (scope.Finder.Certify(point.Exact, values) is { } enclosure)
                examples.Add(new EndemicExample(scope, point, values, enclosure));
        }

        return examples;
    }

    /// <summary>How many equilibria a short search finds at a point.</summary>
    public static int CountQuickly(Scope scope, SamplePoint point) =>
        scope.Finder.Find(point.Parameters, NewtonStartsInSearch).Count;

    /// <summary>Any endemic equilibrium: by sampling, and then just below a backward bifurcation.</summary>
    public static EndemicExample? Any(Scope scope) =>
        scope.Once((nameof(EndemicSearch), nameof(Any)), () => BySampling(scope) ?? BelowBackwardBifurcation(scope));

    /// <summary>Two or more endemic equilibria for the same values.</summary>
    public static List<EndemicExample>? Several(Scope scope) =>
        SearchForAtLeast(2, scope).Find(scope, point => At(scope, point) is { Count: > 1 } several ? several : null);

    /// <summary>
    /// Climbs on the damping of the least damped oscillation, which does not depend on the unit of time. Against its
    /// own size a mode can seem undamped merely by being fast, and against the slowest mode by being slow. Each measure
    /// finds examples that the other misses.
    /// </summary>
    public static EndemicExample? Unstable(Scope scope)
    {
        EndemicExample? Search() => Unstable(scope, weightOfSlowest: 0) ?? Unstable(scope, weightOfSlowest: 0.5);
        return scope.Once((nameof(EndemicSearch), nameof(Unstable)), Search);
    }

    private static EndemicExample? BySampling(Scope scope) =>
        SearchForAtLeast(1, scope).Find(scope, point => At(scope, point).FirstOrDefault());

    private static ParameterSearch SearchForAtLeast(int count, Scope scope) =>
        new(point => CountQuickly(scope, point) >= count ? 1 : double.NaN) { Samples = 120, Allowance = 1_500_000 };

    private static EndemicExample? Unstable(Scope scope, double weightOfSlowest)
    {
        var search = new ParameterSearch(point => LargestGrowth(scope.Finder, point, weightOfSlowest))
        {
            Samples = 60,
            Climbs = 60,
            Steps = 260,
            Allowance = 5_000_000,
            ClimbsInOrderDrawn = true,
        };
        return search.Find(scope, point => At(scope, point).Find(example => example.IsLinearlyStable() is false));
    }

    /// <summary>
    /// The largest growth of a mode that oscillates or grows, at any equilibrium; NaN where there is no such mode.
    /// </summary>
    private static double LargestGrowth(EndemicProblem finder, SamplePoint point, double weightOfSlowest)
    {
        double largest = double.NaN;
        foreach (double[] equilibrium in finder.Find(point.Parameters, NewtonStartsInSearch))
        {
            if (finder.EigenvaluesAt(point.Parameters, equilibrium) is not { } eigenvalues)
                continue;
            double slowest = eigenvalues.Min(Complex.Abs);
            if (slowest <= Resolution * eigenvalues.Max(Complex.Abs))
                continue;

            foreach (Complex mode in eigenvalues.Where(value => value.Imaginary > 0 || value.Real > 0))
            {
                double weight = Math.Pow(mode.Magnitude / slowest, weightOfSlowest);
                double growth = mode.Real / mode.Magnitude * weight - LeastRelativeGrowth;
                if (double.IsNaN(largest) || growth > largest)
                    largest = growth;
            }
        }

        return largest;
    }

    /// <summary>The branch of a backward bifurcation may reach so little below R0 = 1 that samples miss it.</summary>
    private static EndemicExample? BelowBackwardBifurcation(Scope scope)
    {
        if (scope.Point is not null || scope.Quantities.Dynamics.Bifurcation?.Manifold is not { } manifold)
            return null;
        if (scope.Region.Pins.ContainsKey(manifold.Parameter.Symbol))
            return null;

        var bifurcationPoint = new BifurcationPoint(scope, manifold);
        Func<SamplePoint, double> hasEquilibrium = SearchForAtLeast(1, scope).Score;
        return bifurcationPoint.SearchFor(forward: false, LeastRelativeA).Find(scope, ApproachCriticalValue);

        EndemicExample? ApproachCriticalValue(SamplePoint backward)
        {
            for (int step = 1; step <= StepsTowardsCriticalValue; step++)
            {
                double value = bifurcationPoint.EstimateAt(backward) * (1 - Math.Pow(3, -step));
                SamplePoint below = backward.With(manifold.Parameter.Index, value);
                SamplePoint? point = scope.Region.Sampler.Climb(
                    below,
                    hasEquilibrium,
                    steps: 0,
                    scope.Space.ParameterAxes
                );
                if (point is not null && scope.Region.Admits(point) && At(scope, point) is [var example, ..])
                    return example;
            }

            return null;
        }
    }
}
