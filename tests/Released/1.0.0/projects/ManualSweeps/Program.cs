using EpiGen.Sweeps;
using EpiGen.Plots;

var sweep = Seir.Sweep(until: 365)
    .Vary(p => p.Beta, Values.Between(0.2, 0.9))
    .Vary(p => p.Gamma, Values.Between(0.05, 0.2))
    .Samples(1000, seed: 1)
    .R0()
    .Peak(s => s.I);

sweep.WriteCsv("peaks.csv");
int overwhelmed = sweep.Rows().Count(row => row.Outputs[1] > 300);
sweep.Sobol().Plot("peak(I)").Save("ranks.svg");

Seir.Sweep(until: 200).Vary(p => p.Beta, Values.List(0.2, 0.3, 0.5)).Bands(s => s.I).Plot().Save("scenarios.svg");


var run = Seir.Simulate(Seir.Defaults, until: 120);
Plot plot = run.Plot("E", "I")
    .Line("E + I", run, s => s.E + s.I)
    .Points("survey", [20, 40], [150, 390]);
(plot.Title, plot.XLabel, plot.YLabel) = ("An outbreak", "days", "people");
plot.Save("outbreak.svg");
