namespace EpiGen.Cli.Hosting;

/// <summary>
/// Where a command writes: results to <paramref name="Out"/>, messages and progress to <paramref name="Error"/>.
/// </summary>
internal sealed record Terminal(TextWriter Out, TextWriter Error)
{
    /// <summary>Whether a person is watching <see cref="Error"/>, so that a progress bar is welcome.</summary>
    public bool IsInteractive { get; init; }

    public void Warn(string message) => Error.WriteLine($"warning: {message}");
}
