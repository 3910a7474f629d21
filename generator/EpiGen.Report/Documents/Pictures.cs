namespace EpiGen.Report.Documents;

/// <summary>What a figure shows.</summary>
internal abstract record Picture;

/// <summary>Horizontal bars, from the top down. Those above zero and those below it have different colours.</summary>
internal sealed record BarChart(Axis Values, IReadOnlyList<Bar> Bars) : Picture;

internal sealed record Bar(MathNode Label, double Value);

/// <summary>Curves over time, in panels that stand side by side.</summary>
internal sealed record SeriesChart(Axis Time, IReadOnlyList<SeriesPanel> Panels) : Picture;

internal sealed record SeriesPanel(Axis Values, IReadOnlyList<Series> Series);

internal sealed record Series(MathNode Name, IReadOnlyList<Point> Points);

/// <summary>A bifurcation diagram. Stable branches are solid, and unstable ones dashed.</summary>
/// <param name="Critical">The value of the parameter that a dotted line marks.</param>
internal sealed record BranchChart(Axis Parameter, Axis Infected, double Critical, IReadOnlyList<BranchCurve> Branches)
    : Picture;

internal sealed record BranchCurve(bool IsStable, IReadOnlyList<Point> Points);

/// <summary>States and flows, laid out. Lengths are in ems, and y counts upwards.</summary>
internal sealed record FlowDiagram(
    IReadOnlyList<Compartment> Compartments,
    IReadOnlyList<FlowArrow> Arrows,
    IReadOnlyList<FlowLabel> Labels
) : Picture
{
    /// <summary>A compartment has no room for a wider name, which is scaled down to this.</summary>
    public const double WidestName = 9;
}

/// <param name="Box">All have the same size.</param>
internal sealed record Compartment(Box Box, MathNode Name, bool IsInfected);

/// <param name="IsUnbalanced">Whether it is an inflow that no state loses, and so is dashed.</param>
internal sealed record FlowArrow(Bezier Path, bool IsUnbalanced);

/// <param name="Number">
/// Where the rate found no room, this stands in brackets instead, and the caption has the rate.
/// </param>
internal sealed record FlowLabel(Box Box, MathNode Rate, int? Number);
