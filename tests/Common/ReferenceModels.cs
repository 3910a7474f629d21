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
    public static List<(double[] State, bool IsStable)> Endemic(string model, IEnumerable<string> states)
    {
        List<(double[] State, bool IsStable)> equilibria = [];
        foreach (JsonElement equilibrium in Expected(model).GetProperty("endemic").EnumerateArray())
        {
            double[] state = ByName(equilibrium.GetProperty("state"), states);
            equilibria.Add((state, equilibrium.GetProperty("stable").GetBoolean()));
        }

        return [.. equilibria.OrderBy(equilibrium => equilibrium.State[0])];
    }

    /// <summary>A declared name as the expected results spell it: β₁ is β_1.</summary>
    public static string Key(string name) => string.Concat(name.Select(Spell));

    private static string Spell(char letter)
    {
        bool isSubscript = letter is >= '₀' and <= '₉';
        return isSubscript ? $"_{letter - '₀'}" : letter.ToString();
    }

    private static string Fixture(string model, string extension)
    {
        string folder = Papers.Contains(model) ? "papers" : "literature";
        return Repository.PathOf($"tests/Fixtures/{folder}/{model}{extension}");
    }
}
