namespace EpiGen.Cli.Hosting;

internal static class InputFile
{
    /// <summary>Far above any model, and low enough that naming the wrong file cannot exhaust the memory.</summary>
    private const int MaxMegabytes = 128;
    private const int MaxBytes = MaxMegabytes << 20;
    private const int BufferBytes = 1 << 16;

    /// <summary>Reads a file that the user named, which may be a pipe.</summary>
    public static byte[] Read(string path)
    {
        if (Directory.Exists(path))
            throw CommandException.WrongCall($"'{path}' is a folder, not a file.");
        if (!File.Exists(path))
            throw CommandException.WrongCall($"There is no file '{path}'.");

        using FileStream file = File.OpenRead(path);
        using var content = new MemoryStream();
        byte[] buffer = new byte[BufferBytes];
        while (true)
        {
            int count = file.Read(buffer);
            if (count == 0)
                return content.ToArray();
            if (content.Length + count > MaxBytes)
                throw new CommandException($"'{path}' is larger than {MaxMegabytes} MB, which no model is.");
            content.Write(buffer, 0, count);
        }
    }
}
