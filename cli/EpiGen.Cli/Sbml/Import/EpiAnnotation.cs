using System.Xml.Linq;

namespace EpiGen.Cli.Sbml.Import;

/// <summary>
/// What <c>epigen export</c> kept of an .epi file beyond its dynamics. Empty for a file from any other tool.
/// </summary>
internal sealed class EpiAnnotation(XElement model)
{
    private readonly XElement? root = model.Child("annotation")?.Element(SbmlNames.Annotation + "model");

    public string? Source => root?.Text("source");

    public string? NewInfectionFunction => root?.Text("newInfection");

    public IEnumerable<string> Infected => Entries("infected").Select(entry => entry.Required("state"));

    public IEnumerable<(string Id, XElement Value)> DiseaseFree =>
        Entries("diseaseFree").Select(entry => (entry.Required("state"), entry));

    public IEnumerable<(string Id, string Name)> Spellings =>
        Entries("spelling").Select(entry => (entry.Required("of"), entry.Required("name")));

    public IEnumerable<DeclaredRange> Ranges => Entries("range").Select(RangeOf);

    private IEnumerable<XElement> Entries(string name) => root?.Children(name) ?? [];

    private static DeclaredRange RangeOf(XElement entry) =>
        new(
            entry.Required("parameter"),
            entry.Number("low") ?? double.NegativeInfinity,
            entry.Number("high") ?? double.PositiveInfinity
        );
}

internal sealed record DeclaredRange(string Id, double Low, double High);
