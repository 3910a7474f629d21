using System.Diagnostics;

namespace EpiGen.Benchmarks.Harness;

/// <summary>A program to run to its end.</summary>
internal sealed class Command(string program, params string[] arguments)
{
    public Dictionary<string, string> Variables { get; } = [];

    /// <summary>Whether to watch the memory of the process and its descendants. It needs Linux.</summary>
    public bool WatchesMemory { get; init; }

    /// <summary>Whether standard output is read and dropped, as a pipe into another program would.</summary>
    public bool DropsOutput { get; set; }

    public (string Output, double Seconds, double PeakMegabytes) Run()
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var (name, value) in Variables)
            start.Environment[name] = value;

        var clock = Stopwatch.StartNew();
        using var process = Process.Start(start)!;
        var errors = process.StandardError.ReadToEndAsync();
        using var output = new MemoryStream();
        var reading = process.StandardOutput.BaseStream.CopyToAsync(DropsOutput ? Stream.Null : output);
        double peak = 0;
        while (!process.WaitForExit(WatchesMemory ? 100 : Timeout.Infinite))
            peak = Math.Max(peak, PeakMegabytes($"{process.Id}"));

        double seconds = clock.Elapsed.TotalSeconds;
        reading.Wait();
        string text = System.Text.Encoding.UTF8.GetString(output.ToArray());
        return process.ExitCode == 0
            ? (text, seconds, peak)
            : throw new InvalidOperationException(
                $"'{program} {string.Join(' ', arguments)}' failed:\n{text}{errors.Result}"
            );
    }

    /// <summary>The high-water mark of the largest process in a tree.</summary>
    private static double PeakMegabytes(string id)
    {
        try
        {
            string? mark = File.ReadLines($"/proc/{id}/status")
                .FirstOrDefault(line => line.StartsWith("VmHWM:", StringComparison.Ordinal));
            var children = Directory
                .GetDirectories($"/proc/{id}/task")
                .SelectMany(task => File.ReadAllText($"{task}/children").Split(' '));
            return children
                .Where(child => child != "")
                .Select(PeakMegabytes)
                .Append(mark is null ? 0 : double.Parse(mark[6..^2], null) / 1024)
                .Max();
        }
        catch (IOException)
        {
            // The process or one of its threads has just ended.
            return 0;
        }
    }
}
