using EpiGen.Analysis.Dynamics;
using EpiGen.Analysis.Threshold;
using EpiGen.Report.Documents;
using EpiGen.Report.Results;

namespace EpiGen.Report.Figures;

/// <summary>The pictures that have axes. Each is null where there is nothing to draw.</summary>
internal static class Charts
{
    // A solver's error below zero, up to this share of the largest value, should not move the axis.
    private const double NegligibleUndershoot = 1e-4;

    public static BarChart? OfIndices(IReadOnlyList<SensitivityIndex> indices)
    {
        if (indices.Count == 0)
            return null;
        Axis values = Axes.Spanning($"sensitivity index", indices.Select(index => index.Value));
        return new(values, [.. indices.Select(index => new Bar(new VariableMath(index.Parameter), index.Value))]);
    }

    /// <summary>The infected total at each equilibrium, against the parameter.</summary>
    public static BranchChart? OfBranches(DynamicsAnalysis? dynamics)
    {
        if (dynamics is not { Bifurcation: { } bifurcation, Diagram: { IsEmpty: false } branches })
            return null;

        List<BranchPoint> all = [.. branches.SelectMany(branch => branch.Points)];
        var parameter = Phrase.Of(new VariableMath(bifurcation.Parameter));
        Axis x = Axes.Spanning(parameter, all.Select(point => point.Parameter), margin: 0);
        Axis y = Axes.Spanning($"infected at equilibrium", all.Select(point => point.Infected));
        List<BranchCurve> curves = [];
        foreach (Branch branch in branches)
        {
            IEnumerable<Point> points = branch.Points.Select(point => new Point(point.Parameter, point.Infected));
            curves.Add(new(branch.IsStable, Curves.Simplified(points, x, y)));
        }

        return new(x, y, bifurcation.CriticalValue, curves);
    }

    /// <summary>The infected states in one panel, and the others in a second.</summary>
    public static SeriesChart? OfTimeCourse(TimeCourse run)
    {
        if (run.Times.Count == 0)
            return null;

        Axis time = Axes.Spanning($"time", [run.Times[^1]], margin: 0);
        List<SeriesPanel> panels = [];
        if (run.Infected.Count > 0)
            panels.Add(Panel("infected states", run.Infected, run.Times, time));
        if (run.Others.Count > 0)
            panels.Add(Panel(run.Infected.Count > 0 ? "other states" : "states", run.Others, run.Times, time));
        return new(time, panels);
    }

    private static SeriesPanel Panel(string title, IReadOnlyList<Course> all, IReadOnlyList<double> times, Axis time)
    {
        HashSet<Course> highest = [.. all.OrderByDescending(Height).Take(TimeCourse.MostCurves)];
        List<Course> drawn = [.. all.Where(highest.Contains)];
        double undershoot = -NegligibleUndershoot * drawn.Max(Height);
        IEnumerable<double> values = drawn.SelectMany(course => course.Values);
        Axis axis = Axes.Spanning($"{title}", values.Where(value => value > 0 || value < undershoot));

        List<Series> series = [];
        foreach (Course course in drawn)
        {
            IEnumerable<Point> points = times.Zip(course.Values, (t, value) => new Point(t, value));
            series.Add(new(NameOf(course), Curves.Simplified(points, time, axis)));
        }

        return new(axis, series);
    }

    private static double Height(Course course) => course.Values.Max(Math.Abs);

    private static MathNode NameOf(Course course) =>
        course.States is [var only]
            ? new VariableMath(only)
            : new RowMath(new SymbolMath("∑"), Names.OfFamily(course.States[0]));
}
