using EpiGen.Data;
using EpiGen.Fitting;

var fit = Flu.Fit(CaseData.Read("cases.csv"))
    .ObserveIncidence("cases", d => d.Infections)
    .Free(p => p.Beta, p => p.Gamma)
    .Run(new FitOptions { Likelihood = Likelihood.Poisson });

Console.WriteLine(fit);
Estimate beta = fit.Of(p => p.Beta);
var forecast = Flu.Simulate(fit.Parameters, fit.Initial, until: 120);
fit.Plot().Save("fit.svg");
