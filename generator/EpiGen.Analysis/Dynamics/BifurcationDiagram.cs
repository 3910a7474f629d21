using EpiGen.Analysis.Threshold;

namespace EpiGen.Analysis.Dynamics;

/// <summary>The equilibria as the bifurcation parameter runs from nearly nothing to past the threshold and the file's value.</summary>
internal sealed class BifurcationDiagram(EndemicFinder finder, Bifurcation bifurcation)
{
    private const int Samples = 60,
        Refinements = 10;
    private readonly ThresholdAnalysis _threshold = finder.Reduced.Threshold;
    private readonly Func<double, double> _r0 = CriticalValue.R0Along(
        finder.Reduced.Threshold,
        bifurcation.Parameter,
        finder.Reduced.Threshold.FileValue
    );

    public List<Branch> Trace()
    {
        double critical = bifurcation.CriticalValue;
        double end = Math.Min(
            Math.Max(2 * critical, 1.1 * bifurcation.Parameter.Approximation),
            bifurcation.Parameter.Range?.Upper?.ToDouble() ?? double.MaxValue
        );
        List<double> values =
        [
            .. Enumerable
                .Range(1, Samples)
                .Select(k => end * k / Samples)
                .Concat([critical * 0.999, critical * 1.001])
                .Where(value => _r0(value) >= 0),
        ];

        // Downwards, so that each solution starts the search for the next, through to a fold below the threshold.
        List<Slice> slices = [];
        foreach (
            double value in values
                .Where(value => Math.Abs(value / critical - 1) > 1e-9)
                .Distinct()
                .OrderByDescending(value => value)
        )
        {
            Slice next = At(value, slices.LastOrDefault());
            if (slices.Count > 0)
                slices.AddRange(Between(slices[slices.Count - 1], next, Refinements));
            slices.Add(next);
        }

        BranchPoint Rest(double value) => new(value, _r0(value), 0);
        return slices.Count == 0
            ? []
            :
            [
                new(true, [Rest(values.Min()), Rest(critical)]),
                new(false, [Rest(critical), Rest(Math.Max(critical, values.Max()))]),
                .. Curves(slices),
            ];
    }

    /// <summary>Slices that close in on where the number or the stability of the equilibria changes.</summary>
    private IEnumerable<Slice> Between(Slice a, Slice b, int depth)
    {
        if (
            depth == 0
            || a.Equilibria.Select(each => each.IsStable).SequenceEqual(b.Equilibria.Select(each => each.IsStable))
        )
            return [];
        Slice middle = At((a.Value + b.Value) / 2, a.Equilibria.Count >= b.Equilibria.Count ? a : b);
        return [.. Between(a, middle, depth - 1), middle, .. Between(middle, b, depth - 1)];
    }

    /// <summary>Follows the largest equilibrium, the second largest and so on, and starts a new curve where the stability changes.</summary>
    private IEnumerable<Branch> Curves(List<Slice> slices)
    {
        for (int rank = 1; slices.Exists(slice => slice.Equilibria.Count >= rank); rank++)
        {
            (List<BranchPoint> points, bool? stable) = ([], null);
            foreach (Slice? slice in slices.Append(null))
            {
                Equilibrium? equilibrium = slice?.Equilibria.ElementAtOrDefault(slice.Equilibria.Count - rank);
                if (equilibrium is { IsStable: null })
                    continue;
                if (equilibrium?.IsStable != stable && points.Count > 1)
                    yield return new(stable!.Value, [.. Enumerable.Reverse(points)]);
                (points, stable) = equilibrium?.IsStable == stable ? (points, stable) : ([], equilibrium?.IsStable);
                if (equilibrium is not null)
                    points.Add(new(slice!.Value, _r0(slice.Value), finder.Infected([.. equilibrium.Values])));
            }
        }
    }

    private Slice At(double value, Slice? near)
    {
        double[] parameters =
        [
            .. _threshold.System.Parameters.Select(parameter =>
                parameter == bifurcation.Parameter ? value : parameter.Approximation
            ),
        ];
        List<double[]> found = finder.Find(
            parameters,
            starts: near is null ? 20 : 2,
            near?.Equilibria.Select(each => each.Values.ToArray())
        );
        return new(value, found.ConvertAll(values => finder.Classify(parameters, values)));
    }

    private sealed record Slice(double Value, List<Equilibrium> Equilibria);
}
