using System.Numerics;

namespace EpiGen.Claims;

/// <summary>Searches a scope for values with too few endemic equilibria, too many, or one of the wrong stability.</summary>
internal static class EndemicSearch
{
    public const int NewtonStartsInSearch = 4;

    private const int StepsTowardsCriticalValue = 16;
    private const double LeastRelativeA = 0.01;
    private const double LeastRelativeGrowth = 1e-4;

    // An eigenvalue below this share of the largest one is lost in rounding.
    private const double Resolution = 1e-9;

    public static Method ForTooFew { get; } =
        new(
            null,
            statement => statement is EndemicCountIs { Least: > 0 },
            (scope, statement) => Fewer(scope, ((EndemicCountIs)statement).Least)
        );

    public static Method ForTooMany { get; } =
        new(
            null,
            statement => statement is DiseaseFreeGloballyStable or EndemicCountIs { Most: < EndemicCountIs.Unlimited },
            (scope, statement) =>
                AtLeast(scope, statement is EndemicCountIs claimed ? Math.Max(1, claimed.Most + 1) : 1).Required
        );

    public static Method ForUnstable { get; } =
        new(
            null,
            statement => statement is EndemicLocallyStable or EndemicGloballyStable,
            (scope, _) => Unstable(scope)
        )
        {
            IsGeneral = true,
        };

    public static Method ForStable { get; } =
        new(null, statement => statement is EndemicUnstable, (scope, _) => Stable(scope));

    public static bool FindsAny(Scope scope) => AtLeast(scope, 1).Result is not null;

    /// <summary>How many equilibria a short search finds at a point.</summary>
    private static int CountQuickly(Scope scope, SamplePoint point) =>
        scope.FindEquilibria(point, NewtonStartsInSearch).Count;

    private static Theorem Fewer(Scope scope, int least)
    {
        var search = new ParameterSearch(point => CountQuickly(scope, point) < least ? 1 : double.NaN)
        {
            Allowance = 6_000_000,
        };
        return search.Find(scope, Confirm);

        Theorem Confirm(Scope there) =>
            there.Equilibria.Found.Count >= least
                ? throw new Impasse()
                : there.Decide(new EndemicCountIs(0, least - 1)).Proof?.Theorem ?? throw new Impasse();
    }

    private static Attempt<Theorem> AtLeast(Scope scope, int count)
    {
        Theorem Confirm(Scope there) =>
            there.Equilibria.Enclosed.Count >= count ? there.Equilibria.Known : throw new Impasse();
        Theorem Search()
        {
            if (scope.Quantities.Dynamics.Endemic is null)
                throw new Impasse();
            var search = new ParameterSearch(point => CountQuickly(scope, point) >= count ? 1 : double.NaN)
            {
                Samples = 120,
                Allowance = 1_500_000,
            };
            return Attempt.OrNull(() => search.Find(scope, Confirm))
                ?? NearBackwardBifurcation(scope, search.Score, Confirm)
                ?? throw new Impasse();
        }

        return scope.Once((nameof(AtLeast), count), long.MaxValue / 2, Search);
    }

    private static KnownEquilibria WithStability(Scope there, bool isStable) =>
        there.Equilibria.Known.AreStable.Contains(isStable) ? there.Equilibria.Known : throw new Impasse();

    private static Theorem Stable(Scope scope)
    {
        bool IsStable(SamplePoint point, double[] values) =>
            scope.Finder.Classify(point.Parameters, values).IsStable is true;
        double Score(SamplePoint point) =>
            scope.FindEquilibria(point, NewtonStartsInSearch).Exists(values => IsStable(point, values))
                ? 1
                : double.NaN;
        return new ParameterSearch(Score).Find(scope, there => WithStability(there, isStable: true));
    }

    /// <summary>
    /// Climbs on the damping of the least damped oscillation, which does not depend on the unit of time. Against its
    /// own size a mode can seem undamped merely by being fast, and against the slowest mode by being slow. Each measure
    /// finds examples that the other misses.
    /// </summary>
    private static Theorem Unstable(Scope scope) =>
        Attempt.OrNull(() => Unstable(scope, weightOfSlowest: 0)) ?? Unstable(scope, weightOfSlowest: 0.5);

    private static Theorem Unstable(Scope scope, double weightOfSlowest)
    {
        var search = new ParameterSearch(point => LargestGrowth(scope, point, weightOfSlowest))
        {
            Samples = 60,
            Climbs = 60,
            Steps = 260,
            Allowance = 5_000_000,
            ClimbsInOrderDrawn = true,
        };
        return search.Find(scope, there => WithStability(there, isStable: false));
    }

    /// <summary>The largest growth of a mode that oscillates or grows, at any equilibrium; NaN where there is no such mode.</summary>
    private static double LargestGrowth(Scope scope, SamplePoint point, double weightOfSlowest)
    {
        double largest = double.NaN;
        foreach (double[] equilibrium in scope.FindEquilibria(point, NewtonStartsInSearch))
        {
            if (scope.Finder.EigenvaluesAt(point.Parameters, equilibrium) is not { } eigenvalues)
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
    private static Theorem? NearBackwardBifurcation(
        Scope scope,
        Func<SamplePoint, double> score,
        Func<Scope, Theorem> confirm
    )
    {
        if (scope.Point is not null || scope.Quantities.Dynamics.Bifurcation?.Manifold is not { } manifold)
            return null;
        if (scope.Region.Pins.ContainsKey(manifold.Parameter.Symbol))
            return null;

        var bifurcation = new BifurcationPoint(scope, manifold);
        return bifurcation
            .SearchFor(forward: false, LeastRelativeA)
            .Within(scope)
            .Find(scope.Search, ApproachCriticalValue);

        // The parameter of the analysis's bifurcation raises R0, so lower values lie below the threshold.
        Theorem? ApproachCriticalValue(SamplePoint backward)
        {
            for (int step = 1; step <= StepsTowardsCriticalValue; step++)
            {
                SamplePoint below = backward.With(
                    manifold.Parameter.Index,
                    bifurcation.EstimateAt(backward) * (1 - Math.Pow(3, -step))
                );
                SamplePoint? point = scope.Search.Sampler.Climb(below, score, steps: 0, scope.Space.ParameterAxes);
                if (
                    point is not null
                    && scope.Search.Admits(point)
                    && Attempt.OrNull(() => confirm(scope.AtCandidate(point))) is { } found
                )
                    return found;
            }

            return null;
        }
    }
}
