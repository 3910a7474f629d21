using EpiGen;

var run = Outbreak.Simulate(Outbreak.Defaults, until: 365);
Peak peak = run.Peak("I");
Console.WriteLine($"{peak.Value:F1} infectious on day {peak.Time:F1}");
foreach (NegativeState negative in run.NegativeStates)
    Console.WriteLine(negative);

Outbreak.Parameters[] members = [.. Enumerable.Range(1, 100).Select(i => Outbreak.Defaults with { Beta = 0.01 * i })];
var finals = new Outbreak.State[members.Length];
EnsembleReport report = Outbreak.StatesAt(365, members, finals, new SolverOptions { RelativeTolerance = 1e-6 });
foreach (MemberFailure failure in report.Failures)
    Console.WriteLine($"{failure.Member}: {failure.Message}");
