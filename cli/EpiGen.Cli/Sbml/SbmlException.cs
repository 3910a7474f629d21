using System.Xml;
using System.Xml.Linq;

namespace EpiGen.Cli.Sbml;

/// <summary>An SBML file is malformed, or says something that an .epi file cannot.</summary>
internal sealed class SbmlException(string message, int line = 0) : Exception(message)
{
    public SbmlException(string message, XObject place)
        : this(message, ((IXmlLineInfo)place).LineNumber) { }

    /// <summary>The line in the SBML file, or 0 where no single line is at fault.</summary>
    public int Line { get; } = line;
}
