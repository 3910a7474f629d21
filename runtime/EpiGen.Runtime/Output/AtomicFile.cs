using System.Text;

namespace EpiGen.Output;

/// <summary>Writes a file whole or not at all, so that a failed run leaves an earlier result untouched.</summary>
internal static class AtomicFile
{
    public static void Write(string path, Action<TextWriter> write)
    {
        // Through a link, the file that it points to is the one to replace.
        var file = new FileInfo(path);
        string target = (file.LinkTarget is null ? null : file.ResolveLinkTarget(returnFinalTarget: true)?.FullName)
            ?? file.FullName;
        if (Directory.Exists(target))
            throw new IOException($"'{path}' is a folder, not a file.");

        string folder = Directory.CreateDirectory(Path.GetDirectoryName(target)!).FullName;
        string draft = Path.Combine(folder, $".{Path.GetRandomFileName()}.tmp");
        try
        {
            using (
                var writer = new StreamWriter(draft, append: false, new UTF8Encoding(false), bufferSize: 1 << 16)
                {
                    NewLine = "\n",
                }
            )
                write(writer);
            File.Move(draft, target, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }
}
