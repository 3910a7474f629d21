namespace EpiGen.Cli.Tests.Experiments;

public sealed class SweepCommandTests : IDisposable
{
    private readonly Workspace _workspace = new();

    public void Dispose() => _workspace.Dispose();

    [Fact]
    public void Shards_joined_equal_the_whole()
    {
        const string Options =
            "--vary beta=0.3..0.9 gamma=log:1/20..1/5 --samples 50 --seed 3 --output R0,peak(I) --until 200";
        string[] call = Options.Split(' ');

        Outcome whole = Sweep(call);
        var columns = whole.Columns();

        Assert.StartsWith("sample,β,γ,R0,peak(I)\n", whole.Output);
        Assert.Equal(Enumerable.Range(0, 50), columns["sample"].Select(sample => (int)sample));
        foreach ((int i, double r0) in columns["β"].Zip(columns["γ"], (β, γ) => β / γ).Index())
        {
            Assert.Equal(r0, columns["R0"][i], 1e-12);
            Assert.Equal(1000 - (1000 / r0 * (1 + Math.Log(0.99 * r0))), columns["peak(I)"][i], 1e-4);
        }

        string joined = "";
        for (int shard = 0; shard < 3; shard++)
            joined += Sweep([.. call, "--shard", $"{shard}/3", "--threads", $"{shard + 1}"]).Succeeded();
        Assert.Equal(whole.Output, joined);
    }

    [Fact]
    public void Members_of_groups_initial_values_and_expressions_are_named_as_typed()
    {
        string model = Repository.PathOf("tests/EpiGen.Runtime.Tests/Fitting/TwoAges.epi");

        string[] vary = ["--vary", "C[child, adult]=3,6", "--vary", "I[adult](0)=30..60", "--grid", "2"];
        string csv = Workspace.Run(["sweep", model, .. vary, "--output", "initial(λ[child]S[child])"]).Succeeded();

        string[] lines = csv.TrimEnd().Split('\n');
        Assert.Equal("sample,\"C[child,adult]\",I[adult](0),initial(λ[child]S[child])", lines[0]);
        string withPlainHeader = string.Join('\n', ["n,c,i,x", .. lines[1..]]);
        Assert.Equal([1.5, 3, 3, 6], Outcome.ColumnsOf(withPlainHeader)["x"].Select(value => Math.Round(value, 9)));
    }

    [Theory]
    [InlineData("output,parameter,measure,value,lower,upper\nR0,β,prcc,", "--output", "R0", "--prcc")]
    [InlineData("output,parameter,measure,value,lower,upper\nR0,β,first_order,", "--output", "R0", "--sobol")]
    [InlineData(
        "output,scenario,t,q2.5,q25,median,q75,q97.5\nI,,0,10,10,10,10,10\nI,,1,",
        "--bands",
        "I",
        "--until",
        "5"
    )]
    public void A_statistic_is_printed_and_drawn(string start, params string[] arguments)
    {
        string plot = _workspace.PathOf("plot.svg");

        Assert.StartsWith(
            start,
            Sweep(["--vary", "β=0.1..0.9,γ=0.1..0.11", "--samples", "100", "--plot", plot, .. arguments]).Succeeded()
        );
        Assert.Contains("<svg", File.ReadAllText(plot));
    }

    [Fact]
    public void A_failed_sample_keeps_its_row_and_fails_the_command()
    {
        string model = Repository.PathOf("tests/EpiGen.Runtime.Tests/Sweeps/Explosion.epi");

        Outcome outcome = Workspace.Run("sweep", model, "--vary", "k=2,0", "--output", "final(x)", "--until", "1");

        Assert.Equal((1, "sample,k,final(x)\n0,2,NaN\n1,0,1\n"), (outcome.ExitCode, outcome.Output));
        Assert.Contains("1 of 2 samples failed", outcome.Error);
    }

    [Theory]
    [InlineData("--samples N", "--vary", "β=0..1", "--output", "R0")]
    [InlineData("--until", "--vary", "β=1,2", "--output", "peak(I)")]
    [InlineData("'final(I)'", "--vary", "β=1,2", "--output", "I", "--until", "1")]
    [InlineData("enclose the whole", "--vary", "β=1,2", "--output", "peak(I)/final(R)", "--until", "1")]
    [InlineData("with a point", "--vary", "β=0,1..0,9", "--output", "R0")]
    [InlineData("outside its range", "--vary", "β=-1,2", "--output", "R0")]
    [InlineData("--shard must be", "--vary", "β=1,2", "--output", "R0", "--shard", "2/2")]
    [InlineData("cannot take --shard", "--vary", "β=1,2", "--output", "R0", "--shard", "0/2", "--prcc")]
    [InlineData("need a range", "--vary", "β=1,2", "--output", "R0", "--sobol")]
    [InlineData("same length", "--vary", "β=1,2", "γ=1,2,3", "--output", "R0", "--paired")]
    [InlineData("'X'", "--vary", "β=1,2", "--output", "peak(X)", "--until", "1")]
    public void A_wrong_call_says_what_to_do(string remedy, params string[] arguments)
    {
        Outcome outcome = Sweep(arguments);

        Assert.Equal((2, ""), (outcome.ExitCode, outcome.Output));
        Assert.Contains(remedy, outcome.Error);
    }

    private Outcome Sweep(string[] arguments) =>
        Workspace.Run(["sweep", _workspace.Write("Sir.epi", FitCommandTests.ClosedSir), .. arguments]);
}
