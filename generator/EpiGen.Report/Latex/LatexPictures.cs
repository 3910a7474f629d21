using System.Globalization;
using System.Text;
using EpiGen.Algebra;
using EpiGen.Compiler.Printing;
using EpiGen.Report.Documents;

namespace EpiGen.Report.Latex;

/// <summary>Draws pictures with TikZ and pgfplots. Widths are in ems.</summary>
internal sealed class LatexPictures(LatexColumn page)
{
    private const int PointsPerLine = 6;
    private const double WidestBarLabel = 8;
    private const double WidestName = 12;
    private const double LegendWidth = 18;
    private const double LegendSampleWidth = 3;
    private const int MostLegendColumns = 4;

    private const string Blue = "{rgb,255:red,0;green,114;blue,178}";
    private const string Vermilion = "{rgb,255:red,213;green,94;blue,0}";
    private const string Ticks =
        "  xlabel near ticks, ylabel near ticks, scaled ticks=false, "
        + "tick label style={/pgf/number format/.cd, fixed, precision=3, 1000 sep={}},";
    private const string LegendStyle =
        "  legend style={draw=none, at={(0.5,1.02)}, anchor=south, "
        + "/tikz/every even column/.append style={column sep=0.6em}}]";

    // Okabe and Ito's colours, which readers with colour blindness can tell apart; dashes do the same in print.
    private static readonly string[] Colors =
    [
        Blue,
        Vermilion,
        "{rgb,255:red,0;green,158;blue,115}",
        "{rgb,255:red,204;green,121;blue,167}",
        "{rgb,255:red,230;green,159;blue,0}",
        "{rgb,255:red,86;green,180;blue,233}",
        "{rgb,255:red,0;green,0;blue,0}",
        "{rgb,255:red,130;green,130;blue,130}",
    ];
    private static readonly string[] Dashes = ["solid", "densely dashed", "densely dashdotted", "densely dotted"];

    public string Of(Picture picture) =>
        picture switch
        {
            BarChart chart => Of(chart),
            SeriesChart chart => Of(chart),
            BranchChart chart => Of(chart),
            FlowDiagram diagram => new LatexFlowDiagram(page).Of(diagram),
            _ => throw Unhandled.Case(picture),
        };

    private static string Number(double value) =>
        (Math.Round(value, 5) + 0.0).ToString("0.#####", CultureInfo.InvariantCulture);

    private static string Coordinates(IReadOnlyList<Point> points, Axis x, Axis y)
    {
        IEnumerable<string> pairs = points.Select(point =>
            $"({Number(x.Scaled(point.X))},{Number(y.Scaled(point.Y))})"
        );
        IEnumerable<string> lines = pairs.Chunk(PointsPerLine).Select(line => string.Join(' ', line));
        return $"coordinates {{\n{Tex.Lines(lines)}}};";
    }

    private static void WriteBars(StringBuilder tex, BarChart chart, int sign, string color)
    {
        List<string> bars = [];
        foreach ((int place, Bar bar) in chart.Bars.Index())
        {
            if (Math.Sign(bar.Value) == sign)
                bars.Add($"({Number(chart.Values.Scaled(bar.Value))},{Tex.Count(place + 1)})");
        }

        if (bars.Count > 0)
            tex.Line($@"\addplot[draw=none, fill={color}] coordinates {Tex.Group(string.Join(' ', bars))};");
    }

    private static string Finished(StringBuilder tex) => tex + Tex.Lines(@"\end{axis}", @"\end{tikzpicture}");

    /// <summary>With its unit, in braces.</summary>
    private string LabelOf(Axis axis)
    {
        string label = (page with { WidestInLine = WidestName }).Of(axis.Label);
        string unit = axis.Exponent == 0 ? "" : $@" (${{\times}}{LatexNumbers.Literal("1", axis.Exponent).Tex}$)";
        return Tex.Group(label + unit);
    }

    private string Name(MathNode name, double widest) => Tex.Group($"${page.Displayed(name).ShrunkTo(widest).Tex}$");

