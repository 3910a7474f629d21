using System.Globalization;
using OxyPlot;
using OxyPlot.Legends;

namespace EpiGen.Plots;

/// <summary>Draws a <see cref="Plot"/> with OxyPlot.</summary>
internal static class SvgRenderer
{
    private const int LegendRows = 20;

    // Sizes, in pixels.
    private const int WidthWithoutLegend = 700;
    private const int LegendColumnMargin = 50;
    private const int CurvesHeight = 480;
    private const int HeightWithoutBars = 130;
    private const int CategoryGap = 16;
    private const int BarHeight = 14;

    public static string Render(Plot plot)
    {
        var model = new PlotModel
        {
            Title = PlotStyle.Text(plot.Title),
            TitleFontSize = 15,
            Culture = CultureInfo.InvariantCulture,
            DefaultFont = "Helvetica, Arial, sans-serif",
            Background = OxyColors.White,
            PlotAreaBorderColor = OxyColors.Gray,
            Padding = new OxyThickness(14),
        };
        model.Legends.Add(
            new Legend
            {
                LegendPlacement = LegendPlacement.Outside,
                LegendPosition = LegendPosition.RightTop,
                LegendSymbolLength = 24,
                LegendSymbolMargin = 7,
                LegendLineSpacing = 7,
                LegendColumnSpacing = 16,
            }
        );

        if (plot.Bars.Count == 0)
            CurveChart.AddTo(model, plot);
        else
            BarChart.AddTo(model, plot);

        var exporter = new SvgExporter
        {
            Width = WidthOf(model),
            Height = HeightOf(plot),
            TextMeasurer = new RoomyTextMeasurer(),
            UseVerticalTextAlignmentWorkaround = true,
        };
        return exporter.ExportToString(model).TrimStart('\uFEFF').ReplaceLineEndings("\n");
    }

    /// <summary>The figure grows with its legend, so that a model with many groups keeps room for its curves.</summary>
    private static double WidthOf(PlotModel model)
    {
        string[] entries = [.. model.Series.Select(series => series.Title).OfType<string>()];
        int columns = (entries.Length + LegendRows - 1) / LegendRows;
        double widest = 0;
        foreach (string entry in entries)
            widest = Math.Max(widest, RoomyTextMeasurer.WidthOf(entry, model.DefaultFontSize));
        return Math.Ceiling(WidthWithoutLegend + (columns * (LegendColumnMargin + widest)));
    }

    private static int HeightOf(Plot plot)
    {
        if (plot.Bars.Count == 0)
            return CurvesHeight;

        int categoryHeight = CategoryGap + (BarHeight * plot.Bars.Count);
        return HeightWithoutBars + (plot.Categories.Count * categoryHeight);
    }
}
