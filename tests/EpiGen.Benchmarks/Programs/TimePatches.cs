// Prints the nanoseconds of the generated right-hand side, then of the same equations as hand-written loops.
using System.Diagnostics;
using System.Runtime.InteropServices;
using Models;

const int Ages = 16;
const int Places = 10;
const int Cells = Ages * Places;

var p = Patches.Defaults;
double[] values = MemoryMarshal.Cast<Patches.Parameters, double>([p]).ToArray();
double[] size = values[3..(3 + Cells)];
double[] contacts = values[(3 + Cells)..^(Places * Places)];
double[] travel = values[^(Places * Places)..];
double[] y = [.. Enumerable.Range(0, 4 * Cells).Select(i => 1.0 + i % 97)];
double[] generated = new double[y.Length];
double[] written = new double[y.Length];
double[] prevalence = new double[Cells];
double[] present = new double[Ages];

double first = Time(() => Patches.Rhs(0, y, p, generated));
double second = Time(() =>
    Loops(values[0], values[1], values[2], y, size, contacts, travel, prevalence, present, written)
);
if (generated.Zip(written).Any(pair => !(Math.Abs(pair.First - pair.Second) < 1e-10)))
    throw new InvalidOperationException("The two right-hand sides differ.");
Console.Write($"{first} {second}");

static void Loops(
    double q,
    double sigma,
    double gamma,
    ReadOnlySpan<double> y,
    ReadOnlySpan<double> size,
    ReadOnlySpan<double> contacts,
    ReadOnlySpan<double> travel,
    Span<double> prevalence,
    Span<double> present,
    Span<double> dydt
)
{
    for (int cell = 0; cell < Cells; cell++)
        prevalence[cell] = y[2 * Cells + cell] / size[cell];

    for (int i = 0; i < Places; i++)
    {
        for (int b = 0; b < Ages; b++)
        {
            double sum = 0;
            for (int j = 0; j < Places; j++)
                sum += travel[i * Places + j] * prevalence[j * Ages + b];
            present[b] = sum;
        }

        for (int a = 0; a < Ages; a++)
        {
            double force = 0;
            for (int b = 0; b < Ages; b++)
                force += contacts[a * Ages + b] * present[b];

            int cell = i * Ages + a;
            double infections = q * force * y[cell];
            double onsets = sigma * y[Cells + cell];
            double recoveries = gamma * y[2 * Cells + cell];
            dydt[cell] = -infections;
            dydt[Cells + cell] = infections - onsets;
            dydt[2 * Cells + cell] = onsets - recoveries;
            dydt[3 * Cells + cell] = recoveries;
        }
    }
}

static double Time(Action work)
{
    const int Repeats = 200;
    const int BudgetInMilliseconds = 1500;
    work();
    double best = double.PositiveInfinity;
    var clock = Stopwatch.StartNew();
    while (clock.ElapsedMilliseconds < BudgetInMilliseconds)
    {
        long start = Stopwatch.GetTimestamp();
        for (int i = 0; i < Repeats; i++)
            work();
        best = Math.Min(best, Stopwatch.GetElapsedTime(start).TotalNanoseconds / Repeats);
    }

    return best;
}
