using System.Globalization;
using System.Text;
using OxyPlot;
using OxyPlot.Axes;

namespace EpiGen.Plots;

/// <summary>The colours, dashes, axes and text that all figures share.</summary>
internal static class PlotStyle
{
    // Okabe and Ito's palette, which colour-blind readers can tell apart, without its yellow.
    private static readonly OxyColor[] Palette =
    [
        .. new[] { "#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#333333" }.Select(OxyColor.Parse),
    ];

    private static readonly LineStyle[] Dashes = [LineStyle.Solid, LineStyle.Dash, LineStyle.Dot, LineStyle.DashDot];

    public static OxyColor Colour(int style) => Palette[style % Palette.Length];

    /// <summary>The dash changes each time that the colours run out.</summary>
    public static LineStyle Dash(int style) => Dashes[style / Palette.Length % Dashes.Length];

    public static Axis Styled(Axis axis, AxisPosition position, string title)
    {
        axis.Position = position;
        axis.Title = Text(title);
        axis.TitleFontSize = 13;
        axis.AxisTitleDistance = 12;
        axis.MajorGridlineStyle = LineStyle.Solid;
        axis.MajorGridlineColor = OxyColor.FromRgb(232, 232, 232);
        axis.TicklineColor = OxyColors.Gray;
        axis.MinorTickSize = 0;
        axis.LabelFormatter = TickLabel;
        return axis;
    }

    /// <summary>Keeps a user's text from being read as OxyPlot's markup, and drops what XML cannot hold.</summary>
    public static string Text(string text)
    {
        var kept = new StringBuilder();
        foreach (Rune rune in text.EnumerateRunes())
            kept.Append(Rune.IsControl(rune) || rune.Value is 0xFFFE or 0xFFFF ? " " : rune.ToString());

        return kept.Replace("^{", "^\u200B{").Replace("_{", "_\u200B{").ToString();
    }

    private static string TickLabel(double value)
    {
        bool needsNoExponent = value == 0 || Math.Abs(value) is >= 1e-4 and < 1e10;
        return value.ToString(needsNoExponent ? "#,0.##########" : "0.######e0", CultureInfo.InvariantCulture);
    }
}
