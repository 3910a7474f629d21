using System.Globalization;
using System.Text;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace EpiGen.Plots;

/// <summary>Draws a <see cref="Plot"/> with OxyPlot.</summary>
internal static class SvgRenderer
{
    private const int LegendRows = 20;
    private const double BarGroupHeight = 0.72;

    // Okabe and Ito's palette, which colour-blind readers can tell apart, without its yellow.
    private static readonly OxyColor[] Palette =
    [
        .. new[] { "#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#333333" }.Select(OxyColor.Parse),
    ];

    private static readonly LineStyle[] Dashes = [LineStyle.Solid, LineStyle.Dash, LineStyle.Dot, LineStyle.DashDot];

    public static string Render(Plot plot)
    {
        var model = new PlotModel
        {
            Title = Text(plot.Title),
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

        int height = plot.Bars.Count == 0 ? 480 : 130 + (plot.Categories.Count * (16 + (14 * plot.Bars.Count)));
        if (plot.Bars.Count == 0)
            AddLayers(model, plot);
        else
            AddBars(model, plot);

        // The figure grows with its legend, so that a model with many groups keeps room for its curves.
        string[] entries = [.. model.Series.Select(series => series.Title).OfType<string>()];
        int columns = (entries.Length + LegendRows - 1) / LegendRows;
        double widest = entries
            .Select(entry => RoomyTextMeasurer.WidthOf(entry, model.DefaultFontSize))
            .DefaultIfEmpty()
            .Max();
        var exporter = new SvgExporter
        {
            Width = Math.Ceiling(700 + (columns * (50 + widest))),
            Height = height,
            TextMeasurer = new RoomyTextMeasurer(),
            UseVerticalTextAlignmentWorkaround = true,
        };
        return exporter.ExportToString(model).TrimStart('\uFEFF').ReplaceLineEndings("\n");
    }

    private static void AddLayers(PlotModel model, Plot plot)
    {
        Axis vertical = plot.LogScale ? new LogarithmicAxis() : new LinearAxis();
        vertical.MaximumPadding = 0.04;
        if (
            !plot.LogScale
            && plot.Layers.SelectMany(layer => layer.Y).Where(double.IsFinite).ToArray() is [_, ..] values
            && values.Min() >= -1e-6 * values.Max()
            && values.Min() < 0.5 * values.Max()
        )
        {
            vertical.Minimum = 0;
        }

        double margin = plot.Layers.Any(layer => layer.Kind == LayerKind.Points) ? 0.015 : 0;
        model.Axes.Add(
            Styled(
                new LinearAxis { MinimumPadding = margin, MaximumPadding = margin },
                AxisPosition.Bottom,
                plot.XLabel
            )
        );
        model.Axes.Add(Styled(vertical, AxisPosition.Left, plot.YLabel));

        List<string> colourKeys = [.. plot.Layers.Select(layer => layer.ColourKey).Distinct()];
        Layer[] layers = [.. plot.Layers.OrderBy(layer => layer.Kind)];
        foreach (Layer layer in layers)
        {
            int style = colourKeys.IndexOf(layer.ColourKey);
            Series series = ToSeries(
                layer,
                Palette[style % Palette.Length],
                Dashes[style / Palette.Length % Dashes.Length],
                plot.LogScale
            );
            series.Title = ReferenceEquals(layer, layers.Last(other => other.Name == layer.Name))
                ? Text(layer.Name)
                : null;
            model.Series.Add(series);
        }
    }

    private static Series ToSeries(Layer layer, OxyColor colour, LineStyle dash, bool logScale)
    {
        IEnumerable<DataPoint> PointsOf(double[] values) =>
            layer.X.Zip(values, (x, y) =>
                double.IsFinite(x) && double.IsFinite(y) && (y > 0 || !logScale)
                    ? new DataPoint(x, y)
                    : DataPoint.Undefined
            );

        if (layer.Upper is { } upper)
        {
            var band = new AreaSeries
            {
                Color = OxyColors.Transparent,
                Color2 = OxyColors.Transparent,
                Fill = OxyColor.FromAColor(56, colour),
            };
            foreach (
                (DataPoint low, DataPoint high) in PointsOf(layer.Y)
                    .Zip(PointsOf(upper))
                    .Where(p => p.First.IsDefined() && p.Second.IsDefined())
            )
            {
                band.Points.Add(low);
                band.Points2.Add(high);
            }

            return band;
        }

        LineSeries line =
            layer.Kind == LayerKind.Line
                ? new LineSeries
                {
                    Color = colour,
                    LineStyle = dash,
                    StrokeThickness = 1.8,
                    MinimumSegmentLength = 1,
                }
                : new LineSeries
                {
                    Color = OxyColors.Transparent,
                    LineStyle = LineStyle.None,
                    MarkerType = MarkerType.Circle,
                    MarkerSize = 3,
                    MarkerFill = colour,
                };
        line.Points.AddRange(PointsOf(layer.Y));
        return line;
    }

    private static void AddBars(PlotModel model, Plot plot)
    {
        int count = plot.Categories.Count;
        model.Axes.Add(
            Styled(new LinearAxis { MinimumPadding = 0.03, MaximumPadding = 0.03 }, AxisPosition.Bottom, plot.XLabel)
        );
        Axis names = Styled(
            new LinearAxis
            {
                Minimum = -0.6,
                Maximum = count - 0.4,
                MajorStep = 1,
                MinorStep = 1,
            },
            AxisPosition.Left,
            plot.YLabel
        );
        names.MajorGridlineStyle = LineStyle.None;
        names.LabelFormatter = y =>
            count - 1 - (int)Math.Round(y) is int row and >= 0 && row < count ? Text(plot.Categories[row]) : "";
        model.Axes.Add(names);

        double thickness = BarGroupHeight / plot.Bars.Count;
        var whiskers = new LineSeries
        {
            Color = OxyColors.Black,
            StrokeThickness = 1.2,
            MinimumSegmentLength = 0,
        };
        foreach ((int index, BarLayer layer) in plot.Bars.Index())
        {
            var bars = new RectangleBarSeries
            {
                Title = Text(layer.Name),
                FillColor = Palette[index % Palette.Length],
                StrokeThickness = 0,
            };
            foreach (
                (int row, (double value, double lower, double upper)) in layer
                    .Bars.Index()
                    .Where(bar => double.IsFinite(bar.Item.Value))
            )
            {
                double middle = count - 1 - row + (BarGroupHeight / 2) - ((index + 0.5) * thickness),
                    cap = thickness / 4;
                bars.Items.Add(new RectangleBarItem(0, middle - (thickness / 2), value, middle + (thickness / 2)));
                if (double.IsFinite(lower) && double.IsFinite(upper))
                {
                    whiskers.Points.AddRange([
                        new(lower, middle - cap),
                        new(lower, middle + cap),
                        new(lower, middle),
                        new(upper, middle),
                        new(upper, middle - cap),
                        new(upper, middle + cap),
                        DataPoint.Undefined,
                    ]);
                }
            }

            model.Series.Add(bars);
        }

        model.Series.Add(whiskers);
    }

    private static Axis Styled(Axis axis, AxisPosition position, string title)
    {
        axis.Position = position;
        axis.Title = Text(title);
        axis.TitleFontSize = 13;
        axis.AxisTitleDistance = 12;
        axis.MajorGridlineStyle = LineStyle.Solid;
        axis.MajorGridlineColor = OxyColor.FromRgb(232, 232, 232);
        axis.TicklineColor = OxyColors.Gray;
        axis.MinorTickSize = 0;
        axis.LabelFormatter = value =>
            value.ToString(
                value == 0 || Math.Abs(value) is >= 1e-4 and < 1e10 ? "#,0.##########" : "0.######e0",
                CultureInfo.InvariantCulture
            );
        return axis;
    }

    /// <summary>Keeps a user's text from being read as OxyPlot's markup, and drops what XML cannot hold.</summary>
    private static string Text(string text)
    {
        var kept = new StringBuilder();
        foreach (Rune rune in text.EnumerateRunes())
            kept.Append(Rune.IsControl(rune) || rune.Value is 0xFFFE or 0xFFFF ? " " : rune.ToString());

        return kept.Replace("^{", "^\u200B{").Replace("_{", "_\u200B{").ToString();
    }
}
