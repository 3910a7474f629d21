using EpiGen.Data;
using EpiGen.Fitting;

namespace EpiGen.Runtime.Tests.Fitting;

/// <summary>Fits of public data against SciPy's, and of data whose parameters are known.</summary>
public class ReferenceFitTests
{
    [SkippableFact]
    public void The_boarding_school_fit_matches_SciPy()
    {
        CaseData data = CaseData.Read(
            Repository.Shared("data/boarding-school-1978.csv"),
            new() { Start = new(1978, 1, 21) }
        );

        var fit = Sir.Fit(data).Observe("in_bed", s => s.I).Free(p => p.Beta, p => p.Gamma).Run();

        Matches(fit, 4121.94, (0.00218771, 3.370e-5), (0.443450, 0.01557));
        Assert.Equal(763 * fit.Parameters.Beta / fit.Parameters.Gamma, fit.R0.Value, 1e-12);
    }

    [SkippableFact]
    public void The_Ethiopian_fit_matches_SciPy()
    {
        CaseData data = CaseData.Read(
            Repository.Shared("data/ethiopia-2020.csv"),
            new() { From = new(2020, 5, 1), To = new(2020, 7, 31) }
        );

        var fit = UnconfirmedCases
            .Fit(data)
            .Observe("new_cases", d => d.Confirmed)
            .Free(p => p.Beta1, p => p.Psi)
            .Run();

        Matches(fit, 1612828, (0.324826, 0.04565), (0.0907575, 0.03186));
    }

    [Theory]
    [InlineData(Likelihood.LeastSquares)]
    [InlineData(Likelihood.Poisson)]
    [InlineData(Likelihood.NegativeBinomial)]
    public void Fault_12_weekly_incidence_gives_back_the_rates(Likelihood likelihood)
    {
        var fit = Weekly(new DataOptions()).Run(new() { Likelihood = likelihood });

        Assert.Equal(0.3, fit.Parameters.Beta, 1e-5);
        Assert.Equal(0.1, fit.Parameters.Gamma, 1e-5);
        Assert.Equal(3, fit.R0.Value, 1e-3);
        Assert.Empty(fit.Warnings);
    }

    [Fact]
    public void The_first_incidence_accumulates_from_the_row_that_was_cut_off()
    {
        var fit = Weekly(new DataOptions { FromTime = 21 }).Run();

        Assert.Equal(267.369, fit.Series[0].Fitted[0], 1e-2);
        Assert.Equal(0.3, fit.Parameters.Beta, 1e-4);
    }

    [Fact]
    public void A_missing_week_is_not_added_to_the_next_and_a_row_at_the_start_is_left_out()
    {
        CaseData data = CaseData.Parse("t,cases\n0,9\n7,43.176\n14,NA\n21,267.369\n28,248.080\n35,129.003");

        var fit = WeeklySir
            .Fit(data)
            .ObserveIncidence("cases", d => d.Infections)
            .Free(p => p.Beta, p => p.Gamma)
            .Run();

        Assert.Equal([7, 21, 28, 35], fit.Series[0].Times);
        Assert.Equal(0.3, fit.Parameters.Beta, 1e-4);
        Assert.Contains("before t = 0", Assert.Single(fit.Warnings));
    }

    internal static Fit<WeeklySir.Parameters, WeeklySir.State, WeeklySir.Definitions> Weekly(DataOptions options)
    {
        const string text =
            "t;cases\n7;43,176\n14;137,000\n21;267,369\n28;248,080\n35;129,003\n42;55,887\n49;25,055\n56;12,098";
        CaseData data = CaseData.Parse(text, options);
        return WeeklySir.Fit(data).ObserveIncidence("cases", d => d.Infections).Free(p => p.Beta, p => p.Gamma);
    }

    private static void Matches(FitResult fit, double sumOfSquares, params (double Value, double Error)[] expected)
    {
        Assert.True(fit.Converged);
        Assert.Empty(fit.Warnings);
        Assert.Equal(1, fit.SumOfSquares / sumOfSquares, 1e-5);
        foreach ((Estimate estimate, (double value, double error)) in fit.Estimates.Zip(expected))
        {
            Assert.Equal(1, estimate.Value / value, 1e-4);
            Assert.Equal(1, estimate.StandardError / error, 1e-3);
            Assert.InRange(value, estimate.Lower, estimate.Upper);
        }
    }
}
