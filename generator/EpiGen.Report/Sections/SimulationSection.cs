using EpiGen.Report.Documents;
using EpiGen.Report.Results;

namespace EpiGen.Report.Sections;

/// <summary>The solution from the file's values.</summary>
internal static class SimulationSection
{
    private const int TimeDigits = 4;

    public static Section Compose(Material material)
    {
        TimeCourse run = material.Results.TimeCourse;
        var section = new SectionBuilder("simulation", $"Simulation");
        if (material.Series is not { } chart)
        {
            section.Write($"The model cannot be solved from the file's values. The solver reports: {run.Failure!}");
            return section.Build();
        }

        var figure = new Figure(chart, Caption(run));
        var end = new NumberMath(run.Times[^1], TimeDigits);
        string unfrozen = material.Threshold.System.DiffersFromModel ? ", with nothing frozen" : "";
        section.Write(
            $"{new FigureReference(figure)} shows the solution from the file's values up to time {end}{unfrozen}."
        );
        if (run.Failure is { } failure)
            section.Write($"The solver could not go much further. It reports: {failure}");
        section.Add(figure);
        return section.Build();
    }

    private static Phrase Caption(TimeCourse run)
    {
        List<Phrase> sentences = [$"The solution from the file's values."];
        if (run.Infected.Concat(run.Others).Any(course => course.States.Count > 1))
            sentences.Add($"A sum runs over all members.");
        if (Math.Max(run.Infected.Count, run.Others.Count) > TimeCourse.MostCurves)
            sentences.Add($"Of more than eight curves in a panel, the eight highest are drawn.");
        return Phrase.Join(" ", sentences);
    }
}
