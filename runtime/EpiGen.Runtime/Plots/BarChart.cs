using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace EpiGen.Plots;

/// <summary>The axes and series of a figure of horizontal bars with intervals. Categories lie one unit apart.</summary>
internal static class BarChart
{
    /// <summary>The height that the bars of one category share.</summary>
    private const double GroupHeight = 0.72;

    public static void AddTo(PlotModel model, Plot plot)
    {
        var values = new LinearAxis { MinimumPadding = 0.03, MaximumPadding = 0.03 };
        model.Axes.Add(PlotStyle.Styled(values, AxisPosition.Bottom, plot.XLabel));
        model.Axes.Add(CategoryAxis(plot));

        double thickness = GroupHeight / plot.Bars.Count;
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
                Title = PlotStyle.Text(layer.Name),
                FillColor = PlotStyle.Colour(index),
                StrokeThickness = 0,
            };
            for (int row = 0; row < layer.Bars.Count; row++)
            {
                (double value, double lower, double upper) = layer.Bars[row];
                if (!double.IsFinite(value))
                    continue;

                double top = plot.Categories.Count - 1 - row + (GroupHeight / 2);
                double middle = top - ((index + 0.5) * thickness);
                bars.Items.Add(new RectangleBarItem(0, middle - (thickness / 2), value, middle + (thickness / 2)));
                if (double.IsFinite(lower) && double.IsFinite(upper))
                    whiskers.Points.AddRange(Whisker(lower, upper, middle, cap: thickness / 4));
            }

            model.Series.Add(bars);
        }

        model.Series.Add(whiskers);
    }

    private static LinearAxis CategoryAxis(Plot plot)
    {
        int count = plot.Categories.Count;
        string LabelAt(double y)
        {
            int row = count - 1 - (int)Math.Round(y);
            return row >= 0 && row < count ? PlotStyle.Text(plot.Categories[row]) : "";
        }

        var axis = new LinearAxis
        {
            Minimum = -0.6,
            Maximum = count - 0.4,
            MajorStep = 1,
            MinorStep = 1,
        };
        PlotStyle.Styled(axis, AxisPosition.Left, plot.YLabel);
        axis.MajorGridlineStyle = LineStyle.None;
        axis.LabelFormatter = LabelAt;
        return axis;
    }

    /// <summary>An interval with a cap at each end, then a break in the line.</summary>
    private static DataPoint[] Whisker(double lower, double upper, double middle, double cap) =>
        [
            new(lower, middle - cap),
            new(lower, middle + cap),
            new(lower, middle),
            new(upper, middle),
            new(upper, middle - cap),
            new(upper, middle + cap),
            DataPoint.Undefined,
        ];
}
