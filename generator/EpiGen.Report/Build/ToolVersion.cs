namespace EpiGen.Report.Build;

internal static class ToolVersion
{
    /// <summary>
    /// Changes with any build of EpiGen. It is read from the files, since asking an assembly for its version would load
    /// it.
    /// </summary>
    public static string Stamp { get; } =
        string.Join(
            ' ',
            new DirectoryInfo(AppContext.BaseDirectory)
                .GetFiles("EpiGen.*.dll")
                .Select(file => $"{file.Length}@{file.LastWriteTimeUtc.Ticks}")
                .Order(StringComparer.Ordinal)
        );
}
