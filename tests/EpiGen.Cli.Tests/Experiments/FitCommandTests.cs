using System.Text.Json;

namespace EpiGen.Cli.Tests.Experiments;

public sealed class FitCommandTests : IDisposable
{
    internal const string ClosedSir = """
        equations
          dS/dt = −λS
          dI/dt = λS − γI
          dR/dt = γI
          λ = βI/(S + I + R)
        parameters
          β = 0.5, γ = 0.2
        initial
          S = 990, I = 10
        """;

    private const string Weekly =
        "t;cases\n7;43,176\n14;137,000\n21;267,369\n28;248,080\n35;129,003\n42;55,887\n49;25,055\n56;12,098\n";

    private readonly Workspace _workspace = new();

    public void Dispose() => _workspace.Dispose();

    [Fact]
    public void Dates_without_a_year_are_not_taken_for_decimals()
    {
        Outcome outcome = Fit("date;cases\n28.03;5\n29.03;7\n30.03;9\n01.04;14\n", "--free", "beta");

        Assert.Contains("without its year", outcome.Error);
    }

    [Fact]
    public void A_count_that_the_model_rules_out_is_named()
    {
        string model = _workspace.Write("Sir.epi", ClosedSir);
        string data = _workspace.Write("r.csv", "t,gone\n0,1\n5,20\n10,90\n");
        string[] options = ["--observe", "gone=R", "--free", "beta", "--likelihood", "poisson"];

        Outcome outcome = Workspace.Run(["fit", model, data, .. options]);

        Assert.Contains("at t = 0, where some were counted", outcome.Error);
    }

    [Fact]
    public void Faults_12_and_13_weekly_incidence_with_decimal_commas_gives_back_the_rates()
    {
        string plot = _workspace.PathOf("fit.svg");
        string residuals = _workspace.PathOf("r.csv");

        Outcome outcome = Fit(Weekly, "--free", "beta,γ", "--json", "--plot", plot, "--residuals", residuals);
        JsonElement json = outcome.Json();

        Assert.Equal((0, ""), (outcome.ExitCode, outcome.Error));
        Assert.Equal(0.3, Value(json, "β"), 1e-5);
        Assert.Equal(0.1, Value(json, "γ"), 1e-5);
        Assert.InRange(StandardError(json, "β"), 1e-9, 1e-5);
        Assert.InRange(json.GetProperty("sse").GetDouble(), 0, 8 * 0.0005 * 0.0005);
        Assert.Equal(3, json.GetProperty("r0").GetDouble(), 1e-3);
        Assert.Contains("fitted incidence(λS)", File.ReadAllText(plot));
        Assert.StartsWith("column,t,observed,fitted,residual\ncases,7,43.176,43.17", File.ReadAllText(residuals));
    }

    [SkippableFact]
    public void The_Ethiopian_fit_matches_SciPy()
    {
        string model = ReferenceModels.PathOf("UnconfirmedCases");
        string data = Repository.Shared("data/ethiopia-2020.csv");
        string[] options = ["--observe", "new_cases=confirmed", "--free", "beta_1,psi", "--json"];
        string[] dates = ["--from", "2020-05-01", "--to", "31/07/2020", "--start", "1 May 2020"];

        JsonElement json = Workspace.Run(["fit", model, data, .. options, .. dates]).Json();

        Assert.Equal(1612828, json.GetProperty("sse").GetDouble(), 1.0);
        Assert.Equal(0.04565, StandardError(json, "β₁"), 1e-5);
    }

    [Fact]
    public void R0_follows_a_free_initial_value()
    {
        string model = ReferenceModels.PathOf("Sir");
        string run = Workspace.Run("simulate", model, "--until", "20", "--set", "S=500").Succeeded();
        string data = _workspace.Write("run.csv", run);

        JsonElement json = Workspace.Run("fit", model, data, "--observe", "I=I,R=R", "--free", "S(0)", "--json").Json();

        Assert.Equal(500, Value(json, "S(0)"), 1e-3);
        Assert.Equal(501 * 0.0022 / 0.44, json.GetProperty("r0").GetDouble(), 1e-5);
    }

    [Fact]
    public void A_warning_goes_to_standard_error_and_does_not_fail_the_fit()
    {
        Outcome outcome = Fit(Weekly, "--free", "β=0.1..0.25", "--set", "γ=0.1");

        Assert.Matches(@"β +0\.25 ", outcome.Succeeded());
        Assert.StartsWith("warning: β sits on its upper bound", outcome.Error);
    }

    [Theory]
    [InlineData(1, "--date-order", "date,cases\n03/04/2020,1\n04/04/2020,2\n", "--free", "β")]
    [InlineData(1, "no column 'cases'", "t,deaths\n1,2\n2,3\n", "--free", "β")]
    [InlineData(1, "cannot be read as an Excel workbook", "PK\u0003\u0004 cut short", "--free", "β")]
    [InlineData(2, "no parameter or initial value 'delta'", Weekly, "--free", "delta")]
    [InlineData(2, "is a definition", Weekly, "--free", "λ")]
    [InlineData(2, "freed twice", Weekly, "--free", "β,beta")]
    [InlineData(2, "lower end", Weekly, "--free", "β=2..1")]
    [InlineData(2, "2020-04-03 or 2020-03-04", Weekly, "--free", "β", "--from", "03/04/2020")]
    [InlineData(2, "--likelihood must be", Weekly, "--free", "β", "--likelihood", "cauchy")]
    [InlineData(2, "enclose the whole", Weekly, "--free", "β", "--observe", "cases=2incidence(λS)")]
    [InlineData(2, "--free", Weekly)]
    public void A_mistake_has_its_exit_code_and_names_its_cause(
        int exitCode,
        string cause,
        string data,
        params string[] arguments
    )
    {
        Outcome outcome = Fit(data, arguments);

        Assert.Equal((exitCode, ""), (outcome.ExitCode, outcome.Output));
        Assert.Contains(cause, outcome.Error);
    }

    private static double Value(JsonElement json, string name) =>
        json.GetProperty("parameters").GetProperty(name).GetProperty("value").GetDouble();

    private static double StandardError(JsonElement json, string name) =>
        json.GetProperty("parameters").GetProperty(name).GetProperty("standardError").GetDouble();

    private Outcome Fit(string data, params string[] arguments) =>
        Workspace.Run([
            "fit",
            _workspace.Write("Sir.epi", ClosedSir),
            _workspace.Write("cases.csv", data),
            "--observe",
            "cases=incidence(λS)",
            .. arguments,
        ]);
}
