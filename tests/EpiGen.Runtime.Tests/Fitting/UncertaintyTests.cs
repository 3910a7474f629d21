using EpiGen.Data;
using EpiGen.Fitting;
using MathNet.Numerics.Distributions;

namespace EpiGen.Runtime.Tests.Fitting;

public class UncertaintyTests
{
    private static readonly CaseData Rising = CaseData.FromColumns([1, 2, 3, 4, 5], ("y", [12, 14, 15, 14, 15]));

    [Fact]
    public void A_straight_line_has_the_errors_and_intervals_of_linear_regression()
    {
        // Slope 0.6 and intercept 12.2 leave a sum of squares of 2.4; Σ(t − 3)² = 10, and Student's t for 3 degrees of
        // freedom is 3.182446.
        var fit = StraightLine.Fit(Rising).Observe("y", s => s.X).Free(p => p.B).Free(p => p.A).Run();
        Estimate slope = fit.Of(p => p.A);
        Estimate intercept = fit.Of(p => p.B);

        Assert.Equal(0.6, slope.Value, 1e-5);
        Assert.Equal(Math.Sqrt(0.08), slope.StandardError, 1e-6);
        Assert.Equal(0, slope.Lower);
        Assert.Equal(0.6 + (3.182446 * Math.Sqrt(0.08)), slope.Upper, 1e-3);
        Assert.Equal(12.2 - (3.182446 * Math.Sqrt(0.88)), intercept.Lower, 1e-2);
        Assert.Equal((5 * Math.Log(2 * Math.PI * 2.4 / 5)) + 5 + 6, fit.Aic, 1e-6);
        Assert.Equal([-0.8, 0.6, 1, -0.6, -0.2], fit.Series[0].Residuals, (a, b) => Math.Abs(a - b) < 1e-4);
    }

    [Fact]
    public void A_Poisson_mean_has_the_interval_of_its_likelihood_ratio()
    {
        var fit = StraightLine
            .Fit(Rising)
            .Observe("y", d => d.Level)
            .Free(p => p.B)
            .Run(new() { Likelihood = Likelihood.Poisson });
        Estimate mean = fit.Estimates[0];
        static double Deviance(double m) => 2 * ((70 * Math.Log(14 / m)) - (5 * (14 - m)));

        Assert.Equal(14, mean.Value, 1e-4);
        Assert.Equal(Math.Sqrt(14.0 / 5), mean.StandardError, 1e-4);
        Assert.Equal(3.841459, Deviance(mean.Lower), 2e-3);
        Assert.Equal(3.841459, Deviance(mean.Upper), 2e-3);
        Assert.Equal(Rising["y"].Sum(y => Poisson.PMFLn(14, (int)y)), fit.LogLikelihood, 1e-6);
    }

    [Theory]
    [InlineData(0, 3, 25, 7, 1, 12)]
    [InlineData(1000, 1090, 950, 1040, 900, 1020)]
    public void The_negative_binomial_fit_maximises_its_likelihood(params int[] counts)
    {
        CaseData data = CaseData.FromColumns([1, 2, 3, 4, 5, 6], ("y", [.. counts.Select(count => (double)count)]));
        double Direct(double k) => counts.Sum(y => NegativeBinomial.PMFLn(k, k / (k + counts.Average()), y));

        var fit = StraightLine
            .Fit(data)
            .Observe("y", d => d.Level)
            .Free(p => p.B)
            .Run(new() { Likelihood = Likelihood.NegativeBinomial });
        double k = fit.Series[0].Dispersion!.Value;

        Assert.Equal(1, fit.Parameters.B / counts.Average(), 1e-4);
        Assert.Equal(Direct(k), fit.LogLikelihood, 1e-7);
        Assert.True(Direct(k) > Math.Max(Direct(1.001 * k), Direct(0.999 * k)));
    }

