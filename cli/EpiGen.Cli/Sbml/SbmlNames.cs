using System.Xml.Linq;

namespace EpiGen.Cli.Sbml;

/// <summary>The identifiers that import and export share.</summary>
internal static class SbmlNames
{
    public const string Symbols = "http://www.sbml.org/sbml/symbols/";

    public static XNamespace MathML { get; } = "http://www.w3.org/1998/Math/MathML";

    /// <summary>The annotation that carries what SBML has no place for.</summary>
    public static XNamespace Annotation { get; } = "urn:epigen:sbml:1";
}
