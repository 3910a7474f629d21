using EpiGen.Benchmarks.Harness;
using EpiGen.Data;

namespace EpiGen.Benchmarks.Sections;

/// <summary>A fit to real case data, and a large sweep by the tool.</summary>
internal static class AnalysisSection
{
    public static void Run(ResultTable table, Scratch scratch)
    {
        Fit(table);
        Sweep(table, scratch);
    }

    private static void Sweep(ResultTable table, Scratch scratch)
    {
        const string Name =
            "`epigen sweep`: a million TenCompartment samples with `peak(I)`, whole process, empty cache";
        const string Options = "--vary β=0.3..0.9 --vary η=0.03..0.1 --samples 1000000 --output peak(I) --until 365";
        Command sweep = scratch.Tool(["sweep", Scratch.Fixture("papers/TenCompartment.epi"), .. Options.Split(' ')]);
        sweep.DropsOutput = true;
        table.AtMost(Name, 10, sweep.Run().Seconds, " s");
    }

    private static void Fit(ResultTable table)
    {
        const string Name = "UnconfirmedCases fitted to Ethiopia's daily cases, with profile intervals, warm";
        string path = Path.Combine(Scratch.Root, "..", "shared", "data", "ethiopia-2020.csv");
        if (!File.Exists(path))
        {
            table.Add(Name, "≤ 50 ms", "needs ../shared/data", null);
            return;
        }

        var first = new DateOnly(2020, 5, 1);
        var options = new DataOptions
        {
            Start = first,
            From = first,
            To = new DateOnly(2020, 7, 31),
        };
        var fit = UnconfirmedCases
            .Fit(CaseData.Read(path, options))
            .Observe("new_cases", definitions => definitions.Confirmed)
            .Free(p => p.Beta1, p => p.Psi);
        double seconds = Timing.BestSeconds(() => fit.Run(), budget: 2);
        table.AtMost(Name, 50, 1e3 * seconds, " ms", $", sum of squares {fit.Run().SumOfSquares:F0}");
    }
}
