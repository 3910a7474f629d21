using System.Diagnostics;

namespace EpiGen.Package.Tests;

/// <summary>
/// A clone of the repository, packed once, in a temporary folder whose name has a space and an accent.
/// </summary>
public sealed class PackedProduct : IDisposable
{
    private readonly string root = Directory.CreateTempSubdirectory("epigen é ").FullName;

    // The SDK's Native AOT targets do not quote the paths of their own packages.
    private readonly string packages = Directory.CreateTempSubdirectory("epigen-packages-").FullName;

    public PackedProduct()
    {
        CloneWithUncommittedChanges();
        Succeed(Clone, "dotnet", "pack", "-p:RunAnalyzers=false");
        Directory.CreateDirectory(Home);
        WriteNuGetConfig();

        string templates = Directory.GetFiles(Feed, "EpiGen.Templates.*.nupkg").Single();
        Succeed(Home, "dotnet", "new", "install", templates, "--debug:custom-hive", Templates);
    }

    public string Clone => Path.Combine(root, "clone");

    public string Feed => Path.Combine(Clone, "artifacts", "packages");

    /// <summary>Where the user works.</summary>
    public string Home => Path.Combine(root, "home");

    private string Templates => Path.Combine(root, "templates");

    /// <summary>Runs <c>dotnet new</c> in a folder under <see cref="Home"/>, and returns that folder.</summary>
    public string New(string folder, params string[] arguments)
    {
        string path = Directory.CreateDirectory(Path.Combine(Home, folder)).FullName;
        Succeed(path, "dotnet", ["new", .. arguments, "--debug:custom-hive", Templates]);
        return path;
    }

    public (int ExitCode, string Output) Run(string folder, string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments) { WorkingDirectory = folder };
        start.Environment["MSBUILDDISABLENODEREUSE"] = "1";
        start.Environment["DOTNET_CLI_UI_LANGUAGE"] = "en";
        start.Environment["EPIGEN_CACHE"] = Path.Combine(root, "cache");
        if (folder.StartsWith(Home, StringComparison.Ordinal))
            start.Environment.Remove("NUGET_PACKAGES");
        return Shell.Run(start);
    }

    public string Succeed(string folder, string program, params string[] arguments)
    {
        (int exitCode, string output) = Run(folder, program, arguments);
        Assert.True(exitCode == 0, $"{program} {string.Join(' ', arguments)} exited with {exitCode}:\n{output}");
        return output;
    }

    public void Dispose()
    {
        // Git makes its objects read-only, which on Windows stops their deletion.
        if (OperatingSystem.IsWindows())
        {
            foreach (string file in Directory.EnumerateFiles(Clone, "*", SearchOption.AllDirectories))
                File.SetAttributes(file, FileAttributes.Normal);
        }

        Directory.Delete(root, recursive: true);
        Directory.Delete(packages, recursive: true);
    }

    private void WriteNuGetConfig()
    {
        // EpiGen itself must come from the feed, whatever version of it an earlier install left among the user's
        // packages.
        string listing = Succeed(Clone, "dotnet", "nuget", "locals", "global-packages", "--list");
        string userPackages = listing.Split(": ", 2)[1].Trim();
        bool canShare = Directory.GetDirectories(userPackages, "epigen*").Length == 0;
        string fallback = canShare ? $"<add key='user' value='{userPackages}' />" : "";
        string config = $"""
            <configuration>
              <config><add key="globalPackagesFolder" value="{packages}" /></config>
              <fallbackPackageFolders>{fallback}</fallbackPackageFolders>
              <packageSources><add key="epigen" value="{Feed}" /></packageSources>
            </configuration>
            """;
        File.WriteAllText(Path.Combine(Home, "nuget.config"), config);
    }

    private void CloneWithUncommittedChanges()
    {
        if (!Shell.IsOnPath("git") || !Path.Exists(Repository.PathOf(".git")))
        {
            IEnumerable<string> files = Directory.EnumerateFiles(Repository.Root, "*", SearchOption.AllDirectories);
            Copy(files.Select(file => Path.GetRelativePath(Repository.Root, file)).Where(IsSource));
            return;
        }

        Succeed(root, "git", "clone", "--quiet", new Uri(Repository.Root).AbsoluteUri, Clone);
        string changed = Succeed(Repository.Root, "git", "diff", "HEAD", "--name-only", "--no-renames", "-z");
        string added = Succeed(Repository.Root, "git", "ls-files", "--others", "--exclude-standard", "-z");
        Copy((changed + added).Split('\0', StringSplitOptions.RemoveEmptyEntries));
    }

    private static bool IsSource(string file) =>
        !file.Split(Path.DirectorySeparatorChar).Any(part => part is "bin" or "obj" or "artifacts" or ".git");

    private void Copy(IEnumerable<string> files)
    {
        foreach (string file in files)
        {
            string copy = Path.Combine(Clone, file);
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.Delete(copy);
            if (File.Exists(Repository.PathOf(file)))
                File.Copy(Repository.PathOf(file), copy);
        }
    }
}
