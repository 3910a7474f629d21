using EpiGen.Compiler;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Analysis.Tests.Dynamics;

public class FlowWarningTests
{
    public static TheoryData<string> Balanced => [.. ReferenceModels.All.Except(["TenCompartment"])];

    [Fact]
    public void A_constant_outflow_is_named() =>
        Assert.Contains(
            "S has the outflow v at S = 0",
            Only("equations\nS' = −v\nV' = v\nparameters\nv = 10\ninitial\nS = 100", Catalog.OutflowWhenEmpty)
        );

    [Fact]
    public void Treatment_as_printed_lists_the_outflows_that_may_be_meant()
    {
        string message = Only(
            ReferenceModels.Text("Treatment").Replace("dT/dt = βI", "dT/dt = αI"),
            Catalog.UnbalancedFlow
        );
        Assert.All(["αI enters T but does not leave I", "βI", "δI", "μI"], words => Assert.Contains(words, message));
    }

    [Fact]
    public void TenCompartment_has_one_unbalanced_flow() =>
        Assert.StartsWith(
            "ϕA enters R but does not leave A",
            Only(ReferenceModels.Text("TenCompartment"), Catalog.UnbalancedFlow)
        );

    [Theory]
    [MemberData(nameof(Balanced))]
    public void No_other_reference_model_has_one(string name) => Assert.Empty(Warnings(ReferenceModels.Text(name)));

    /// <summary>Hethcote's MSEIR in fractions (2000).</summary>
    [Fact]
    public void A_pool_of_susceptibles_gives_no_warning() =>
        Assert.Empty(
            Warnings(
                """
                equations
                  m' = b(e + i + r) − δm
                  e' = βi(1 − m − e − i − r) − (ε + b)e
                  i' = εe − (γ + b)i
                  r' = γi − b r
                parameters
                  b = 0.03, δ = 2, β = 400, ε = 26, γ = 52
                """
            )
        );

    [Fact]
    public void Births_deaths_and_shedding_give_no_warning() =>
        Assert.Empty(
            Warnings(
                """
                equations
                  S' = μN − βSB/(K + B) − μS
                  I' = βSB/(K + B) − (γ + μ)I
                  R' = γI − μR
                  B' = ξI − δB
                  N = S + I + R
                parameters
                  μ = 0.01, β = 1, K = 1000, γ = 0.2, ξ = 10, δ = 0.3
                initial
                  S = 1000, I = 1
                """
            )
        );

    [Fact]
    public void An_unused_parameter_is_named() =>
        Assert.Contains("k", Only("equations\nx' = −x\nparameters\nk = 1", Catalog.UnusedParameter));

    private static string Only(string model, DiagnosticDescriptor expected) =>
        Assert.Single(Warnings(model), warning => warning.Descriptor == expected).Message;

    private static List<Diagnostic> Warnings(string model) =>
        [
            .. ModelCompiler
                .Compile(model, "Test.epi")
                .Diagnostics.Where(diagnostic => diagnostic.Code.StartsWith("EPI02", StringComparison.Ordinal)),
        ];
}
