// Simulates noisy daily case counts, then recovers the parameters from them.
// Run: dotnet run --project samples/Fit [FOLDER]
using EpiGen.Data;
using EpiGen.Fitting;
using FitSample;
using MathNet.Numerics.Distributions;

var truth = Outbreak.Defaults with { Beta = 0.5, U = 0.75, E0 = 30 };
var run = Outbreak.Simulate(truth, until: 100);

// A Poisson count whose mean varies by a gamma factor is negative binomial.
const double Dispersion = 20;
var random = new Random(1);
double[] days = [.. Enumerable.Range(1, 100).Select(day => (double)day)];
double[] cases = new double[days.Length];
for (int i = 0; i < days.Length; i++)
{
    double expected = run.At(days[i]).C - run.At(days[i] - 1).C;
    double factor = Gamma.Sample(random, Dispersion, Dispersion);
    cases[i] = Poisson.Sample(random, expected * factor);
}

// Real data would come from CaseData.Read("cases.csv").
var fit = Outbreak
    .Fit(CaseData.FromColumns(days, ("cases", cases)))
    .ObserveIncidence("cases", d => d.Reports)
    .Free(p => p.Beta, p => p.U, p => p.E0)
    .Run(new FitOptions { Likelihood = Likelihood.NegativeBinomial });

Console.WriteLine(fit);
Console.WriteLine(
    FormattableString.Invariant(
        $"The truth: β = {truth.Beta}, u = {truth.U}, E₀ = {truth.E0}, R0 = {Outbreak.R0(truth):G6}"
    )
);

string figure = Path.Combine(args is [var folder] ? folder : AppContext.BaseDirectory, "fit.svg");
fit.Plot().Save(figure);
Console.WriteLine(figure);
