using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace EpiGen.Benchmarks.Harness;

internal static class Machine
{
    public static int Lanes => Vector512.IsHardwareAccelerated ? Vector512<double>.Count : Vector<double>.Count;

    public static string Describe()
    {
        string? Field(string name) =>
            !File.Exists("/proc/cpuinfo")
                ? null
                : File.ReadLines("/proc/cpuinfo")
                    .FirstOrDefault(line => line.StartsWith(name, StringComparison.Ordinal))
                    ?.Split(':')[1]
                    .Trim();

        string processor = Field("model name") is { } name
            ? $"{name} (family {Field("cpu family")})"
            : $"{RuntimeInformation.ProcessArchitecture}";
        return $"{processor}, {Environment.ProcessorCount} cores, {64 * Lanes}-bit vectors; "
            + $"{RuntimeInformation.OSDescription}; {RuntimeInformation.FrameworkDescription}.";
    }
}
