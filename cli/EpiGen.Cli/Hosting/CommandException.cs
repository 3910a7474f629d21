namespace EpiGen.Cli.Hosting;

/// <summary>Ends a command with a message for the user. An empty message means that the cause is already printed.</summary>
internal sealed class CommandException(string message, ExitCode code = ExitCode.Failure) : Exception(message)
{
    public ExitCode Code { get; } = code;
}
