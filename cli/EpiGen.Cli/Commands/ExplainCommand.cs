using System.CommandLine;
using EpiGen.Cli.Hosting;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Cli.Commands;

internal sealed class ExplainCommand : ToolCommand
{
    private readonly Argument<string?> _code = new("CODE")
    {
        Description = "The code of a message. Without one, every code is listed.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    public ExplainCommand()
        : base("explain", "Says what a message means and how to mend its cause.", "epigen explain EPI0203") =>
        Add(_code);

    public override ExitCode Run(ParseResult call, Terminal terminal)
    {
        if (call.GetValue(_code) is not { } wanted)
        {
            foreach (DiagnosticDescriptor entry in Catalog.All)
                terminal.Out.WriteLine($"{entry.Code}  {entry.Severity.Word(), -7}  {entry.Title}");
            return ExitCode.Success;
        }

        if (Catalog.Find(wanted.Trim()) is not { } descriptor)
            throw CommandException.WrongCall(
                $"There is no message with the code '{wanted}'. 'epigen explain' lists them all."
            );
        terminal.Out.Write(CatalogManual.Explain(descriptor));
        return ExitCode.Success;
    }
}
