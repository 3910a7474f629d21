using System.CommandLine;
using EpiGen.Cli.Hosting;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Cli.Commands;

internal sealed class ExplainCommand : ToolCommand
{
    private readonly Argument<string?> code = new("CODE")
    {
        Description = "The code of a message. Without one, every code is listed.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    public ExplainCommand()
        : base("explain", "Says what a message means and how to mend its cause.", "epigen explain EPI0203") =>
        Add(code);

    public override ExitCode Run(ParseResult call, Terminal terminal)
    {
        if (call.GetValue(code) is not { } wanted)
        {
            foreach (DiagnosticDescriptor entry in Catalog.All)
                terminal.Out.WriteLine($"{entry.Code}  {entry.Severity.Word(), -7}  {entry.Title}");
            return ExitCode.Success;
        }

        terminal.Out.Write(
            CatalogManual.Explain(
                Catalog.Find(wanted.Trim())
                    ?? throw new CommandException(
                        $"There is no message with the code '{wanted}'. 'epigen explain' lists them all.",
                        ExitCode.WrongCall
                    )
            )
        );
        return ExitCode.Success;
    }
}
