using System.Security.Cryptography;
using System.Text;
using EpiGen.Cli.Hosting;
using EpiGen.Report.Build;

namespace EpiGen.Cli.Loading;

/// <summary>
/// Results on disk, each under the hash of all that it was made from. A damaged entry counts as absent.
/// </summary>
internal sealed class ContentCache(string? folder)
{
    private const int MaxEntries = 400;

    /// <summary>Each part is preceded by its length, so that no two lists run together into the same text.</summary>
    public static string KeyOf(params IEnumerable<string> parts)
    {
        string joined = string.Concat(parts.Prepend(ToolVersion.Stamp).Select(part => $"{part.Length}:{part}"));
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(joined)));
    }

    public byte[]? Read(string key)
    {
        if (folder is null)
            return null;
        string path = Path.Combine(folder, key);
        if (!File.Exists(path))
            return null;

        byte[] entry = [];
        CacheFolder.Attempt(() => entry = File.ReadAllBytes(path));
        return IntactContentOf(entry);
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
            DeleteOldest(folder);
        });
    }

    /// <summary>An entry is the hash of its content, and then the content.</summary>
    private static byte[]? IntactContentOf(byte[] entry)
    {
        if (entry.Length < SHA256.HashSizeInBytes)
            return null;
        byte[] hash = entry[..SHA256.HashSizeInBytes];
        byte[] content = entry[SHA256.HashSizeInBytes..];
        return SHA256.HashData(content).SequenceEqual(hash) ? content : null;
    }

    private static void DeleteOldest(string folder)
    {
        FileInfo[] entries = new DirectoryInfo(folder).GetFiles();
        foreach (FileInfo old in entries.OrderByDescending(file => file.LastWriteTimeUtc).Skip(MaxEntries))
            old.Delete();
    }
}
