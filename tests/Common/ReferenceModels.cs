using System.Text.Json;

namespace EpiGen.Tests;

/// <summary>The eleven models whose results were computed independently, with SymPy and SciPy.</summary>
internal static class ReferenceModels
{
    public static string[] Papers { get; } =
    ["MaskCompliance", "ProtectedQuarantine", "TenCompartment", "Treatment", "UnconfirmedCases"];

    public static string[] Literature { get; } =
    ["LeakyVaccine", "Malaria", "Sidarthe", "Sir", "Tuberculosis", "TwoStrains"];

    public static string[] All { get; } = [.. Papers, .. Literature];

    public static string PathOf(string model) => Fixture(model, ".epi");

    public static string Text(string model) => File.ReadAllText(PathOf(model));

    public static JsonElement Expected(string model) =>
        JsonElement.Parse(File.ReadAllText(Fixture(model, ".expected.json")));

    public static double[] ByName(JsonElement values, IEnumerable<string> names) =>
        [.. names.Select(name => values.GetProperty(Key(name)).GetDouble())];

    /// <summary>The endemic equilibria, in the order of their first state.</summary>
    public static List<(double[] State, bool IsStable)> Endemic(string model, IEnumerable<string> states) =>
        [
            .. Expected(model)
                .GetProperty("endemic")
                .EnumerateArray()
                .Select(each =>
                    (State: ByName(each.GetProperty("state"), states), each.GetProperty("stable").GetBoolean())
                )
                .OrderBy(each => each.State[0]),
        ];

    /// <summary>A declared name as the expected results spell it: β₁ is β_1.</summary>
    public static string Key(string name) =>
        string.Concat(name.Select(c => c is >= '₀' and <= '₉' ? $"_{c - '₀'}" : c.ToString()));

    private static string Fixture(string model, string extension) =>
        Repository.PathOf($"tests/Fixtures/{(Papers.Contains(model) ? "papers" : "literature")}/{model}{extension}");
}
