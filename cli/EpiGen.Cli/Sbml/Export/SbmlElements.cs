using System.Text;
using System.Xml.Linq;
using EpiGen.Cli.Sbml.Formulas;

namespace EpiGen.Cli.Sbml.Export;

/// <summary>The pieces of an SBML Level 3 Version 2 file. A piece that is null is left out of its parent.</summary>
internal static class SbmlElements
{
    public static XNamespace Core { get; } = "http://www.sbml.org/sbml/level3/version2/core";

    public static XElement Element(string kind, string id, params object?[] content) =>
        new(Core + kind, new XAttribute("id", id), content);

    /// <summary>A rule or an assignment, whose attribute names what it sets.</summary>
    public static XElement Set(string kind, string attribute, string id, XElement value) =>
        new(Core + kind, new XAttribute(attribute, id), MathWriter.Math(value));

    public static XElement? List(string name, IEnumerable<XElement> members)
    {
        XElement[] all = [.. members];
        return all.Length == 0 ? null : new XElement(Core + $"listOf{name}", all);
    }

    public static XAttribute IsConstant(bool isConstant) => new("constant", isConstant);

    public static XAttribute? Value(string name, double? value) =>
        value is { } number ? new(name, FormulaPrinter.Number(number)) : null;

    public static XAttribute? Words(string name, string? text) =>
        text is null ? null : new(name, string.Concat(text.EnumerateRunes().Select(Writable)));

    // XML has no way to write most control characters.
    private static string Writable(Rune rune) => rune.Value is < ' ' or 0xFFFE or 0xFFFF ? " " : rune.ToString();
}
