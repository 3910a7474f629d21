using EpiGen.Models;
using EpiGen.Plots;
using MathNet.Numerics.Statistics;

namespace EpiGen.Sweeps;

/// <summary>
/// Exact quantiles over time. They need all samples of one time at once, so a large sweep is run again for each stretch of times.
/// </summary>
internal static class BandBuilder
{
    private const long MostValuesHeld = 1L << 25;
    private const int MostScenarios = 1000,
        MostTimes = 100_000,
        DefaultIntervals = 400;

    private static readonly double[] Levels = [0.025, 0.25, 0.5, 0.75, 0.975];

    public static Bands Build(SweepPlan plan, int[] outputs, double? step, SolverOptions? options)
    {
        options ??= SolverOptions.Default;
        plan = plan with { Outcomes = [] };
        Design design = plan.Design();
        long samples = plan.HasRanges ? plan.Samples!.Value : 1,
            scenarios = design.Count / samples;
        if (scenarios > MostScenarios || samples > MostValuesHeld)
            throw new InvalidOperationException(
                $"Bands are limited to {MostScenarios} scenarios of {MostValuesHeld} samples each."
            );

        double[] times = Times(plan.Until, step);
        double[][] stretches =
        [
            .. times.Chunk((int)Math.Clamp(MostValuesHeld / samples / outputs.Length, 1, times.Length)),
        ];
        double[][] held =
        [
            .. Enumerable.Range(0, stretches[0].Length * outputs.Length).Select(_ => new double[samples]),
        ];
        var bands = new List<Band>();
        long negative = 0;
        for (int scenario = 0; scenario < scenarios; scenario++)
        {
            long first = scenario * samples;
            var quantiles = new List<double[]>();
            foreach ((int pass, double[] stretch) in stretches.Index())
            {
                SolverOptions part = options with
                {
                    Progress = PartProgress.Of(
                        options.Progress,
                        (scenario * stretches.Length) + pass,
                        1,
                        scenarios * stretches.Length
                    ),
                };
                foreach (
                    SampleBlock block in SampleBlock.Solve(plan, design, first, first + samples, part, stretch, outputs)
                )
                {
                    Hold(block, held, block.First - first);
                    negative += pass == 0 ? block.NegativeRuns : 0;
                }

                quantiles.AddRange(
                    Workers.Map(stretch.Length * outputs.Length, options, cell =>
                        Levels
                            .Select(level =>
                                ArrayStatistics.QuantileCustomInplace(held[cell], level, QuantileDefinition.R7)
                            )
                            .ToArray()
                    )
                );
            }

            double[] point = new double[plan.Factors.Length];
            design.Fill(first, point);
            string label = plan.Describe(point, factor => factor.Values.Listed is not null);
            foreach ((int o, int output) in outputs.Index())
            {
                double[] Level(int level) => [.. times.Select((_, t) => quantiles[(t * outputs.Length) + o][level])];
                bands.Add(
                    new Band(plan.Model.OutputName(output), label, Level(0), Level(1), Level(2), Level(3), Level(4))
                );
            }
        }

        return new Bands(plan.Model.Name, times, bands) { NegativeRuns = negative };
    }

    private static void Hold(SampleBlock block, double[][] held, long offset)
    {
        block.ThrowIfAnyFailed();
        for (int i = 0; i < block.Count; i++)
        {
            ReadOnlySpan<double> cells = block.Results(i);
            for (int cell = 0; cell < cells.Length; cell++)
                held[cell][offset + i] = cells[cell];
        }
    }

    private static double[] Times(double until, double? step) =>
        step switch
        {
            null => Layer.EvenTimes(until, DefaultIntervals),
            > 0 and < double.PositiveInfinity when until / step <= MostTimes =>
            [
                .. Enumerable
                    .Range(0, (int)Math.Ceiling((until / step.Value) - 1e-9))
                    .Select(i => Values.Tidy(i * step.Value)),
                until,
            ],
            _ => throw new ArgumentException($"The step must be positive, and give at most {MostTimes} times."),
        };
}
