using System.Text.Json;
using System.Text.Json.Serialization;

namespace EpiGen.Report.Build;

/// <summary>What one model's report was made from, and what came of it.</summary>
/// <param name="Fingerprint">Changes with the model's bytes, the output folder and the version of EpiGen.</param>
/// <param name="Findings">
/// Kept so that every run of the step prints them, as the C# compiler prints every file's warnings.
/// </param>
internal sealed record BuiltReport(string Model, string Fingerprint, string[] Files, Finding[] Findings);

/// <summary>A diagnostic that the generator was too quick to find.</summary>
internal sealed record Finding(string Code, bool IsError, int Line, int Column, string Message);

[JsonSerializable(typeof(BuiltReport[]))]
internal sealed partial class BuildState : JsonSerializerContext
{
    public static BuiltReport[] Load(string path)
    {
        try
        {
            return File.Exists(path)
                ? JsonSerializer.Deserialize(File.ReadAllText(path), Default.BuiltReportArray) ?? []
                : [];
        }
        catch (JsonException)
        {
            return [];
        }
    }

    public static string Serialize(BuiltReport[] reports) =>
        JsonSerializer.Serialize(reports, Default.BuiltReportArray);
}
