using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.Json;
using EpiGen.Cli.Commands;
using EpiGen.Cli.Hosting;

namespace EpiGen.Cli.Tests;

/// <summary>A temporary folder, and the tool run inside the test's process.</summary>
public sealed class Workspace : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("epigen é ").FullName;

    public static Outcome Run(params string[] arguments)
    {
        using var output = new StringWriter { NewLine = "\n" };
        using var error = new StringWriter { NewLine = "\n" };
        ExitCode code = Tool.Run(arguments, new Terminal(output, error));
        return new Outcome((int)code, output.ToString(), error.ToString());
    }

    public string PathOf(string name) => Path.Combine(Folder, name);

    public string Write(string name, string text)
    {
        File.WriteAllText(PathOf(name), text);
        return PathOf(name);
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);

    [ModuleInitializer]
    internal static void KeepOutOfTheUsersCache() =>
        Environment.SetEnvironmentVariable("EPIGEN_CACHE", Path.Combine(AppContext.BaseDirectory, "cache"));
}

public sealed record Outcome(int ExitCode, string Output, string Error)
{
    public string Succeeded()
    {
        Assert.True(ExitCode == 0, $"Exit code {ExitCode}: {Error}");
        return Output;
    }

    public JsonElement Json() => JsonElement.Parse(Output);

    public Dictionary<string, double[]> Columns() => ColumnsOf(Succeeded());

    public static Dictionary<string, double[]> ColumnsOf(string csv)
    {
        string[] lines = csv.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        string[][] rows = [.. lines.Select(line => line.Split(',', StringSplitOptions.TrimEntries))];
        Dictionary<string, double[]> columns = [];
        foreach ((int i, string name) in rows[0].Index())
            columns.Add(name, [.. rows.Skip(1).Select(row => double.Parse(row[i], CultureInfo.InvariantCulture))]);
        return columns;
    }
}
