using EpiGen.Systems;

namespace EpiGen.Analysis.Dynamics;

/// <summary>
/// The equilibria as the bifurcation parameter runs from nearly nothing to past the threshold and the file's value.
/// </summary>
internal sealed class BifurcationDiagram(EndemicProblem problem, Bifurcation bifurcation)
{
    private const int Samples = 60;
    private const int Refinements = 10;
    private const int StartsAlone = 20;
    private const int StartsBesideNeighbour = 2;

    // As multiples of the critical value.
    private const double JustBelow = 0.999;
    private const double JustAbove = 1.001;
    private const double Indistinguishable = 1e-9;

    private const double MarginPastFileValue = 1.1;

    private readonly FrozenSystem _system = problem.Reduced.System;
    private readonly double _critical = bifurcation.CriticalValue;
    private readonly R0Curve _r0 = new(
        problem.Reduced.Threshold,
        bifurcation.Parameter,
        problem.Reduced.Threshold.FileValue
    );

    public List<Branch> Trace()
    {
        List<double> values = ParameterValues();
        List<Slice> slices = SlicesAt(values);
        if (slices.Count == 0)
            return [];

        List<Branch> branches =
        [
            new(IsStable: true, [DiseaseFreeAt(values.Min()), DiseaseFreeAt(_critical)]),
            new(IsStable: false, [DiseaseFreeAt(_critical), DiseaseFreeAt(Math.Max(_critical, values.Max()))]),
        ];
        int mostEquilibria = slices.Max(slice => slice.Equilibria.Count);
        for (int rank = 1; rank <= mostEquilibria; rank++)
            branches.AddRange(CurvesOf(rank, slices));
        return branches;
    }

    private List<double> ParameterValues()
    {
        Parameter parameter = bifurcation.Parameter;
        double wanted = Math.Max(2 * _critical, MarginPastFileValue * parameter.Approximation);
        double end = Math.Min(wanted, parameter.Range?.Upper?.ToDouble() ?? double.MaxValue);
        IEnumerable<double> even = Enumerable.Range(1, Samples).Select(k => end * k / Samples);
        List<double> values = [.. even, _critical * JustBelow, _critical * JustAbove];
        return values.FindAll(value => _r0.At(value) >= 0);
    }

    /// <summary>
    /// Downwards, so that each solution starts the search for the next, through to a fold below R0 = 1.
    /// </summary>
    private List<Slice> SlicesAt(List<double> values)
    {
        IEnumerable<double> downwards = values
            .Where(value => Math.Abs(value / _critical - 1) > Indistinguishable)
            .Distinct()
            .OrderByDescending(value => value);
        List<Slice> slices = [];
        foreach (double value in downwards)
        {
            Slice? previous = slices.LastOrDefault();
            Slice next = SliceAt(value, previous);
            if (previous is not null)
                slices.AddRange(Between(previous, next, Refinements));
            slices.Add(next);
        }

        return slices;
    }

    /// <summary>Slices that close in on where the number or the stability of the equilibria changes.</summary>
    private List<Slice> Between(Slice a, Slice b, int depth)
    {
        if (depth == 0 || a.Stabilities.SequenceEqual(b.Stabilities))
            return [];
        Slice fuller = a.Equilibria.Count >= b.Equilibria.Count ? a : b;
        Slice middle = SliceAt((a.Value + b.Value) / 2, fuller);
        return [.. Between(a, middle, depth - 1), middle, .. Between(middle, b, depth - 1)];
    }

    private Slice SliceAt(double value, Slice? near)
    {
        double[] parameters = [.. _system.Parameters.Select(parameter => parameter.Approximation)];
        parameters[bifurcation.Parameter.Index] = value;
        int starts = near is null ? StartsAlone : StartsBesideNeighbour;
        List<double[]> found = problem.Find(parameters, starts, near?.Equilibria.Select(each => each.Values.ToArray()));
        return new(value, found.ConvertAll(values => problem.Classify(parameters, values)));
    }

    /// <summary>
    /// Follows the largest equilibrium (rank 1), or the second largest and so on. A curve ends where that equilibrium
    /// vanishes or changes its stability.
    /// </summary>
    private List<Branch> CurvesOf(int rank, List<Slice> slices)
    {
        List<Branch> curves = [];
        List<BranchPoint> points = [];
        bool? isStable = null;
        foreach (Slice slice in slices)
        {
            Equilibrium? equilibrium = slice.Equilibria.ElementAtOrDefault(slice.Equilibria.Count - rank);
            if (equilibrium is { IsStable: null })
                continue;
            if (equilibrium?.IsStable != isStable)
                EndCurve();
            isStable = equilibrium?.IsStable;
            if (equilibrium is not null)
                points.Add(new(slice.Value, _r0.At(slice.Value), problem.Infected([.. equilibrium.Values])));
        }

        EndCurve();
        return curves;

        void EndCurve()
        {
            if (points.Count > 1)
                curves.Add(new(isStable!.Value, [.. Enumerable.Reverse(points)]));
            points.Clear();
        }
    }

    private BranchPoint DiseaseFreeAt(double value) => new(value, _r0.At(value), Infected: 0);

    private sealed record Slice(double Value, List<Equilibrium> Equilibria)
    {
        public IEnumerable<bool?> Stabilities => Equilibria.Select(equilibrium => equilibrium.IsStable);
    }
}
