using EpiGen.Sweeps;

namespace EpiGen.Runtime.Tests.Sweeps;

public class SweepTests
{
    private static readonly Sweep<Sir.Parameters, Sir.State, Sir.Definitions> Uncertain = Sir.Sweep(until: 60)
        .Vary(p => p.Beta, Values.Between(0.001, 0.004))
        .Vary(p => p.Gamma, Values.LogBetween(0.2, 0.6))
        .Samples(203, seed: 5);

    [Fact]
    public void The_outputs_of_SIR_follow_its_closed_forms()
    {
        var sweep = Uncertain.R0().Peak(s => s.I).PeakTime(s => s.I).Final(s => s.S).Final(s => s.R);
        foreach (SweepRow row in sweep.Rows())
        {
            double threshold = row.Inputs[1] / row.Inputs[0];

            Assert.Equal(763 / threshold, row.Outputs[0], 1e-12);
            Assert.Equal(763 - threshold - (threshold * Math.Log(762 / threshold)), row.Outputs[1], 1e-3);
            Assert.Equal(threshold, Sir.StateAt(row.Outputs[2], new([.. row.Inputs])).S, 1e-2);
            Assert.Equal(762 * Math.Exp(-row.Outputs[4] / threshold), row.Outputs[3], 1e-3);
        }
    }

    [Theory]
    [InlineData(1, 3)]
    [InlineData(3, 2)]
    [InlineData(7, 1)]
    [InlineData(250, 1)]
    public void Shards_joined_equal_the_whole_whatever_the_threads(int shards, int threads)
    {
        var sweep = Uncertain.R0().Peak(s => s.I).Final(s => s.R);
        using StringWriter whole = new();
        using StringWriter joined = new();

        sweep.WriteCsv(whole, options: new() { MaxThreads = 1 });
        for (int i = 0; i < shards; i++)
            sweep.WriteCsv(joined, new Shard(i, shards), new() { MaxThreads = threads });

        Assert.StartsWith("sample,β,γ,R0,peak(I),final(R)\n0,", whole.ToString());
        Assert.Equal(whole.ToString(), joined.ToString());
    }

    [Fact]
    public void Rows_stream_from_a_sweep_too_large_to_finish() =>
        Assert.Equal(500_000_000_000, Uncertain.Samples(1_000_000_000_000).R0().Rows(new Shard(1, 2)).First().Sample);

    [Fact]
    public void Lists_are_crossed_or_paired()
    {
        var sweep = StraightLine
            .Sweep(until: 1)
            .Vary(p => p.B, Values.List(10, 20))
            .Vary(p => p.A, Values.List(1, 2))
            .Final(s => s.X);

        Assert.Equal([11, 12, 21, 22], sweep.Rows().Select(row => Math.Round(row.Outputs[0], 9)));
        Assert.Equal([11, 22], sweep.Paired().Rows().Select(row => Math.Round(row.Outputs[0], 9)));
    }

    [Fact]
    public void Members_with_events_equal_single_runs()
    {
        var sweep = Interventions.Sweep(until: 60).Vary(p => p.Tau, Values.Between(5, 40)).Samples(11);
        foreach (SweepRow row in sweep.Peak(d => d.Infections).Final(s => s.R).Rows())
        {
            var run = Interventions.Simulate(Interventions.Defaults with { Tau = row.Inputs[0] }, until: 60);

            Assert.Equal(run.Peak("infections").Value, row.Outputs[0], 1e-4);
            Assert.Equal(run.Final.R, row.Outputs[1], 1e-3);
        }
    }

    [Fact]
    public void Sobol_indices_match_the_Ishigami_function()
    {
        Values circle = Values.Between(-Math.PI, Math.PI);
        double π4 = Math.Pow(Math.PI, 4);
        double v1 = Math.Pow(1 + (0.1 * π4 / 5), 2) / 2;
        double v2 = 49.0 / 8;
        double v13 = 0.01 * π4 * π4 * 8 / 225;

        Ranking ranking = Ishigami
            .Sweep(until: 1)
            .Vary(p => p.X1, circle)
            .Vary(p => p.X2, circle)
            .Vary(p => p.X3, circle)
            .Samples(40_000, seed: 1)
            .Final(s => s.Y)
            .Sobol();

        Assert.Equal(["x₁", "x₁", "x₂", "x₂", "x₃", "x₃"], ranking.Influences.Select(influence => influence.Parameter));
        foreach ((Influence influence, double variance) in ranking.Influences.Zip([v1, v1 + v13, v2, v2, 0, v13]))
        {
            Assert.Equal(variance / (v1 + v2 + v13), influence.Value, 0.012);
            Assert.InRange(variance / (v1 + v2 + v13), influence.Lower, influence.Upper);
            Assert.InRange(influence.Upper - influence.Lower, 0.005, 0.03);
        }
    }

    [Fact]
    public void Prcc_has_the_signs_of_R0_and_ignores_a_parameter_that_it_lacks()
    {
        Values range = Values.Between(0.1, 0.9);

        Ranking ranking = WeeklySir
            .Sweep(until: 1)
            .Vary(p => p.Z, range)
            .Vary(p => p.Beta, range)
            .Vary(p => p.Gamma, range)
            .Samples(500)
            .R0()
            .Prcc();
        Influence Of(string name) => ranking.Influences.Single(influence => influence.Parameter == name);

        Assert.True(Of("β").Lower > 0.9 && Of("γ").Upper < -0.9);
        Assert.InRange(0, Of("z").Lower, Of("z").Upper);
        Assert.Same(Of("z"), ranking.Influences[^1]);
        Assert.Contains("partial rank correlation", ranking.Plot().ToSvg());
    }

    [Fact]
    public void Bands_are_the_quantiles_of_each_scenario()
    {
        Bands bands = StraightLine
            .Sweep(until: 10)
            .Vary(p => p.A, Values.Between(0, 1))
            .Vary(p => p.B, Values.List(5, 50))
            .Samples(1000)
            .Bands(s => s.X, step: 4);

        Assert.Equal([0, 4, 8, 10], bands.Times);
        Assert.Equal(["b = 5", "b = 50"], bands.Series.Select(band => band.Scenario));
        Band band = bands.Series[1];
        Assert.Equal(
            [50.25, 52.5, 55, 57.5, 59.75],
            [band.Lower95[3], band.Lower50[3], band.Median[3], band.Upper50[3], band.Upper95[3]],
            (a, b) => Math.Abs(a - b) < 0.02
        );
    }

    [Fact]
    public void A_failed_run_is_flagged_in_its_row_and_stops_a_statistic()
    {
        var sweep = Explosion.Sweep(until: 1).Vary(p => p.K, Values.List(0.5, 2, 0.75, 0.1, 0.2)).Final(s => s.X);

        SweepRow[] rows = [.. sweep.Rows()];

        Assert.Equal([2, double.NaN, 4], rows[..3].Select(row => Math.Round(row.Outputs[0], 5)));
        Assert.Equal([1], rows.Where(row => row.Failure is not null).Select(row => row.Sample));
        Assert.StartsWith("sample 1 (k = 2)", sweep.WriteCsv(TextWriter.Null).FirstFailure);
        Assert.Contains("k = 2", Assert.Throws<SolverException>(() => sweep.Prcc()).Message);
    }

    [Fact]
    public void A_value_outside_the_declared_range_is_refused()
    {
        var sweep = Interventions.Sweep(until: 1);

        var error = Assert.Throws<ArgumentException>(() => sweep.Vary(p => p.U, Values.Between(0.5, 1.5)));

        Assert.Contains("u = 1.5 is outside its range, 0 to 1", error.Message);
    }
}
