namespace EpiGen.Architecture.Tests;

/// <summary>A C# file of the repository.</summary>
/// <param name="Path">From the root, with forward slashes.</param>
internal sealed record SourceFile(string Path, string[] Lines)
{
    public string Project => Path.Split('/')[1];

    public string Text => string.Join('\n', Lines);
}

internal static class Sources
{
    public static IReadOnlyList<SourceFile> Product { get; } = Read("generator", "runtime", "cli");

    public static IReadOnlyList<SourceFile> TestsAndSamples { get; } = Read("tests", "samples");

    private static List<SourceFile> Read(params string[] folders)
    {
        List<SourceFile> files = [];
        foreach (string folder in folders)
        {
            foreach (string path in Directory.GetFiles(Repository.PathOf(folder), "*.cs", SearchOption.AllDirectories))
            {
                string relative = Path.GetRelativePath(Repository.Root, path).Replace('\\', '/');
                bool isWrittenHere = !relative.Split('/').Any(part => part is "bin" or "obj" or "Released");
                if (isWrittenHere)
                    files.Add(new SourceFile(relative, File.ReadAllLines(path)));
            }
        }

        return files;
    }
}