    private string Of(BarChart chart)
    {
        Axis x = chart.Values;
        string count = Tex.Count(chart.Bars.Count);
        string ticks = Tex.Group(chart.Bars.Count > 1 ? $"1,...,{count}" : count);
        string labels = string.Join(", ", chart.Bars.Select(bar => Name(bar.Label, WidestBarLabel)));

        var tex = new StringBuilder();
        tex.Line(@"\begin{tikzpicture}[font=\small]");
        tex.Line(
            @"\begin{axis}[scale only axis, width=0.62\linewidth, y=-1.25em, xbar, bar width=0.8em, bar shift=0pt,"
        );
        tex.Line(
            $"  xmin={Number(x.Low)}, xmax={Number(x.High)}, ymin=0.3, ymax={count}.7, ytick={ticks}, "
                + "ytick style={draw=none},"
        );
        tex.Line($"  yticklabels={Tex.Group(labels)},");
        tex.Line(
            $"  xlabel={LabelOf(x)}, "
                + "xmajorgrids, grid style={black!12}, scaled ticks=false, xticklabel style={/pgf/number format/fixed}]"
        );
        WriteBars(tex, chart, 1, Vermilion);
        WriteBars(tex, chart, -1, Blue);
        tex.Line($@"\draw ({{axis cs:0,0.3}}) -- ({{axis cs:0,{count}.7}});");
        return Finished(tex);
    }

    private string Of(BranchChart chart)
    {
        Axis x = chart.Parameter;
        Axis y = chart.Infected;
        string critical = Number(x.Scaled(chart.Critical));

        var tex = new StringBuilder();
        tex.Line(@"\begin{tikzpicture}[font=\small]");
        tex.Line(
            @"\begin{axis}[scale only axis, width=0.62\linewidth, height=0.3\linewidth, "
                + $"xmin=0, xmax={Number(x.High)}, ymin=0, ymax={Number(y.High)},"
        );
        tex.Line($"  enlarge y limits={{lower, value=0.04}}, xlabel={LabelOf(x)}, ylabel={LabelOf(y)},");
        tex.Line(Ticks);
        tex.Line("  grid=major, grid style={black!10}]");
        tex.Line($@"\draw[densely dotted] ({{axis cs:{critical},0}}) -- ({{axis cs:{critical},{Number(y.High)}}});");
        foreach (BranchCurve branch in chart.Branches)
        {
            string style = branch.IsStable ? $"color={Blue}" : $"densely dashed, color={Vermilion}";
            tex.Line($@"\addplot[very thick, line join=round, {style}] {Coordinates(branch.Points, x, y)}");
        }

        return Finished(tex);
    }

    private string Of(SeriesChart chart)
    {
        string shareOfLine = chart.Panels.Count == 1 ? "0.7" : "0.385";
        IEnumerable<string> panels = chart.Panels.Select(panel => Panel(panel, chart.Time, shareOfLine));
        return Tex.Command("EpiFit", "%\n" + string.Join("\\quad\n", panels));
    }

    private string Panel(SeriesPanel panel, Axis time, string shareOfLine)
    {
        Axis y = panel.Values;
        double widest = Math.Min(WidestName, panel.Series.Max(series => page.Displayed(series.Name).Width));
        int legendColumns = Math.Clamp((int)(LegendWidth / (widest + LegendSampleWidth)), 1, MostLegendColumns);

        var tex = new StringBuilder();
        tex.Line(@"\begin{tikzpicture}[font=\small, baseline]");
        tex.Line($@"\begin{{axis}}[scale only axis, width={shareOfLine}\linewidth, height=0.3\linewidth,");
        tex.Line(
            $"  xmin=0, xmax={Number(time.High)}, ymin={Number(y.Low)}, ymax={Number(y.High)}, "
                + $"xlabel={LabelOf(time)}, ylabel={LabelOf(y)},"
        );
        tex.Line(Ticks);
        tex.Line($"  grid=major, grid style={{black!10}}, legend columns={legendColumns}, legend cell align=left,");
        tex.Line(LegendStyle);
        foreach ((int place, Series series) in panel.Series.Index())
        {
            string style = $"{Dashes[place % Dashes.Length]}, color={Colors[place]}";
            tex.Line($@"\addplot[thick, line join=round, {style}] {Coordinates(series.Points, time, y)}");
            tex.Line(@"\addlegendentry" + Name(series.Name, WidestName));
        }

        return Finished(tex);
    }
}
