using System.Text;
using EpiGen.Compiler.Printing;
using EpiGen.Report.Documents;

namespace EpiGen.Report.Latex;

/// <summary>Draws a flow diagram with TikZ. Lengths are in ems.</summary>
internal sealed class LatexFlowDiagram(LatexColumn page)
{
    // Two thirds of a page, which leaves room for a long caption.
    private const double Tallest = 42;

    // For the stubs and their labels, above the first row and below the last.
    private const double Margins = 8;

    public string Of(FlowDiagram diagram)
    {
        List<double> rows = [.. diagram.Compartments.Select(compartment => compartment.Box.Center.Y)];
        string scale = LatexNumbers.Plain(Math.Min(1, Tallest / (Margins + rows.Max() - rows.Min())));
        Box box = diagram.Compartments[0].Box;
        string size =
            $"minimum width={LatexNumbers.Plain(box.Width)}em, minimum height={LatexNumbers.Plain(box.Height)}em";

        var tex = new StringBuilder();
        tex.Line($@"\begin{{tikzpicture}}[x=1em, y=1em, scale={scale}, transform shape, >=stealth,");
        tex.Line($"  compartment/.style={{draw, rounded corners=2pt, {size}, inner sep=0pt}},");
        tex.Line("  rate/.style={inner sep=0pt, scale=0.9}]");
        foreach (Compartment compartment in diagram.Compartments)
            tex.Line(Of(compartment));
        foreach (FlowArrow arrow in diagram.Arrows)
            tex.Line(Of(arrow));
        foreach (FlowLabel label in diagram.Labels)
            tex.Line(Of(label));
        return Tex.Command("EpiFit", tex + @"\end{tikzpicture}");
    }

    private static string At(Point point) => $"({LatexNumbers.Plain(point.X)},{LatexNumbers.Plain(point.Y)})";

    private static string Node(string style, Box box, string content) =>
        $@"\node[{style}] at {At(box.Center)} {Tex.Group(content)};";

    private static string Of(FlowArrow arrow)
    {
        Bezier path = arrow.Path;
        string style = arrow.IsUnbalanced ? ", densely dashed, red!70!black" : "";
        string way = path.IsStraight ? "--" : $".. controls {At(path.First)} and {At(path.Second)} ..";
        return $@"\draw[->, semithick{style}] {At(path.Start)} {way} {At(path.End)};";
    }

    private string Of(Compartment compartment)
    {
        Formula name = page.Displayed(compartment.Name).ShrunkTo(FlowDiagram.WidestName);
        string style = compartment.IsInfected ? "compartment, fill=orange!22" : "compartment";
        return Node(style, compartment.Box, $"${name.Tex}$");
    }

    private string Of(FlowLabel label)
    {
        string content = label.Number is { } number ? $"({Tex.Count(number)})" : $"${page.InLine(label.Rate).Tex}$";
        return Node("rate", label.Box, content);
    }
}
