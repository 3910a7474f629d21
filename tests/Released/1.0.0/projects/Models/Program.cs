using Models;

// Seir is generated from Seir.epi.
Seir.Parameters usual = Seir.Defaults;
Seir.Parameters distancing = usual with { Beta = 0.3 };

foreach (var (name, p) in new[] { ("As usual", usual), ("With distancing", distancing) })
{
    var peak = Seir.Simulate(p, until: 365).Peak("I");
    Console.WriteLine($"{name}: R0 = {Seir.R0(p):F3}, and {peak.Value:F0} are infectious at the peak, on day {peak.Time:F0}.");
}

Seir.Simulate(usual, until: 365).WriteCsv("seir.csv");
Console.WriteLine("The time series is in seir.csv.");
Console.WriteLine($"The derivations are in {Path.Combine(AppContext.BaseDirectory, "epigen", "Seir.tex")}.");
