namespace EpiGen.Cli.Hosting;

/// <summary>Where the tool keeps what it can make again. Any of it may be deleted at any time.</summary>
internal static class CacheFolder
{
    /// <returns>Null where there is no folder that the tool can write to, in which case it only runs more slowly.</returns>
    public static string? Open(string name) =>
        Root() is { } root
        && Path.GetFullPath(Path.Combine(root, name)) is var folder
        && Attempt(() => Directory.CreateDirectory(folder))
            ? folder
            : null;

    /// <summary>Does something to the cache, which may be read-only, full or in use by another process.</summary>
    public static bool Attempt(Action action)
    {
        try
        {
            action();
            return true;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    // Never the shared temporary folder: the cache holds code that the tool runs.
    private static string? Root() =>
        Variable("EPIGEN_CACHE")
        ?? (
            Variable("XDG_CACHE_HOME")
            ?? Variable("LOCALAPPDATA")
            ?? (Variable("HOME") is { } home ? Path.Combine(home, ".cache") : null)
        ) switch
        {
            null => null,
            var caches => Path.Combine(caches, "epigen"),
        };

    private static string? Variable(string name) =>
        Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;
}
