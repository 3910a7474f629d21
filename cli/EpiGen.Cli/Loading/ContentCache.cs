using System.Security.Cryptography;
using System.Text;
using EpiGen.Cli.Hosting;
using EpiGen.Report.Build;

namespace EpiGen.Cli.Loading;

/// <summary>Results on disk, each under the hash of all that it was made from. A damaged entry counts as absent.</summary>
internal sealed class ContentCache(string? folder)
{
    private const int MaxEntries = 400;

    /// <summary>Each part is preceded by its length, so that no two lists run together into the same text.</summary>
    public static string KeyOf(params IEnumerable<string> parts) =>
        Convert.ToHexStringLower(
            SHA256.HashData(
                Encoding.UTF8.GetBytes(string.Concat(parts.Prepend(ToolVersion.Stamp).Select(p => $"{p.Length}:{p}")))
            )
        );

    public byte[]? Read(string key)
    {
        byte[] entry = [];
        if (folder is not null && File.Exists(Path.Combine(folder, key)))
            CacheFolder.Attempt(() => entry = File.ReadAllBytes(Path.Combine(folder, key)));
        const int Split = SHA256.HashSizeInBytes;
        return
            entry.Length >= Split && SHA256.HashData(entry.AsSpan(Split)).AsSpan().SequenceEqual(entry.AsSpan(0, Split))
            ? entry[Split..]
            : null;
    }

    public void Write(string key, byte[] content)
    {
        if (folder is null)
            return;
        CacheFolder.Attempt(() =>
        {
            string draft = Path.Combine(folder, Path.GetRandomFileName());
            File.WriteAllBytes(draft, [.. SHA256.HashData(content), .. content]);
            File.Move(draft, Path.Combine(folder, key), overwrite: true);
            foreach (
                FileInfo old in new DirectoryInfo(folder)
                    .GetFiles()
                    .OrderByDescending(file => file.LastWriteTimeUtc)
                    .Skip(MaxEntries)
            )
                old.Delete();
        });
    }
}
