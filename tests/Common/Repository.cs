namespace EpiGen.Tests;

/// <summary>Finds files in and beside the checkout.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot();

    public static string PathOf(string relativePath) => Path.Combine(Root, relativePath);

    /// <summary>
    /// A path in the folder of third-party files beside the checkout. Skips the test where it is absent.
    /// </summary>
    public static string Shared(string relativePath)
    {
        string path = Path.GetFullPath(Path.Combine(Root, "..", "shared", relativePath));
        Skip.IfNot(Path.Exists(path), $"Needs the third-party files in ../shared/{relativePath}.");
        return path;
    }

    private static string FindRoot()
    {
        for (var folder = new DirectoryInfo(AppContext.BaseDirectory); folder is not null; folder = folder.Parent)
        {
            if (File.Exists(Path.Combine(folder.FullName, "EpiGen.sln")))
                return folder.FullName;
        }

        throw new DirectoryNotFoundException($"No EpiGen.sln above {AppContext.BaseDirectory}.");
    }
}
