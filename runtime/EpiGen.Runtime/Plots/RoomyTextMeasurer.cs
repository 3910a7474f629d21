using OxyPlot;

namespace EpiGen.Plots;

/// <summary>
/// Sizes text for the layout, and draws nothing. The viewer chooses the font, so this allows for a wide one; OxyPlot's
/// own measurer assumes Helvetica and Latin letters, and its legends then lose their ends.
/// </summary>
internal sealed class RoomyTextMeasurer : RenderContextBase
{
    // Widths, in font sizes.
    private const double WideLetter = 0.9;
    private const double NarrowLetter = 0.64;

    private const char FirstEastAsian = '\u2E80';

    public override int ClipCount => 0;

    public static double WidthOf(string text, double fontSize) =>
        fontSize * text.Sum(c => c >= FirstEastAsian || char.IsUpper(c) ? WideLetter : NarrowLetter);

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
        new(WidthOf(text ?? "", fontSize), 0.9 * fontSize);

    public override void DrawLine(
        IList<ScreenPoint> points,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[] dashArray,
        LineJoin lineJoin
    ) { }

    public override void DrawPolygon(
        IList<ScreenPoint> points,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[] dashArray,
        LineJoin lineJoin
    ) { }

    public override void DrawText(
        ScreenPoint p,
        string text,
        OxyColor fill,
        string fontFamily,
        double fontSize,
        double fontWeight,
        double rotate,
        HorizontalAlignment halign,
        VerticalAlignment valign,
        OxySize? maxSize
    ) { }

    public override void PushClip(OxyRect clippingRectangle) { }

    public override void PopClip() { }
}
