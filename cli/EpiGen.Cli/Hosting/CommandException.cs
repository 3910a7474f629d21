namespace EpiGen.Cli.Hosting;

/// <summary>
/// Ends a command with a message for the user. An empty message means that the cause is already printed.
/// </summary>
internal sealed class CommandException(string message, ExitCode code = ExitCode.Failure) : Exception(message)
{
    public ExitCode Code { get; } = code;

    /// <summary>A mistake on the command line, as against one in a file.</summary>
    public static CommandException WrongCall(string message) => new(message, ExitCode.WrongCall);
}
