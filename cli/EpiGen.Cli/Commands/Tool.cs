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
        Command root = Root();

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
            string helpCall = command is null ? "epigen --help" : $"epigen {command.Name} --help";
            terminal.Error.WriteLine($"See '{helpCall}'.");
            return ExitCode.WrongCall;
        }

        if (command is not null)
            return Execute(command, call, terminal);

        // All that parses without a command is --version.
        terminal.Out.WriteLine(typeof(Tool).Assembly.GetName().Version!.ToString(3));
        return ExitCode.Success;
    }

    private static Command Root()
    {
        const string Description = "Checks, analyses and simulates epidemic models that are written as in a paper.";
        var root = new Command("epigen", Description) { new HelpOption(), new VersionOption() };
        foreach (ToolCommand command in Commands())
            root.Add(command);
        return root;
    }

    private static IEnumerable<string> Mistakes(ParseResult call, ToolCommand? command)
    {
        if (command is null && call.UnmatchedTokens is [var word, ..])
        {
            string names = string.Join(", ", Commands().Select(each => each.Name));
            return [$"'{word}' is not a command. The commands are {names}."];
        }

        return call.Errors.Select(error => error.Message).Distinct();
    }

    private static ExitCode Execute(ToolCommand command, ParseResult call, Terminal terminal)
    {
        try
        {
            ExitCode code = command.Run(call, terminal);
            terminal.Out.Flush();
            return code;
        }
        catch (Exception error) when (IsForTheUser(error))
        {
            if (error.Message.Length > 0)
                terminal.Error.WriteLine($"error: {error.Message}");
            return (error as CommandException)?.Code ?? ExitCode.Failure;
        }
    }

    /// <summary>Whether the cause lies in the call, its files or its run. Any other is a fault in the tool.</summary>
    private static bool IsForTheUser(Exception error) =>
        error is CommandException or CaseDataException or SolverException or IOException or UnauthorizedAccessException;

    private static ExitCode Help(ParseResult call, TextWriter writer, ExitCode code)
    {
        call.Invoke(new InvocationConfiguration { Output = writer });
        IEnumerable<string> examples = call.CommandResult.Command is ToolCommand command
            ? command.Examples
            : Commands().Select(each => each.Examples[0]);
        writer.WriteLine("Examples:");
        foreach (string example in examples)
            writer.WriteLine($"  {example}");
        return code;
    }
}
