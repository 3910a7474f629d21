using System.Text.Json;

namespace EpiGen.Cli.Tests.Commands;

public sealed class CheckTests(Workspace workspace) : IClassFixture<Workspace>
{
    // R0 = 5, and at the endemic equilibrium S = N/R0 = 200.
    private const string Sir = """
        equations
          dS/dt = Λ − βSI/N − μS
          dI/dt = βSI/N − (γ + μ)I
          dR/dt = γI − μR
          N = S + I + R
        parameters
          Λ = 10, μ = 0.01, β = 0.5, γ = 0.09
        initial
          S = 990, I = 10
        claims
          "right": R0 = β/(γ + μ)

        """;

    [Fact]
    public void The_text_gives_R0_the_equilibria_and_the_verdicts()
    {
        string text = Check(Sir).Succeeded();
        Assert.All(["R0 = 5 = β/(", "Λ/μ", "proved     right"], part => Assert.Contains(part, text));
        Assert.Matches(@"Endemic equilibrium, stable\n  S +200\b", text);
    }

    [Fact]
    public void The_json_has_the_values_and_a_formula_that_a_claim_can_hold()
    {
        JsonElement json = Check(Sir, "--json").Json();
        Assert.Equal(5, ValueOf(json.GetProperty("r0")), tolerance: 1e-12);
        Assert.Equal(1000, ValueOf(json.GetProperty("dfe").GetProperty("S")), tolerance: 1e-9);
        Assert.Equal(-0.9, ValueOf(json.GetProperty("sensitivity").GetProperty("γ")), tolerance: 1e-12);
        JsonElement endemic = Assert.Single(json.GetProperty("endemic").EnumerateArray());
        Assert.Equal(200, endemic.GetProperty("state").GetProperty("S").GetDouble(), tolerance: 1e-6);
        Assert.True(endemic.GetProperty("stable").GetBoolean());

        JsonElement formula = json.GetProperty("r0").GetProperty("formula");
        JsonElement again = Check($"{Sir}\"own\": R0 = {formula}", "--json").Json();
        Assert.Equal("proved", again.GetProperty("claims")[1].GetProperty("verdict").GetString());
    }

    /// <summary>Programs are written against these fields. Add to the snapshot freely; never take from it.</summary>
    [Fact]
    public void The_shape_of_the_json_is_a_promise()
    {
        const string Sis = """
            equations
              dS/dt = γI − βSI
              dI/dt = βSI − γI
            parameters
              β = 3, γ = 1
            initial
              S = 1
            claims
              "wrong": R0 = γ/β
            """;
        IEnumerable<string> shape = Shape("", Check(Sis, "--json").Json()).Distinct();
        Snapshot.AssertMatches("tests/EpiGen.Cli.Tests/Commands/CheckJson.shape.txt", string.Join('\n', shape) + "\n");
    }

    [Fact]
    public void A_mistake_is_shown_with_its_line_and_a_caret()
    {
        Outcome outcome = Check("equations\n  dI/dt = −I*oops\n");
        Assert.Equal((1, ""), (outcome.ExitCode, outcome.Output));
        Assert.Contains("Model.epi(2,14): error EPI", outcome.Error);
        Assert.Contains("   2 |   dI/dt = −I*oops\n     |              ^^^^", outcome.Error);
    }

    [Fact]
    public void The_json_has_every_field_also_when_there_are_errors()
    {
        Outcome outcome = Check("equations\n  dI/dt = −I*oops\n", "--json");
        Assert.Equal(1, outcome.ExitCode);
        static IEnumerable<string> Fields(JsonElement json) => json.EnumerateObject().Select(field => field.Name);
        Assert.Equal(Fields(Check(Sir, "--json").Json()), Fields(outcome.Json()));
        Assert.Equal(JsonValueKind.Null, outcome.Json().GetProperty("r0").GetProperty("value").ValueKind);
        JsonElement error = Assert.Single(outcome.Json().GetProperty("diagnostics").EnumerateArray());
        Assert.Equal("error", error.GetProperty("severity").GetString());
        Assert.Equal(2, error.GetProperty("line").GetInt32());
        Assert.Equal(14, error.GetProperty("column").GetInt32());
    }

    [Theory]
    [InlineData("\"c\": R0 = β/γ", 1)]
    [InlineData("erratum \"c\": R0 = β/γ", 0)]
    [InlineData("erratum \"c\": R0 = β/(μ + γ)", 1)]
    public void A_refuted_claim_fails_only_a_strict_check(string claim, int strictExitCode)
    {
        Assert.Equal(0, Check(Sir + claim).ExitCode);
        Assert.Equal(strictExitCode, Check(Sir + claim, "--strict").ExitCode);
    }

    [Fact]
    public void Set_takes_any_spelling_and_an_unknown_name_is_a_wrong_call()
    {
        JsonElement json = Check(Sir, "--json", "--set", "beta=0.3", "--set", "γ=0.14").Json();
        Assert.Equal(2, json.GetProperty("r0").GetProperty("value").GetDouble(), tolerance: 1e-12);
        Outcome outcome = Check(Sir, "--set", "zeta=1");
        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains("zeta", outcome.Error);
    }

    private static double ValueOf(JsonElement quantity) => quantity.GetProperty("value").GetDouble();

    /// <summary>The path and the kind of each leaf.</summary>
    private static IEnumerable<string> Shape(string path, JsonElement value)
    {
        if (value.ValueKind == JsonValueKind.Object)
            return value.EnumerateObject().SelectMany(field => Shape($"{path}.{field.Name}", field.Value));
        if (value.ValueKind == JsonValueKind.Array && value.GetArrayLength() > 0)
            return value.EnumerateArray().SelectMany(item => Shape(path + "[]", item));
        bool isBoolean = value.ValueKind is JsonValueKind.True or JsonValueKind.False;
        return [isBoolean ? $"{path}: Boolean" : $"{path}: {value.ValueKind}"];
    }

    private Outcome Check(string model, params string[] options) =>
        Workspace.Run(["check", workspace.Write("Model.epi", model), .. options]);
}
