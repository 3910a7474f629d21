var more = Treated.Defaults with { Tau = 0.4 };
Console.WriteLine($"Doubling treatment takes R0 from {Treated.R0(Treated.Defaults):F2} to {Treated.R0(more):F2}.");

foreach (var equilibrium in Treated.Endemic(more))
    Console.WriteLine($"In the long run {equilibrium.State.I:F1} are infectious.");

var run = Treated.Simulate(more, until: 200);
Console.WriteLine($"The peak is on day {run.Peak("I").Time:F0}.");
run.WriteCsv("treated.csv");
