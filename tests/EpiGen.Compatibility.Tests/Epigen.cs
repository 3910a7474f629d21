using EpiGen.Cli.Commands;
using EpiGen.Cli.Hosting;

namespace EpiGen.Compatibility.Tests;

/// <summary>Today's <c>epigen</c>, inside the test's process.</summary>
internal static class Epigen
{
    /// <returns>Standard output.</returns>
    public static string Succeed(params string[] arguments) => Run(0, arguments);

    /// <returns>Standard output.</returns>
    public static string Run(int expectedExitCode, params string[] arguments)
    {
        using var output = new StringWriter();
        using var error = new StringWriter();
        int exitCode = (int)Tool.Run(arguments, new Terminal(output, error));
        Assert.True(exitCode == expectedExitCode, $"epigen {string.Join(' ', arguments)} gave {exitCode}:\n{error}");
        return output.ToString();
    }
}
