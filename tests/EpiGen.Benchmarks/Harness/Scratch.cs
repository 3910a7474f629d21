using System.Reflection;

namespace EpiGen.Benchmarks.Harness;

/// <summary>A temporary folder, and the ways from it into the checkout.</summary>
internal sealed class Scratch : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("epigen-benchmarks-");

    public static string Root { get; } = Metadata("RepositoryRoot");

    public static string Configuration { get; } = Metadata("Configuration");

    public static string Fixture(string path) => Path.Combine(Root, "tests", "Fixtures", path);

    public static string Source(string path) => Path.Combine(Root, "tests", "EpiGen.Benchmarks", path);

    public string PathOf(string name) => Path.Combine(_folder.FullName, name);

    /// <summary>The tool, with a cache of its own.</summary>
    public Command Tool(params string[] arguments)
    {
        string tool = Path.Combine(Root, "cli", "EpiGen.Cli", "bin", Configuration, "net10.0", "EpiGen.Cli.dll");
        var command = new Command("dotnet", [tool, .. arguments]);
        command.Variables["EPIGEN_CACHE"] = PathOf("cache");
        return command;
    }

    public void Dispose() => _folder.Delete(recursive: true);

    private static string Metadata(string key)
    {
        var items = typeof(Scratch).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>();
        return items.Single(item => item.Key == key).Value!;
    }
}
