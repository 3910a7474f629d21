using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace EpiGen.Plots;

/// <summary>The axes and series of a figure of curves, points and bands.</summary>
internal static class CurveChart
{
    private const byte BandOpacity = 56;

    /// <summary>A value this share of the highest below zero is the solver's error.</summary>
    private const double Noise = 1e-6;

    public static void AddTo(PlotModel model, Plot plot)
    {
        AddAxes(model, plot);

        // Bands lie behind points, and points behind lines. Of the layers that share a name, the top one is in the
        // legend.
        List<string> colourKeys = [.. plot.Layers.Select(layer => layer.ColourKey).Distinct()];
        Layer[] layers = [.. plot.Layers.OrderBy(layer => layer.Kind)];
        foreach (Layer layer in layers)
        {
            Series series = ToSeries(layer, colourKeys.IndexOf(layer.ColourKey), plot.LogScale);
            Layer top = layers.Last(other => other.Name == layer.Name);
            series.Title = ReferenceEquals(layer, top) ? PlotStyle.Text(layer.Name) : null;
            model.Series.Add(series);
        }
    }

    private static void AddAxes(PlotModel model, Plot plot)
    {
        bool hasPoints = plot.Layers.Any(layer => layer.Kind is LayerKind.Points);
        double margin = hasPoints ? 0.015 : 0;
        var horizontal = new LinearAxis { MinimumPadding = margin, MaximumPadding = margin };
        model.Axes.Add(PlotStyle.Styled(horizontal, AxisPosition.Bottom, plot.XLabel));

        Axis vertical = plot.LogScale ? new LogarithmicAxis() : new LinearAxis();
        vertical.MaximumPadding = 0.04;
        if (!plot.LogScale && StartsAtZero(plot))
            vertical.Minimum = 0;
        model.Axes.Add(PlotStyle.Styled(vertical, AxisPosition.Left, plot.YLabel));
    }

    /// <summary>
    /// Whether no value is negative, and an axis from zero would leave less than half of the figure empty.
    /// </summary>
    private static bool StartsAtZero(Plot plot)
    {
        double[] values = [.. plot.Layers.SelectMany(layer => layer.Y).Where(double.IsFinite)];
        if (values.Length == 0)
            return false;

        double lowest = values.Min();
        double highest = values.Max();
        return lowest >= -Noise * highest && lowest < 0.5 * highest;
    }

    private static LineSeries ToSeries(Layer layer, int style, bool logScale)
    {
        OxyColor colour = PlotStyle.Colour(style);
        DataPoint[] points = PointsOf(layer.X, layer.Y, logScale);
        return layer.Kind switch
        {
            LayerKind.Band => Band(points, PointsOf(layer.X, layer.Upper!, logScale), colour),
            LayerKind.Points => Markers(points, colour),
            LayerKind.Line => Line(points, colour, PlotStyle.Dash(style)),
        };
    }

    private static DataPoint[] PointsOf(double[] x, double[] y, bool logScale)
    {
        var points = new DataPoint[x.Length];
        for (int i = 0; i < points.Length; i++)
        {
            bool canBeDrawn = double.IsFinite(x[i]) && double.IsFinite(y[i]) && (y[i] > 0 || !logScale);
            points[i] = canBeDrawn ? new DataPoint(x[i], y[i]) : DataPoint.Undefined;
        }

        return points;
    }

    private static AreaSeries Band(DataPoint[] lower, DataPoint[] upper, OxyColor colour)
    {
        var band = new AreaSeries
        {
            Color = OxyColors.Transparent,
            Color2 = OxyColors.Transparent,
            Fill = OxyColor.FromAColor(BandOpacity, colour),
        };
        foreach ((DataPoint low, DataPoint high) in lower.Zip(upper))
        {
            if (!low.IsDefined() || !high.IsDefined())
                continue;
            band.Points.Add(low);
            band.Points2.Add(high);
        }

        return band;
    }

    private static LineSeries Markers(DataPoint[] points, OxyColor colour)
    {
        var markers = new LineSeries
        {
            Color = OxyColors.Transparent,
            LineStyle = LineStyle.None,
            MarkerType = MarkerType.Circle,
            MarkerSize = 3,
            MarkerFill = colour,
        };
        markers.Points.AddRange(points);
        return markers;
    }

    private static LineSeries Line(DataPoint[] points, OxyColor colour, LineStyle dash)
    {
        var line = new LineSeries
        {
            Color = colour,
            LineStyle = dash,
            StrokeThickness = 1.8,
            MinimumSegmentLength = 1,
        };
        line.Points.AddRange(points);
        return line;
    }
}
