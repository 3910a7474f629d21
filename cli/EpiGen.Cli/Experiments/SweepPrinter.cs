using EpiGen.Output;
using EpiGen.Sweeps;

namespace EpiGen.Cli.Experiments;

/// <summary>The statistics of a sweep as CSV.</summary>
internal static class SweepPrinter
{
    public static void Write(Ranking ranking, TextWriter writer)
    {
        writer.Write(Csv.Header(["output", "parameter", "measure", "value", "lower", "upper"]));
        foreach (Influence influence in ranking.Influences)
        {
            string label = $"{Csv.Cell(influence.Output)},{Csv.Cell(influence.Parameter)},{NameOf(influence.Measure)}";
            string numbers = CsvNumbers.Join([influence.Value, influence.Lower, influence.Upper], "G6");
            writer.Write($"{label},{numbers}\n");
        }
    }

    public static void Write(Bands bands, TextWriter writer)
    {
        writer.Write(Csv.Header(["output", "scenario", "t", "q2.5", "q25", "median", "q75", "q97.5"]));
        foreach (Band band in bands.Series)
        {
            string label = $"{Csv.Cell(band.Output)},{Csv.Cell(band.Scenario)}";
            foreach ((int i, double t) in bands.Times.Index())
            {
                double[] row = [t, band.Lower95[i], band.Lower50[i], band.Median[i], band.Upper50[i], band.Upper95[i]];
                writer.Write($"{label},{CsvNumbers.Join(row)}\n");
            }
        }
    }

    private static string NameOf(InfluenceMeasure measure) =>
        measure switch
        {
            InfluenceMeasure.Prcc => "prcc",
            InfluenceMeasure.FirstOrder => "first_order",
            InfluenceMeasure.Total => "total",
        };
}
