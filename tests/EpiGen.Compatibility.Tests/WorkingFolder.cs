namespace EpiGen.Compatibility.Tests;

/// <summary>A temporary folder that is the current one until it is disposed.</summary>
internal sealed class WorkingFolder : IDisposable
{
    private readonly string _previous = Environment.CurrentDirectory;
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("epigen-released-");

    public WorkingFolder()
    {
        Environment.CurrentDirectory = _folder.FullName;
        Environment.SetEnvironmentVariable("EPIGEN_CACHE", Path.Combine(AppContext.BaseDirectory, "cache"));
    }

    /// <summary>Starts with a copy of a released project's files.</summary>
    public WorkingFolder(string project)
        : this()
    {
        foreach (string file in Directory.GetFiles(Release.PathOf($"projects/{project}")))
            File.Copy(file, Path.GetFileName(file));
    }

    public void Dispose()
    {
        Environment.CurrentDirectory = _previous;
        _folder.Delete(recursive: true);
    }
}
