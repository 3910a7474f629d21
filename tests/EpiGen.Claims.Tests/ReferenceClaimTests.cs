using System.Collections.Immutable;
using System.Text.Json;
using EpiGen.Compiler;

namespace EpiGen.Claims.Tests;

/// <summary>The 183 claims of the reference models, against verdicts that were reached independently.</summary>
public sealed class ReferenceClaimTests
{
    private const string EndemicBelowThreshold =
        "π = 0.016, μ = 0.02, β = 1, α = 0.23, γ = 0.12, η = 3.1, ρ = 0.078, δ = 0.013, "
        + "ϕ = 0.43, τ = 0.0059, ψ = 0.031, θ = 1.4, p = 0.66, q = 0.07, ω = 0.02";

    private const string UnstableEndemic =
        "π = 1, μ = 0.02, β = 20, α = 7, γ = 0.1, η = 1, ρ = 0.001, δ = 0.3, "
        + "ϕ = 7, τ = 10, ψ = 0.01, θ = 0.006, p = 0.8, q = 0.002, ω = 7";

    /// <summary>They fail only where rates lie many decades apart, at the values of a test below.</summary>
    private static readonly string[] BeyondTheSearch = ["Thm. 3.5", "Thm. 3.6"];

    public static TheoryData<string> Models => [.. ReferenceModels.All];

    [Theory]
    [MemberData(nameof(Models))]
    public void Each_claim_that_holds_is_proved_or_agrees_and_each_other_is_refuted(string model)
    {
        JsonElement expected = ReferenceModels.Expected(model).GetProperty("claims");
        IEnumerable<string> labels = expected.EnumerateObject().Select(claim => claim.Name);

        Assert.Equal(labels, Results(model).Select(result => result.Claim.Label));
        foreach (ClaimResult result in Results(model))
        {
            string label = result.Claim.Label;
            JsonElement holds = expected.GetProperty(label).GetProperty("holds");
            if (holds.ValueKind == JsonValueKind.Null)
                continue;
            if (model == "ProtectedQuarantine" && BeyondTheSearch.Contains(label))
            {
                Assert.False(result.Finding.Holds, label);
                continue;
            }

            Verdict ifTrue = result.Claim.IsAtFileValues ? Verdict.Agrees : Verdict.Proved;
            Assert.Equal((label, holds.GetBoolean() ? ifTrue : Verdict.Refuted), (label, result.Verdict));
        }
    }

    [Theory]
    [InlineData("MaskCompliance", "Thm. 5")]
    [InlineData("ProtectedQuarantine", "Sec. 3.9")]
    [InlineData("ProtectedQuarantine", "Thm. 3.4")]
    [InlineData("UnconfirmedCases", "Thm. 3, unique")]
    public void A_claim_that_sampling_left_open_is_proved(string model, string label) =>
        Assert.Equal(Verdict.Proved, Results(model).Single(result => result.Claim.Label == label).Verdict);

    [Theory]
    [MemberData(nameof(Models))]
    public void The_generator_never_contradicts_the_audit(string model)
    {
        var quick = ModelCompiler.Compile(ReferenceModels.Text(model), "Test.epi").Analysis!.Claims;

        foreach ((ClaimResult generated, ClaimResult audited) in quick.Zip(Results(model)))
            Assert.Contains(generated.Verdict, new[] { Verdict.Undecided, audited.Verdict });
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void The_endemic_equilibria_match(string model)
    {
        ModelAnalysis analysis = Judge.Reference(model);
        var expected = ReferenceModels.Endemic(model, analysis.Model.States.Select(state => state.Text));
        var found = analysis.Dynamics!.Endemic!.Equilibria.OrderBy(each => each.Values[0]).ToList();

        Assert.Equal(expected.Select(each => (bool?)each.IsStable), found.Select(each => each.IsStable));
        Assert.Equal(expected.SelectMany(each => each.State), found.SelectMany(each => each.Values), AreClose);

        static bool AreClose(double a, double b) => Math.Abs(a / b - 1) < 1e-7;
    }

    [Theory]
    [InlineData(EndemicBelowThreshold, "R0 ≈ 0.68", "dfe is globally stable")]
    [InlineData(UnstableEndemic, "R0 ≈ 2.19", "endemic is locally stable")]
    public void The_known_counterexamples_to_TenCompartment_are_confirmed(string values, string r0, string theorem) =>
        Judge.Expect(
            ReferenceModels.Text("TenCompartment"),
            ($"{r0} with {values}", Verdict.Agrees),
            ($"{theorem} numerically with {values}", Verdict.Refuted)
        );

    [Fact]
    public void The_counterexample_to_ProtectedQuarantine_in_the_manual_is_confirmed()
    {
        const string Statement =
            "endemic is locally stable numerically with Π = 0.0004, η = 0.02, β = 0.63, ψ = 0.0005, γ = 1e-5, "
            + "φ = 0.51, α = 2e-6, θ = 0.002, ω = 0.09, δ = 0.0006, μ = 6e-6, ξ = 2e-11";

        Assert.Equal(Verdict.Refuted, Judge.VerdictOn(ReferenceModels.Text("ProtectedQuarantine"), Statement));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void The_search_refutes_TenCompartment_whatever_the_order_of_its_parameters(int seed)
    {
        string[] lines = ReferenceModels.Text("TenCompartment").Split('\n');
        int first = Array.IndexOf(lines, "parameters") + 1;
        int end = Array.IndexOf(lines, "initial");
        new Random(seed).Shuffle(lines.AsSpan(first..end));

        Judge.ExpectAll(
            Verdict.Refuted,
            string.Join('\n', lines),
            "endemic is locally stable when R0 > 1",
            "dfe is globally stable when R0 < 1"
        );
    }

    private static ImmutableArray<ClaimResult> Results(string model) => Judge.Reference(model).Claims;
}
