using System.Globalization;
using System.Text;
using EpiGen.Models;
using EpiGen.Output;

namespace EpiGen.Sweeps;

/// <summary>The samples of a sweep one by one, as rows or as CSV.</summary>
internal static class SweepTable
{
    private const int RowsPerJob = 256;

    public static IEnumerable<SweepRow> Rows(SweepPlan plan, Shard shard, SolverOptions? options) =>
        Blocks(plan, shard, options).SelectMany(RowsOf);

    public static SweepSummary WriteCsv(SweepPlan plan, TextWriter writer, Shard shard, SolverOptions? options)
    {
        IEnumerable<SampleBlock> blocks = Blocks(plan, shard, options);
        if (shard.Index == 0)
            writer.Write(Csv.Header(["sample", .. plan.FactorNames, .. plan.Outcomes.Select(outcome => outcome.Name)]));

        long rows = 0;
        long failed = 0;
        long negative = 0;
        string? firstFailure = null;
        foreach (SampleBlock block in blocks)
        {
            // Printing the digits costs about as much as solving a small model, so it too is shared among the threads.
            int jobs = (block.Count + RowsPerJob - 1) / RowsPerJob;
            foreach (string text in Workers.Map(jobs, options ?? SolverOptions.Default, job => Format(block, job)))
                writer.Write(text);

            rows += block.Count;
            negative += block.NegativeRuns;
            for (int i = 0; i < block.Count; i++)
            {
                if (block.Failure(i) is not { } cause)
                    continue;
                failed++;
                firstFailure ??= $"sample {block.First + i} ({plan.Describe(block.Inputs(i).ToArray())}): {cause}";
            }
        }

        return new SweepSummary(rows, failed, negative, firstFailure);
    }

    private static IEnumerable<SampleBlock> Blocks(SweepPlan plan, Shard shard, SolverOptions? options)
    {
        Design design = plan.RequiringOutcomes().Design();
        (long from, long to) = shard.Of(design.Count);
        return SampleBlock.Solve(plan, design, from, to, options);
    }

    private static IEnumerable<SweepRow> RowsOf(SampleBlock block)
    {
        for (int i = 0; i < block.Count; i++)
        {
            double[] inputs = block.Inputs(i).ToArray();
            double[] outputs = block.Results(i).ToArray();
            yield return new SweepRow(block.First + i, inputs, outputs, block.Failure(i), block.TurnedNegative(i));
        }
    }

    private static string Format(SampleBlock block, int job)
    {
        var text = new StringBuilder(64 * RowsPerJob);
        for (int i = job * RowsPerJob; i < Math.Min(block.Count, (job + 1) * RowsPerJob); i++)
        {
            text.Append(CultureInfo.InvariantCulture, $"{block.First + i}");
            foreach (double value in block.Inputs(i))
                text.Append(CultureInfo.InvariantCulture, $",{value}");
            foreach (double value in block.Results(i))
                text.Append(CultureInfo.InvariantCulture, $",{value}");
            text.Append('\n');
        }

        return text.ToString();
    }
}
