using EpiGen.Analysis.Threshold;
using EpiGen.Report.Latex;
using EpiGen.Report.Sections;

namespace EpiGen.Report.Figures;

/// <summary>The sensitivity indices as bars, largest first.</summary>
internal static class IndexChart
{
    public static string? Draw(Page page)
    {
        List<SensitivityIndex> indices = [.. Tables.Ranked(page).Take(Tables.MostIndices)];
        if (indices.Count == 0)
            return null;

        var scale = new Scale(indices.Select(index => index.Value));
        string Bars(int sign) =>
            string.Join(
                ' ',
                indices
                    .Index()
                    .Where(bar => Math.Sign(bar.Item.Value) == sign)
                    .Select(bar => $"({scale[bar.Item.Value]},{Page.Count(bar.Index + 1)})")
            );
        return Templates.Render(
            "bars",
            new
            {
                Scale = new
                {
                    scale.Low,
                    scale.High,
                    scale.Unit,
                },
                indices.Count,
                Labels = string.Join(
                    ", ",
                    indices.Select(index => $"{{${page.Name(index.Parameter).ShrunkTo(8).Tex}$}}")
                ),
                Rising = Bars(1),
                Falling = Bars(-1),
            }
        );
    }
}
