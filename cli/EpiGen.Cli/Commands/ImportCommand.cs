using System.CommandLine;
using EpiGen.Cli.Hosting;
using EpiGen.Cli.Sbml;
using EpiGen.Cli.Sbml.Import;

namespace EpiGen.Cli.Commands;

internal sealed class ImportCommand : ToolCommand
{
    private readonly Argument<string> _file;

    public ImportCommand()
        : base("import", "Prints an SBML model as an .epi file.", "epigen import BIOMD0000000955.xml > Sidarthe.epi") =>
        _file = WithArgument("MODEL.xml", "The model, in SBML Level 2 or 3.");

    public override ExitCode Run(ParseResult call, Terminal terminal)
    {
        string path = call.GetRequiredValue(_file);
        try
        {
            (string text, IReadOnlyList<string> notes) = SbmlImporter.Import(InputFile.Read(path));
            foreach (string note in notes)
                terminal.Warn(note);
            terminal.Out.Write(text);
            return ExitCode.Success;
        }
        catch (SbmlException error)
        {
            string place = error.Line > 0 ? $"{path}({error.Line})" : path;
            terminal.Error.WriteLine($"{place}: error: {error.Message}");
            return ExitCode.Failure;
        }
    }
}
