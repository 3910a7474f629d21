namespace EpiGen.Cli.Tests.Commands;

/// <summary>Events, conditions and peaks whose right answer is a count or a closed form.</summary>
public sealed class ThresholdCrossingTests(Workspace workspace) : IClassFixture<Workspace>
{
    [Theory]
    [InlineData("every 1/7", "3", 21)]
    [InlineData("every 1/12", "10", 120)]
    [InlineData("every 365/52", "1000", 142)]
    [InlineData("when x > 0", "2", 1)]
    [InlineData("when z < 0", "2", 1)]
    [InlineData("when sin(x) > 0.9", "1000", 159)]
    [InlineData("when (100 − 0.001x)(1 + 0.5cos(2πt/7)) > 130", "350", 51)]
    public void An_event_fires_once_for_each_occasion(string trigger, string until, int count)
    {
        string model = $"equations\nx' = 1\nz' = −1\nn' = 0\ninitial\nz = 1\nevents\n{trigger}: n = n + 1";
        Assert.Equal(count, Final(model, until)["n"][^1]);
    }

    [Theory]
    [InlineData("1 − exp(−I)")]
    [InlineData("ln(1 + I)")]
    [InlineData("(1 − 0.5^I)/ln(2)")]
    public void A_chance_of_infection_survives_a_trough(string chance) =>
        Assert.Equal(Math.Exp(10), Final($"equations\nI' = {chance}\ninitial\nI = 1e-40", "10")["I"][^1] / 1e-40, 1e-3);

    [Fact]
    public void A_root_can_be_guarded_by_a_condition()
    {
        const string Model = "equations\nz' = −1\ny' = if(z > 0, sqrt(z), 0)\ninitial\nz = 1";
        Assert.Equal(2 / 3.0, Final(Model, "2")["y"][^1], 1e-9);
    }

    [Fact]
    public void The_highest_of_many_crests_is_the_peak()
    {
        string model = workspace.Write("Crests.epi", "equations\nx' = k\ny = sin(x) + 0.001x\nparameters\nk = 1");
        double last = Math.Acos(-0.001) + 158 * 2 * Math.PI;
        var sweep = Workspace
            .Run("sweep", model, "--vary", "k=1,2", "--output", "peak(y)", "--until", "1000")
            .Columns();
        Assert.Equal(Math.Sin(last) + 0.001 * last, sweep["peak(y)"][0], 1e-9);
    }

    [Fact]
    public void A_periodic_event_keeps_its_count_through_SBML()
    {
        string model = workspace.Write("Ticks.epi", "equations\nn' = 0\nevents\nevery 0.1: n = n + 1");
        string exported = Workspace.Run("export", model).Succeeded();
        string imported = Workspace.Run("import", workspace.Write("Ticks.xml", exported)).Succeeded();
        Assert.Equal(20, Final(imported, "2")["n"][^1]);
    }

    private Dictionary<string, double[]> Final(string model, string until) =>
        Workspace.Run("simulate", workspace.Write("Model.epi", model), "--until", until, "--step", until).Columns();
}
