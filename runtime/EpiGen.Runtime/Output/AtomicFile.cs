using System.Text;

namespace EpiGen.Output;

/// <summary>Writes a file whole or not at all, so that a failed run leaves an earlier result untouched.</summary>
internal static class AtomicFile
{
    private const int BufferSize = 1 << 16;

    public static void Write(string path, Action<TextWriter> write)
    {
        string target = TargetOf(path);
        if (Directory.Exists(target))
            throw new IOException($"'{path}' is a folder, not a file.");

        string folder = Directory.CreateDirectory(Path.GetDirectoryName(target)!).FullName;
        string draft = Path.Combine(folder, $".{Path.GetRandomFileName()}.tmp");
        try
        {
            WriteDraft(draft, write);
            File.Move(draft, target, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }

    /// <summary>Through a link, the file that it points to is the one to replace.</summary>
    private static string TargetOf(string path)
    {
        var file = new FileInfo(path);
        if (file.LinkTarget is null)
            return file.FullName;
        return file.ResolveLinkTarget(returnFinalTarget: true)?.FullName ?? file.FullName;
    }

    private static void WriteDraft(string draft, Action<TextWriter> write)
    {
        var encoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        using var writer = new StreamWriter(draft, append: false, encoding, BufferSize) { NewLine = "\n" };
        write(writer);
    }
}
