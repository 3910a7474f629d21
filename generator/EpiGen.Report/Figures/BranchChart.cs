using EpiGen.Analysis.Dynamics;
using EpiGen.Report.Latex;

namespace EpiGen.Report.Figures;

/// <summary>The bifurcation diagram: the infected total at each equilibrium, against the parameter.</summary>
internal static class BranchChart
{
    public static string? Draw(Page page)
    {
        if (page.Analysis.Dynamics is not { Bifurcation: { } bifurcation, Diagram: { IsEmpty: false } branches })
            return null;

        List<BranchPoint> points = [.. branches.SelectMany(branch => branch.Points)];
        (Scale x, Scale y) = (
            new(points.Select(point => point.Parameter), margin: 0),
            new(points.Select(point => point.Infected))
        );
        return Templates.Render(
            "branches",
            new
            {
                Parameter = page.Name(bifurcation.Parameter).ShrunkTo(12).Tex,
                Critical = x[bifurcation.CriticalValue],
                X = new { x.High, x.Unit },
                Y = new { y.High, y.Unit },
                Branches = branches
                    .Select(branch => new
                    {
                        branch.IsStable,
                        Points = Curves.Coordinates(
                            branch.Points.Select(point => (point.Parameter, point.Infected)),
                            x,
                            y
                        ),
                    })
                    .ToList(),
            }
        );
    }
}
