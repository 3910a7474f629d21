using System.Globalization;
using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace EpiGen.Cli.Sbml.Import;

/// <summary>
/// Reads elements and attributes by local name, since every level and version of SBML has its own namespace.
/// </summary>
internal static class SbmlXml
{
    private const int MaxDepth = 1000;

    public static XElement Load(byte[] content)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            CheckDepth(content);
            var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Prohibit };
            using var reader = XmlReader.Create(new MemoryStream(content), settings);
            return XElement.Load(reader, LoadOptions.SetLineInfo);
        }
        catch (XmlException error) when (error.Message.Contains("DTD", StringComparison.Ordinal))
        {
            throw new SbmlException(
                "The file has a DTD (<!DOCTYPE …>), which SBML does not use and EpiGen does not read. Remove it."
            );
        }
        catch (XmlException error)
        {
            throw new SbmlException($"The file is not well-formed XML. {error.Message}", error.LineNumber);
        }
    }

    public static IEnumerable<XElement> Children(this XElement parent, string name) =>
        parent.Elements().Where(e => e.Name.LocalName == name);

    public static XElement? Child(this XElement parent, string name) => parent.Children(name).FirstOrDefault();

    /// <summary>The members of a <c>listOf…</c> child.</summary>
    public static IEnumerable<XElement> List(this XElement parent, string name)
    {
        IEnumerable<XElement> members = parent.Children("listOf" + name).Elements();
        return members.Where(member => member.Name.Namespace == parent.Name.Namespace && !IsRemark(member));
    }

    public static string? Text(this XElement element, string attribute) => element.Attribute(attribute)?.Value.Trim();

    public static string Required(this XElement element, string attribute) =>
        element.Text(attribute) is { Length: > 0 } text
            ? text
            : throw new SbmlException($"This <{element.Name.LocalName}> needs the attribute '{attribute}'.", element);

    public static bool Flag(this XElement element, string attribute, bool absent = false) =>
        element.Text(attribute) switch
        {
            null => absent,
            "true" or "1" => true,
            "false" or "0" => false,
            var other => throw new SbmlException($"'{attribute}' must be true or false, not '{other}'.", element),
        };

    /// <returns>Null where the attribute is absent or NaN, which is how some tools write "not set".</returns>
    public static double? Number(this XElement element, string attribute) =>
        element.Text(attribute) is { } text and not "NaN" ? Finite(text, element) : null;

    public static double Finite(string text, XElement place)
    {
        bool isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
        if (!isNumber || !double.IsFinite(value))
            throw new SbmlException($"'{text}' is not a finite number, and only those are supported.", place);
        return value;
    }

    /// <summary>A mantissa times a power of ten, rounded once.</summary>
    public static double Scaled(string mantissa, string exponent, XElement place) =>
        mantissa.Contains('e', StringComparison.OrdinalIgnoreCase)
            ? Finite(mantissa, place) * Finite("1e" + exponent, place)
            : Finite($"{mantissa}e{exponent}", place);

    // A pass of its own, since building the tree of a very deep file takes quadratic time.
    private static void CheckDepth(byte[] content)
    {
        using var scan = new XmlTextReader(new MemoryStream(content))
        {
            DtdProcessing = DtdProcessing.Prohibit,
            XmlResolver = null,
        };
        while (scan.Read())
        {
            if (scan.Depth > MaxDepth)
                throw new SbmlException($"Elements are nested more than {MaxDepth} deep.", scan.LineNumber);
        }
    }

    private static bool IsRemark(XElement element) => element.Name.LocalName is "notes" or "annotation";
}
