using System.Numerics;
using EpiGen.Analysis;
using EpiGen.Analysis.Dynamics;

namespace EpiGen.Claims;

/// <summary>Parameter values with an endemic equilibrium that interval arithmetic has enclosed.</summary>
internal sealed record EndemicExample(Scope Scope, SamplePoint Point, double[] Values, Interval[] Enclosure)
{
    /// <summary>"at β = 2 and γ = 0.1, where R0 = 0.9".</summary>
    public Prose Where =>
        Scope.Threshold.R0 is null
            ? Point.Where()
            : $"{Point.Where()}, where {Prose.Math($"{Notation.R0} = {Point.Estimate(Scope.Quantities.R0)}")}";

    public Prose States =>
        Prose.List(
            Scope.Reduced.Active.Select(state =>
                Prose.Math($"{Scope.Space.Stars[state.Index]} ≈ {Enclosure[state.Index].ToDouble()}")
            ),
            24
        );

    public Prose Details => $"The equilibrium has {States}. Krawczyk's interval test confirms it to 30 digits.";
}

/// <summary>Searches a scope for endemic equilibria of some kind.</summary>
internal static class EndemicSearch
{
    private const int StartsInSearch = 4;

    /// <summary>The equilibria at a point that pass the interval test.</summary>
    public static List<EndemicExample> At(Scope scope, SamplePoint point) =>
        [
            .. from values in scope.Finder.Find(point.Parameters)
            let enclosure = scope.Finder.Certify(point.Exact, values)
            where enclosure is not null
            select new EndemicExample(scope, point, values, enclosure),
        ];

    /// <summary>Any endemic equilibrium: by sampling, and then just below a backward bifurcation.</summary>
    public static EndemicExample? Existing(Scope scope) =>
        scope.Once(nameof(Existing), _ =>
            Holding(scope, 1).In(scope, point => At(scope, point).FirstOrDefault())
            ?? (scope.Point is null ? BelowBackwardBifurcation(scope) : null)
        );

    /// <summary>Two endemic equilibria for the same values.</summary>
    public static List<EndemicExample>? Several(Scope scope) =>
        Holding(scope, 2).In(scope, point => At(scope, point) is { Count: > 1 } several ? several : null);

    /// <summary>
    /// Climbs on the damping of the least damped oscillation, which does not depend on the unit of time. Against its own size a mode can seem
    /// undamped merely by being fast, and against the slowest mode by being slow. Each measure finds examples that the other misses.
    /// </summary>
    public static EndemicExample? Unstable(Scope scope) =>
        scope.Once(nameof(Unstable), _ => Unstable(scope, weightOfSlowest: 0) ?? Unstable(scope, weightOfSlowest: 0.5));

    private static EndemicExample? Unstable(Scope scope, double weightOfSlowest) =>
        new Search(point => Undamping(scope.Finder, point, weightOfSlowest))
        {
            Samples = 60,
            Climbs = 60,
            Steps = 260,
            Allowance = 5_000_000,
            StartsAnywhere = true,
        }.In(scope, point =>
            At(scope, point).Find(example => scope.Finder.IsStable(point.Exact, example.Enclosure) is false)
        );

    private static Search Holding(Scope scope, int count) =>
        new(point => scope.Finder.Find(point.Parameters, StartsInSearch).Count >= count ? 1 : double.NaN)
        {
            Samples = 120,
            Allowance = 1_500_000,
        };

    private static double Undamping(EndemicProblem finder, SamplePoint point, double weightOfSlowest)
    {
        const double Margin = 1e-4,
            Resolution = 1e-9;
        double best = double.NaN;
        foreach (double[] values in finder.Find(point.Parameters, StartsInSearch))
        {
            if (
                finder.EigenvaluesAt(point.Parameters, values) is not { } all
                || all.Min(Complex.Abs) <= Resolution * all.Max(Complex.Abs)
            )
                continue;

            double slowest = all.Min(Complex.Abs);
            double share = all.Where(value => value.Imaginary > 0 || value.Real > 0)
                .Select(value =>
                    value.Real / value.Magnitude * Math.Pow(value.Magnitude / slowest, weightOfSlowest) - Margin
                )
                .DefaultIfEmpty(double.NaN)
                .Max();
            best = double.IsNaN(best) || share > best ? share : best;
        }

        return best;
    }

    private static EndemicExample? BelowBackwardBifurcation(Scope scope)
    {
        if (
            scope.Quantities.Dynamics.Bifurcation is not { Manifold: var manifold }
            || scope.Region.Pins.ContainsKey(manifold.Parameter.Symbol)
        )
            return null;
        var direction = new BifurcationDirection(scope, manifold);
        Search holding = Holding(scope, 1);
        return new Search(point => direction.Lean(point) - 0.01)
        {
            Samples = 100,
            Climbs = 8,
            Steps = 300,
        }.In(scope, point =>
            Enumerable
                .Range(1, 16)
                .Select(k => point.With(manifold.Parameter.Index, direction.CriticalAt(point) * (1 - Math.Pow(3, -k))))
                .Select(below => scope.Region.Climb(below, holding.Score, 0))
                .OfType<SamplePoint>()
                .Where(scope.Region.Admits)
                .SelectMany(below => At(scope, below))
                .FirstOrDefault()
        );
    }
}
