using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace EpiGen.Benchmarks.Harness;

internal static class Machine
{
    public static int Lanes => Vector512.IsHardwareAccelerated ? Vector512<double>.Count : Vector<double>.Count;

    public static string Describe()
    {
        string processor = Field("model name") is { } name
            ? $"{name} (family {Field("cpu family")})"
            : $"{RuntimeInformation.ProcessArchitecture}";
        return $"{processor}, {Environment.ProcessorCount} cores, {64 * Lanes}-bit vectors; "
            + $"{RuntimeInformation.OSDescription}; {RuntimeInformation.FrameworkDescription}.";
    }

    private static string? Field(string name)
    {
        const string Path = "/proc/cpuinfo";
        if (!File.Exists(Path))
            return null;
        string? line = File.ReadLines(Path).FirstOrDefault(line => line.StartsWith(name, StringComparison.Ordinal));
        return line?.Split(':')[1].Trim();
    }
}
