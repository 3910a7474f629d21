// What closing schools does to an epidemic in sixteen age groups. Run: dotnet run --project samples/AgeGroups
using AgeGroups;

Schools.Parameters closure = Schools.Defaults;
Schools.Parameters none = closure with { Closes = 1000, Reopens = 1001 };

double r0WhenOpen = Schools.R0(closure);
double r0WhenClosed = Schools.R0(closure with { Open = 0 });
Console.WriteLine($"R0 is {r0WhenOpen:F2} with schools open, and {r0WhenClosed:F2} with them closed.");

Show("No closure", none);
Show("Closed from day 30 to 120", closure);

static void Show(string name, Schools.Parameters p)
{
    var run = Schools.Simulate(p, until: 500);
    var peak = run.Peak("infectious");
    double young = run.Final.R[2] / p.N;
    double oldest = run.Final.R[16] / p.N;
    Console.WriteLine(
        $"{name}: {peak.Value:N0} infectious at the peak on day {peak.Time:F0}. "
            + $"It reaches {young:P0} of those aged 5 to 9, and {oldest:P0} of the oldest."
    );
}
