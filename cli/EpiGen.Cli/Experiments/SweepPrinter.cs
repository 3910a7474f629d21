using System.Globalization;
using EpiGen.Output;
using EpiGen.Sweeps;

namespace EpiGen.Cli.Experiments;

/// <summary>The statistics of a sweep as CSV.</summary>
internal static class SweepPrinter
{
    public static void Write(Ranking ranking, TextWriter writer)
    {
        writer.Write(Csv.Header(["output", "parameter", "measure", "value", "lower", "upper"]));
        foreach (
            (
                string output,
                string parameter,
                InfluenceMeasure measure,
                double value,
                double lower,
                double upper
            ) in ranking.Influences
        )
        {
            string name = measure switch
            {
                InfluenceMeasure.Prcc => "prcc",
                InfluenceMeasure.FirstOrder => "first_order",
                _ => "total",
            };
            writer.Write(
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"{Csv.Cell(output)},{Csv.Cell(parameter)},{name},{value:G6},{lower:G6},{upper:G6}\n"
                )
            );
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
                writer.Write(
                    string.Create(
                        CultureInfo.InvariantCulture,
                        $"{label},{t},{band.Lower95[i]},{band.Lower50[i]},{band.Median[i]},{band.Upper50[i]},{band.Upper95[i]}\n"
                    )
                );
            }
        }
    }
}
