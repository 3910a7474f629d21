namespace EpiGen.Cli.Hosting;

/// <summary>Where the tool keeps what it can make again. Any of it may be deleted at any time.</summary>
internal static class CacheFolder
{
    /// <returns>
    /// Null where there is no folder that the tool can write to, in which case it only runs more slowly.
    /// </returns>
    public static string? Open(string name)
    {
        if (Root() is not { } root)
            return null;
        string folder = Path.GetFullPath(Path.Combine(root, name));
        bool exists = Attempt(() => Directory.CreateDirectory(folder));
        return exists ? folder : null;
    }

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
    private static string? Root()
    {
        if (Variable("EPIGEN_CACHE") is { } chosen)
            return chosen;
        if ((Variable("XDG_CACHE_HOME") ?? Variable("LOCALAPPDATA")) is { } caches)
            return Path.Combine(caches, "epigen");
        return Variable("HOME") is { } home ? Path.Combine(home, ".cache", "epigen") : null;
    }

    private static string? Variable(string name) =>
        Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;
}
