// What closing schools does to an epidemic in sixteen age groups. Run: dotnet run --project samples/AgeGroups
using AgeGroups;

Schools.Parameters closure = Schools.Defaults, none = closure with { Closes = 1000, Reopens = 1001 };
Console.WriteLine($"R0 is {Schools.R0(closure):F2} with schools open, and {Schools.R0(closure with { Open = 0 }):F2} with them closed.");

foreach (var (name, p) in new[] { ("No closure", none), ("Closed from day 30 to 120", closure) })
{
    var run = Schools.Simulate(p, until: 500);
    var peak = run.Peak("infectious");
    Console.WriteLine($"{name}: {peak.Value:N0} infectious at the peak on day {peak.Time:F0}. "
        + $"It reaches {run.Final.R[2] / p.N:P0} of those aged 5 to 9, and {run.Final.R[16] / p.N:P0} of the oldest.");
}
