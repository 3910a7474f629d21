using EpiGen.Output;

namespace EpiGen.Plots;

/// <summary>
/// A figure with labelled axes and a legend, written as SVG. Series that share a name share a colour and a legend
/// entry.
/// </summary>
/// <param name="title">The text above the figure.</param>
public sealed class Plot(string title = "")
{
    private readonly List<Layer> _layers = [];

    /// <summary>The text above the figure.</summary>
    public string Title { get; set; } = title;

    /// <summary>The label of the horizontal axis.</summary>
    public string XLabel { get; set; } = "time";

    /// <summary>The label of the vertical axis.</summary>
    public string YLabel { get; set; } = "value";

    /// <summary>Whether the vertical axis is logarithmic. Values that are not positive then leave a gap.</summary>
    public bool LogScale { get; set; }

    internal IReadOnlyList<Layer> Layers => _layers;

    /// <summary>The categories of a figure of horizontal bars, the first at the top.</summary>
    internal IReadOnlyList<string> Categories { get; init; } = [];

    internal List<BarLayer> Bars { get; } = [];

    /// <summary>Adds a curve. A value that is not finite leaves a gap.</summary>
    /// <returns>This plot.</returns>
    public Plot Line(string name, IEnumerable<double> x, IEnumerable<double> y) =>
        Add(new Layer(LayerKind.Line, name, [.. x], [.. y]));

    /// <summary>Adds a marker at each point.</summary>
    /// <returns>This plot.</returns>
    public Plot Points(string name, IEnumerable<double> x, IEnumerable<double> y) =>
        Add(new Layer(LayerKind.Points, name, [.. x], [.. y]));

    /// <summary>Shades the region between two curves.</summary>
    /// <returns>This plot.</returns>
    public Plot Band(string name, IEnumerable<double> x, IEnumerable<double> lower, IEnumerable<double> upper) =>
        Add(new Layer(LayerKind.Band, name, [.. x], [.. lower]) { Upper = [.. upper] });

    /// <summary>The figure as an SVG document, the same in every culture.</summary>
    public string ToSvg() => SvgRenderer.Render(this);

    /// <summary>Writes the figure as SVG. An earlier file is replaced only once the new one is whole.</summary>
    public void Save(string path) => AtomicFile.Write(path, writer => writer.Write(ToSvg()));

    internal Plot Add(Layer layer)
    {
        if (layer.Y.Length != layer.X.Length || (layer.Upper is { } upper && upper.Length != layer.X.Length))
            throw new ArgumentException(
                $"The series '{layer.Name}' needs one value for each of its {layer.X.Length} positions."
            );

        _layers.Add(layer);
        return this;
    }
}
