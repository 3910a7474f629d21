using System.Runtime;

namespace EpiGen.Cli.Hosting;

/// <summary>
/// Most of a short run is spent in the JIT. The runtime can record which methods a command needs, and the next time
/// compile them ahead on another core.
/// </summary>
internal sealed class StartupProfile : IDisposable
{
    private readonly string shared;

    // The runtime rewrites its file in place and trusts what it reads, so processes that run side by side each need
    // their own copy.
    private readonly string own;

    private StartupProfile(string folder, string name)
    {
        shared = Path.Combine(folder, name);
        own = Path.Combine(folder, $"{name}.{Guid.NewGuid():N}");
        CacheFolder.Attempt(() =>
        {
            if (File.Exists(shared))
                File.Copy(shared, own);
        });
        ProfileOptimization.SetProfileRoot(folder);
        ProfileOptimization.StartProfile(Path.GetFileName(own));
    }

    public static StartupProfile? Start(string[] arguments)
    {
        if (arguments is not ["check" or "report" or "import", ..])
            return null;
        string? folder = CacheFolder.Open("startup");
        return folder is null ? null : new StartupProfile(folder, arguments[0]);
    }

    public void Dispose()
    {
        ProfileOptimization.StartProfile(null);
        CacheFolder.Attempt(() => File.Move(own, shared, overwrite: true));
    }
}