    [Theory]
    [InlineData(Likelihood.LeastSquares)]
    [InlineData(Likelihood.Poisson)]
    [InlineData(Likelihood.NegativeBinomial)]
    public void The_intervals_cover_the_truth_95_times_in_100(Likelihood likelihood)
    {
        const int replicates = 200;
        var truth = WeeklySir.Defaults with { Beta = 0.3, Gamma = 0.1 };
        var run = WeeklySir.Simulate(truth, until: 60);
        double[] times = [.. Enumerable.Range(1, 20).Select(i => 3.0 * i)];
        var random = new Random(2020);
        double Noisy(double mean) =>
            likelihood switch
            {
                Likelihood.LeastSquares => Normal.Sample(random, mean, 8),
                Likelihood.Poisson => Poisson.Sample(random, mean),
                Likelihood.NegativeBinomial => Poisson.Sample(random, mean * Gamma.Sample(random, 10, 10)),
            };
        var options = new FitOptions
        {
            Likelihood = likelihood,
            Starts = 1,
            Solver = new() { RelativeTolerance = 1e-7, MaxThreads = 1 },
        };

        List<FitResult> fits = [];
        for (int replicate = 0; replicate < replicates; replicate++)
        {
            double[] cases = [.. times.Select(t => Noisy(run.At(t - 3).S - run.At(t).S))];
            CaseData data = CaseData.FromColumns(times, ("cases", cases));
            var fit = WeeklySir.Fit(data).With(truth).ObserveIncidence("cases", d => d.Infections);
            fits.Add(fit.Free(p => p.Beta, p => p.Gamma).Run(options));
        }

        // 190 are expected, with a standard deviation of 3.1.
        Assert.InRange(fits.Count(fit => fit.Estimates[0].Lower < 0.3 && fit.Estimates[0].Upper > 0.3), 181, 198);
        Assert.InRange(fits.Count(fit => fit.Estimates[1].Lower < 0.1 && fit.Estimates[1].Upper > 0.1), 181, 198);
        Assert.InRange(fits.Count(fit => fit.R0.Lower < 3 && fit.R0.Upper > 3), 181, 198);
    }

    [Fact]
    public void Two_factors_of_one_product_are_not_told_apart_but_R0_is_still_known()
    {
        var poisson = new FitOptions { Likelihood = Likelihood.Poisson };
        var oneFactor = ReferenceFitTests.Weekly(new()).Run(poisson);

        var fit = ReferenceFitTests.Weekly(new()).Free(p => p.C).Run(poisson);

        Assert.Contains("cannot tell β and c apart", Assert.Single(fit.Warnings));
        Assert.Equal(double.PositiveInfinity, fit.Of(p => p.C).StandardError);
        Assert.Equal(double.PositiveInfinity, fit.Of(p => p.C).Upper);
        Assert.Equal(oneFactor.R0.Upper, fit.R0.Upper, 1e-2);
    }

    [Fact]
    public void A_parameter_without_effect_is_named()
    {
        var fit = ReferenceFitTests.Weekly(new()).Free(p => p.Z).Run();

        Assert.StartsWith("z has no effect", Assert.Single(fit.Warnings));
        Assert.Equal(0.3, fit.Parameters.Beta, 1e-5);
    }

    [Fact]
    public void An_estimate_lands_on_its_bound_and_says_so()
    {
        CaseData falling = CaseData.FromColumns([1, 2, 3, 4], ("y", [9, 7, 8, 4]));

        var atZero = StraightLine.Fit(falling).Observe("y", s => s.X).Free(p => p.A, p => p.B).Run();
        var capped = StraightLine.Fit(Rising).Observe("y", s => s.X).Free(p => p.A).Free(p => p.B, 0, 10).Run();

        Assert.Equal((0, 7), (atZero.Parameters.A, Math.Round(atZero.Parameters.B, 4)));
        Assert.Contains("a sits on its lower bound", Assert.Single(atZero.Warnings));
        Assert.Equal((1.2, 10), (Math.Round(capped.Parameters.A, 4), capped.Parameters.B));
        Assert.Contains("b sits on its upper bound", Assert.Single(capped.Warnings));
    }

    [Fact]
    public void A_search_that_is_stopped_short_by_failing_runs_says_so()
    {
        // The data ask for k = 2, but the model cannot reach the last row beyond k = 1.
        CaseData data = CaseData.FromColumns([0.1, 0.2, 0.4, 1], ("x", [1.25, 1.67, 5, 1e150]));
        var options = new FitOptions
        {
            Starts = 1,
            Likelihood = Likelihood.Poisson,
            Intervals = false,
        };

        var fit = Explosion.Fit(data).With(new() { K = 0.5 }).Observe("x", s => s.X).Free(p => p.K).Run(options);

        Assert.False(fit.Converged);
        Assert.Contains(fit.Warnings, warning => warning.Contains("did not converge"));
    }

    [Fact]
    public void Overdispersed_counts_are_not_passed_off_as_Poisson()
    {
        CaseData data = CaseData.FromColumns([1, 2, 3, 4], ("y", [10, 90, 30, 70]));

        var fit = StraightLine
            .Fit(data)
            .Observe("y", d => d.Level)
            .Free(p => p.B)
            .Run(new() { Likelihood = Likelihood.Poisson });

        Assert.Contains("26.7 times", Assert.Single(fit.Warnings));
    }
}
