using System.CommandLine;
using EpiGen.Cli.Hosting;
using EpiGen.Cli.Loading;
using EpiGen.Cli.Sbml;
using EpiGen.Cli.Sbml.Export;
using EpiGen.Language.Semantics;
using EpiGen.Systems;

namespace EpiGen.Cli.Commands;

internal sealed class ExportCommand : ToolCommand
{
    private readonly Argument<string> _file;

    public ExportCommand()
        : base("export", "Prints a model as SBML Level 3 Version 2.", "epigen export Seir.epi > Seir.xml") =>
        _file = WithModelFile();

    public override ExitCode Run(ParseResult call, Terminal terminal)
    {
        Model model = new ModelFile(call.GetRequiredValue(_file)).Bind(terminal.Error);
        foreach (ModelEvent timed in SbmlEvents.MayLieInThePast(model))
        {
            terminal.Warn(
                $"The time of '{timed.Text}' is negative or is changed by an event. "
                    + "If it lies in the past, SBML fires the event at once."
            );
        }

        try
        {
            terminal.Out.Write(SbmlExporter.Export(model));
            return ExitCode.Success;
        }
        catch (SbmlException error)
        {
            throw new CommandException(error.Message);
        }
    }
}
