using EpiGen.Benchmarks.Harness;
using EpiGen.Data;

namespace EpiGen.Benchmarks.Sections;

/// <summary>A fit to real case data, and a large sweep by the tool.</summary>
internal static class AnalysisSection
{
    public static void Run(ResultTable table, Scratch scratch)
    {
        Fit(table);

        var sweep = scratch.Tool(
            "sweep",
            Scratch.Fixture("papers/TenCompartment.epi"),
            "--vary",
            "β=0.3..0.9",
            "--vary",
            "η=0.03..0.1",
            "--samples",
            "1000000",
            "--output",
            "peak(I)",
            "--until",
            "365"
        );
        sweep.DropsOutput = true;
        table.AtMost(
            "`epigen sweep`: a million TenCompartment samples with `peak(I)`, whole process, empty cache",
            10,
            sweep.Run().Seconds,
            " s"
        );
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

        var data = CaseData.Read(
            path,
            new DataOptions
            {
                Start = new(2020, 5, 1),
                From = new(2020, 5, 1),
                To = new(2020, 7, 31),
            }
        );
        var fit = UnconfirmedCases
            .Fit(data)
            .Observe("new_cases", definitions => definitions.Confirmed)
            .Free(p => p.Beta1, p => p.Psi);
        table.AtMost(
            Name,
            50,
            1e3 * Timing.BestSeconds(() => fit.Run(), budget: 2),
            " ms",
            $", sum of squares {fit.Run().SumOfSquares:F0}"
        );
    }
}
