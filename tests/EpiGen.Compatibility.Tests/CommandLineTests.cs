using System.Text.Json;
using System.Text.RegularExpressions;

namespace EpiGen.Compatibility.Tests;

/// <summary>
/// The first promise, for scripts: the release's commands, options, codes and JSON fields keep working.
/// </summary>
public sealed class CommandLineTests
{
    public static TheoryData<string> Commands => [.. Release.Lines("commands.txt")];

    public static TheoryData<string> Options => [.. Release.Lines("options.txt")];

    [Theory]
    [MemberData(nameof(Commands))]
    public void A_command_of_the_released_manual_runs(string line)
    {
        (string project, string[] arguments) = Parse(line);
        using var folder = new WorkingFolder(project);
        Assert.NotEmpty(Epigen.Succeed(arguments));

        int plot = Array.IndexOf(arguments, "--plot");
        if (plot >= 0)
            Assert.Contains("<svg", File.ReadAllText(arguments[plot + 1]));
    }

    [Theory]
    [MemberData(nameof(Options))]
    public void Every_option_is_still_there(string line)
    {
        (string command, string[] options) = Parse(line);
        string help = command == "epigen" ? Epigen.Succeed("--help") : Epigen.Succeed(command, "--help");

        // An option is listed at the start of a line, after its aliases. Descriptions and examples do not count.
        MatchCollection listed = Regex.Matches(help, @"(?<=^  (-\S+, )*)-[^\s,]+", RegexOptions.Multiline);
        Release.AssertKept(options, listed.Select(option => option.Value));
    }

    [Fact]
    public void Every_diagnostic_code_is_still_explained() =>
        Assert.All(Release.Lines("diagnostic-codes.txt"), code =>
            Assert.Contains(code, Epigen.Succeed("explain", code))
        );

    [Theory]
    [InlineData("check", "ManualTutorial: check Treated.epi --json", 0)]
    [InlineData("check-faulty", "ManualTutorial: check Faulty.epi --json", 1)]
    [InlineData("fit", "ManualFitting: fit Flu.epi cases.csv --observe cases=I --free beta,gamma --json", 0)]
    public void Every_JSON_field_is_still_there(string record, string command, int exitCode)
    {
        (string project, string[] arguments) = Parse(command);
        using var folder = new WorkingFolder(project);
        File.Copy(Release.PathOf("Faulty.epi"), "Faulty.epi");

        JsonElement json = JsonElement.Parse(Epigen.Run(exitCode, arguments));
        ILookup<string, JsonValueKind> today = FieldsOf(json, "").ToLookup(field => field.Path, field => field.Kind);
        Assert.All(Release.Lines($"json/{record}.txt"), line =>
        {
            (string path, string[] kind) = Parse(line);
            Assert.True(today.Contains(path), $"The field {path} is gone.");

            // A corrected result may fill a field that was null, or empty one that was not.
            if (kind is not ["Null"])
                Assert.All(today[path], now => Assert.Contains(TypeName(now), new[] { kind[0], "Null" }));
        });
    }

    private static string TypeName(JsonValueKind kind) =>
        kind is JsonValueKind.True or JsonValueKind.False ? "Boolean" : kind.ToString();

    private static List<(string Path, JsonValueKind Kind)> FieldsOf(JsonElement json, string path)
    {
        List<(string Path, JsonValueKind Kind)> fields = [(path, json.ValueKind)];
        if (json.ValueKind == JsonValueKind.Object)
            fields.AddRange(json.EnumerateObject().SelectMany(each => FieldsOf(each.Value, $"{path}.{each.Name}")));
        if (json.ValueKind == JsonValueKind.Array)
            fields.AddRange(json.EnumerateArray().SelectMany(item => FieldsOf(item, $"{path}[]")));
        return fields;
    }

    /// <summary>Reads <c>label: word 'quoted word'</c>.</summary>
    private static (string Label, string[] Words) Parse(string line)
    {
        string[] parts = line.Split(": ", 2);
        MatchCollection words = Regex.Matches(parts[1], @"'[^']*'|\S+");
        return (parts[0], [.. words.Select(word => word.Value.Trim('\''))]);
    }
}
