using System.CommandLine;
using System.CommandLine.Help;
using EpiGen.Cli.Hosting;
using EpiGen.Data;

namespace EpiGen.Cli.Commands;

/// <summary>Parses a command line, runs its command, and turns failures into messages and exit codes.</summary>
internal static class Tool
{
    public static IReadOnlyList<ToolCommand> Commands() =>
        [
            new CheckCommand(),
            new ReportCommand(),
            new SimulateCommand(),
            new FitCommand(),
            new SweepCommand(),
            new ImportCommand(),
            new ExportCommand(),
            new ExplainCommand(),
        ];

    public static ExitCode Run(string[] arguments, Terminal terminal)
    {
        var root = new Command(
            "epigen",
            "Checks, analyses and simulates epidemic models that are written as in a paper."
        )
        {
            new HelpOption(),
            new VersionOption(),
        };
        foreach (ToolCommand each in Commands())
            root.Add(each);

        ParseResult call = root.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        var command = call.CommandResult.Command as ToolCommand;
        if (arguments.Length == 0)
            return Help(root.Parse(["--help"]), terminal.Error, ExitCode.WrongCall);
        if (call.Action is HelpAction)
            return Help(call, terminal.Out, ExitCode.Success);
        if (call.Errors.Count > 0)
        {
            foreach (string message in Mistakes(call, command))
                terminal.Error.WriteLine($"error: {message}");
            terminal.Error.WriteLine($"See 'epigen {(command is null ? "" : command.Name + " ")}--help'.");
            return ExitCode.WrongCall;
        }

        if (command is not null)
            return Execute(command, call, terminal);
        terminal.Out.WriteLine(typeof(Tool).Assembly.GetName().Version!.ToString(3));
        return ExitCode.Success;
    }

    private static IEnumerable<string> Mistakes(ParseResult call, ToolCommand? command) =>
        command is null && call.UnmatchedTokens is [var word, ..]
            ?
            [
                $"'{word}' is not a command. The commands are {string.Join(", ", Commands().Select(each => each.Name))}.",
            ]
            : call.Errors.Select(error => error.Message).Distinct();

    private static ExitCode Execute(ToolCommand command, ParseResult call, Terminal terminal)
    {
        try
        {
            ExitCode code = command.Run(call, terminal);
            terminal.Out.Flush();
            return code;
        }
        catch (Exception error)
            when (error
                    is CommandException
                        or CaseDataException
                        or SolverException
                        or IOException
                        or UnauthorizedAccessException
            )
        {
            if (error.Message.Length > 0)
                terminal.Error.WriteLine($"error: {error.Message}");
            return (error as CommandException)?.Code ?? ExitCode.Failure;
        }
    }

    private static ExitCode Help(ParseResult call, TextWriter writer, ExitCode code)
    {
        call.Invoke(new InvocationConfiguration { Output = writer });
        writer.WriteLine("Examples:");
        foreach (
            string example in (call.CommandResult.Command as ToolCommand)?.Examples
                ?? Commands().Select(command => command.Examples[0])
        )
            writer.WriteLine($"  {example}");
        return code;
    }
}
