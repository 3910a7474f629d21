using System.Text.Json;

namespace Papers;

/// <summary>
/// Part of the JSON that the build writes beside each report. It is the same as that of <c>epigen check --json</c>.
/// </summary>
internal sealed record Audit(string Title, Quantity R0, Dictionary<string, Quantity> Sensitivity, Claim[] Claims)
{
    public static Audit Read(string path) =>
        JsonSerializer.Deserialize<Audit>(File.ReadAllText(path), JsonSerializerOptions.Web)!;
}

internal sealed record Quantity(string? Formula, double Value);

internal sealed record Claim(string Label, string Statement, string Verdict);
