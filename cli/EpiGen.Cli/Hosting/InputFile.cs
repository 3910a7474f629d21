namespace EpiGen.Cli.Hosting;

internal static class InputFile
{
    /// <summary>Far above any model, and low enough that naming the wrong file cannot exhaust the memory.</summary>
    private const int MaxBytes = 128 << 20;

    /// <summary>Reads a file that the user named, which may be a pipe.</summary>
    public static byte[] Read(string path)
    {
        if (Directory.Exists(path))
            throw new CommandException($"'{path}' is a folder, not a file.", ExitCode.WrongCall);
        if (!File.Exists(path))
            throw new CommandException($"There is no file '{path}'.", ExitCode.WrongCall);
        using FileStream file = File.OpenRead(path);
        using var content = new MemoryStream();
        byte[] buffer = new byte[1 << 16];
        for (int count; (count = file.Read(buffer)) > 0; )
        {
            if (content.Length + count > MaxBytes)
                throw new CommandException($"'{path}' is larger than {MaxBytes >> 20} MB, which no model is.");
            content.Write(buffer, 0, count);
        }

        return content.ToArray();
    }
}
