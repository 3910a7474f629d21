// Redraws the scenario figures of the five papers, then ranks the parameters of one.
// Run: dotnet run --project samples/Scenarios [FOLDER]
using EpiGen.Plots;
using EpiGen.Sweeps;
using Papers;

string folder = args is [var given] ? given : Path.Combine(AppContext.BaseDirectory, "figures");

// MaskCompliance, Figs. 3 to 8: six pairs of transmission χ and compliance σ.
double χ = MaskCompliance.Defaults.Chi;
double σ = MaskCompliance.Defaults.Sigma;
(double Chi, double Sigma)[] pairs = [(χ, σ), (0.3, σ), (0.05, σ), (χ, 0.35), (χ, 0.9), (0.05, 0.9)];
foreach ((int index, (double chi, double sigma)) in pairs.Index())
{
    var run = MaskCompliance.Simulate(MaskCompliance.Defaults with { Chi = chi, Sigma = sigma }, until: 50);
    Save(
        $"MaskCompliance-fig{index + 3}",
        FormattableString.Invariant($"MaskCompliance with χ = {chi}, σ = {sigma}"),
        "people",
        run.Plot("E", "I_A", "I_S", "H")
    );
}

Save(
    "MaskCompliance-hospital",
    "MaskCompliance: transmission χ and compliance σ",
    "in hospital, H",
    MaskCompliance
        .Sweep(until: 50)
        .Vary(p => p.Chi, Values.List([.. pairs.Select(pair => pair.Chi)]))
        .Vary(p => p.Sigma, Values.List([.. pairs.Select(pair => pair.Sigma)]))
        .Paired()
        .Bands(s => s.H)
        .Plot()
);

Save(
    "UnconfirmedCases",
    "UnconfirmedCases: taking up protection at rate η",
    "confirmed cases a day",
    UnconfirmedCases
        .Sweep(until: 600)
        .Vary(p => p.Eta, Values.List(0.0033, 0.0053, 0.0056))
        .Bands(d => d.Confirmed)
        .Plot()
);

Save(
    "Treatment",
    "Treatment: infection at rate α",
    "infectious, I",
    Treatment.Sweep(until: 50).Vary(p => p.Alpha, Values.List(0.169, 0.043, 0.02)).Bands(s => s.I).Plot()
);

Save(
    "ProtectedQuarantine",
    "ProtectedQuarantine: recovery at rate α",
    "infectious, I",
    ProtectedQuarantine.Sweep(until: 50).Vary(p => p.Alpha, Values.List(0.027, 0.054, 0.108)).Bands(s => s.I).Plot()
);

Save(
    "TenCompartment",
    "TenCompartment: effective contact at rate β",
    "symptomatic, I",
    TenCompartment.Sweep(until: 200).Vary(p => p.Beta, Values.Between(0.3, 0.9).Grid(4)).Bands(s => s.I).Plot()
);

// Beyond the papers: with four rates uncertain, how wide is the forecast, and which rate matters most?
var uncertain = TenCompartment
    .Sweep(until: 200)
    .Vary(p => p.Beta, Values.Between(0.3, 0.9))
    .Vary(p => p.Eta, Values.Between(0.04, 0.1))
    .Vary(p => p.Phi, Values.Between(0.03, 0.08))
    .Vary(p => p.Gamma, Values.LogBetween(0.003, 0.03))
    .Samples(4000, seed: 1)
    .Peak(s => s.I);

Save(
    "TenCompartment-bands",
    "TenCompartment: median, central 50% and 95%",
    "symptomatic, I",
    uncertain.Bands(s => s.I).Plot()
);
Save("TenCompartment-sobol", "TenCompartment: what decides the peak of I", "parameter", uncertain.Sobol().Plot());
Save("TenCompartment-prcc", "TenCompartment: the peak of I, and R0", "parameter", uncertain.R0().Prcc().Plot());

void Save(string name, string title, string label, Plot plot)
{
    string path = Path.Combine(folder, $"{name}.svg");
    plot.Title = title;
    plot.YLabel = label;
    plot.Save(path);
    Console.WriteLine(path);
}
