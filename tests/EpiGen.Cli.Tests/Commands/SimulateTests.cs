using System.Diagnostics;
using System.Text;
using System.Xml.Linq;

namespace EpiGen.Cli.Tests.Commands;

public sealed class SimulateTests(Workspace workspace) : IClassFixture<Workspace>
{
    private const string Growth = """
        equations
          I' = β₁I − μI
          twice = 2I
        parameters
          β₁ = 0.3, μ = 0.1
        initial
          I = 1
        """;

    [Fact]
    public void The_columns_are_time_states_and_definitions()
    {
        var run = Simulate(Growth, "--until", "10", "--step", "2.5").Columns();
        Assert.Equal(["t", "I", "twice"], run.Keys);
        Assert.Equal([0, 2.5, 5, 7.5, 10], run["t"]);
        Assert.Equal(2 * Math.Exp(2), run["twice"][^1], tolerance: 1e-6);
    }

    [Fact]
    public void The_cache_never_serves_another_text_or_another_setting()
    {
        double Final(string model, params string[] options) =>
            Simulate(model, ["--until", "10", .. options]).Columns()["I"][^1];
        for (int repeat = 0; repeat < 2; repeat++)
        {
            Assert.Equal(Math.Exp(2), Final(Growth), tolerance: 1e-6);
            Assert.Equal(Math.Exp(1), Final(Growth, "--set", "beta_1=0.2"), tolerance: 1e-6);
            Assert.Equal(3 * Math.Exp(2), Final(Growth, "--set", "I(0)=3"), tolerance: 1e-6);
            Assert.Equal(Math.Exp(-4), Final(Growth.Replace("− μI", "− 7μI")), tolerance: 1e-6);
        }
    }

    [Fact]
    public void A_failed_run_gives_the_cause_and_no_table_and_keeps_an_earlier_plot()
    {
        string plot = workspace.Write("kept.svg", "earlier");
        Outcome outcome = Simulate("equations\n x' = x²\ninitial\n x = 1", "--until", "2", "--plot", plot);
        Assert.Equal((1, "", "earlier"), (outcome.ExitCode, outcome.Output, File.ReadAllText(plot)));
        Assert.Matches(@"t = (1|0\.99)", outcome.Error);
    }

    [Fact]
    public void A_negative_state_is_reported_and_not_clamped()
    {
        Outcome outcome = Simulate(
            "equations\n S' = −v\n V' = v\nparameters\n v = 10\ninitial\n S = 100",
            "--until",
            "12"
        );
        Assert.Equal(-20, outcome.Columns()["S"][^1], tolerance: 1e-9);
        Assert.Contains("S turns negative at t = 10", outcome.Error);
    }

    [Fact]
    public void The_plot_names_the_states()
    {
        Simulate(Growth, "--until", "10", "--plot", workspace.PathOf("run.svg")).Succeeded();
        Assert.Contains(XElement.Load(workspace.PathOf("run.svg")).Descendants(), element =>
            element.Name.LocalName == "text" && element.Value == "I"
        );
    }

    [Fact]
    public void A_whole_process_writes_the_same_UTF8_in_any_culture_even_from_a_damaged_cache()
    {
        string file = workspace.PathOf("Wide.epi");
        string cache = workspace.PathOf("cache");
        string tool = Path.Combine(AppContext.BaseDirectory, "EpiGen.Cli.dll");
        File.WriteAllText(file, Growth.Replace("twice", "λ"), Encoding.Unicode);
        (int, string) Run(string locale)
        {
            var start = new ProcessStartInfo("dotnet", [tool, "simulate", file, "--until", "0.5"]);
            start.Environment["LC_ALL"] = locale;
            start.Environment["EPIGEN_CACHE"] = cache;
            return Shell.Run(start);
        }

        (int, string Output) first = Run("de_DE.ISO-8859-1");
        Assert.StartsWith("t,I,λ\n0,1,2\n0.5,1.10517", first.Output);
        Assert.Equal(first, Run("tr_TR.UTF-8"));
        foreach (string entry in Directory.GetFiles(Path.Combine(cache, "models")))
            File.WriteAllBytes(entry, File.ReadAllBytes(entry)[..^1]);
        Assert.Equal(first, Run("C"));
    }

    private Outcome Simulate(string model, params string[] options) =>
        Workspace.Run(["simulate", workspace.Write("Model.epi", model), .. options]);
}
