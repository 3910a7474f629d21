using System.Diagnostics;

namespace EpiGen.Benchmarks.Harness;

/// <summary>A program to run to its end.</summary>
internal sealed class Command(string program, params string[] arguments)
{
    private const int MillisecondsBetweenLooks = 100;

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
        while (!process.WaitForExit(WatchesMemory ? MillisecondsBetweenLooks : Timeout.Infinite))
            peak = Math.Max(peak, PeakMegabytes($"{process.Id}"));

        double seconds = clock.Elapsed.TotalSeconds;
        reading.Wait();
        string text = System.Text.Encoding.UTF8.GetString(output.ToArray());
        if (process.ExitCode != 0)
            throw new InvalidOperationException(
                $"'{program} {string.Join(' ', arguments)}' failed:\n{text}{errors.Result}"
            );
        return (text, seconds, peak);
    }

    /// <summary>The high-water mark of the largest process in a tree.</summary>
    private static double PeakMegabytes(string id)
    {
        try
        {
            double peak = OwnPeakMegabytes(id);
            foreach (string thread in Directory.GetDirectories($"/proc/{id}/task"))
            {
                string children = File.ReadAllText($"{thread}/children");
                foreach (string child in children.Split(' ', StringSplitOptions.RemoveEmptyEntries))
                    peak = Math.Max(peak, PeakMegabytes(child));
            }

            return peak;
        }
        catch (IOException)
        {
            // The process or one of its threads has just ended.
            return 0;
        }
    }

    private static double OwnPeakMegabytes(string id)
    {
        const string Label = "VmHWM:";
        IEnumerable<string> status = File.ReadLines($"/proc/{id}/status");
        if (status.FirstOrDefault(line => line.StartsWith(Label, StringComparison.Ordinal)) is not { } mark)
            return 0;
        string kilobytes = mark[Label.Length..^"kB".Length];
        return double.Parse(kilobytes, null) / 1024;
    }
}
