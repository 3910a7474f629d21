using EpiGen.Models;
using EpiGen.Plots;
using MathNet.Numerics.Statistics;

namespace EpiGen.Sweeps;

/// <summary>
/// Exact quantiles over time. They need all samples of one time at once, so a large sweep is run again for each stretch
/// of times.
/// </summary>
internal sealed class BandBuilder
{
    private const long MostValuesHeld = 1L << 25;
    private const int MostScenarios = 1000;
    private const int MostTimes = 100_000;
    private const int DefaultIntervals = 400;

    /// <summary>A multiple of the step that is within this share of a step from the end gives way to the end.</summary>
    private const double EndRounding = 1e-9;

    private static readonly double[] Levels = [0.025, 0.25, 0.5, 0.75, 0.975];

    private readonly SweepPlan _plan;
    private readonly int[] _outputs;
    private readonly SolverOptions _options;
    private readonly Design _design;
    private readonly long _samples;
    private readonly long _scenarios;
    private readonly double[] _times;
    private readonly double[][] _stretches;

    /// <summary>All samples of each cell of the current stretch. A cell is one output at one time.</summary>
    private readonly double[][] _held;
    private long _negativeRuns;

    private BandBuilder(SweepPlan plan, int[] outputs, double? step, SolverOptions options)
    {
        _plan = plan;
        _outputs = outputs;
        _options = options;
        _design = plan.Design();
        _samples = plan.SamplesPerScenario;
        _scenarios = _design.Count / _samples;
        if (_scenarios > MostScenarios || _samples > MostValuesHeld)
        {
            throw new InvalidOperationException(
                $"Bands are limited to {MostScenarios} scenarios of {MostValuesHeld} samples each."
            );
        }

        _times = Times(plan.Until, step);
        int timesHeld = (int)Math.Clamp(MostValuesHeld / _samples / outputs.Length, 1, _times.Length);
        _stretches = [.. _times.Chunk(timesHeld)];
        _held = new double[timesHeld * outputs.Length][];
        for (int cell = 0; cell < _held.Length; cell++)
            _held[cell] = new double[_samples];
    }

    public static Bands Build(SweepPlan plan, int[] outputs, double? step, SolverOptions? options) =>
        new BandBuilder(plan with { Outcomes = [] }, outputs, step, options ?? SolverOptions.Default).Build();

    private static double[] Times(double until, double? givenStep)
    {
        if (givenStep is not { } step)
            return Layer.EvenTimes(until, DefaultIntervals);

        bool isUsable = step is > 0 and < double.PositiveInfinity && until / step <= MostTimes;
        if (!isUsable)
            throw new ArgumentException($"The step must be positive, and give at most {MostTimes} times.");

        int beforeEnd = (int)Math.Ceiling((until / step) - EndRounding);
        return [.. Enumerable.Range(0, beforeEnd).Select(i => Values.Tidy(i * step)), until];
    }

    private Bands Build()
    {
        List<Band> bands = [];
        for (int scenario = 0; scenario < _scenarios; scenario++)
        {
            List<double[]> quantiles = [];
            foreach ((int pass, double[] stretch) in _stretches.Index())
            {
                SolveStretch(scenario, pass);
                quantiles.AddRange(Workers.Map(stretch.Length * _outputs.Length, _options, QuantilesOf));
            }

            string label = LabelOf(scenario);
            for (int column = 0; column < _outputs.Length; column++)
                bands.Add(BandOf(column, label, quantiles));
        }

        return new Bands(_plan.Model.Name, _times, bands) { NegativeRuns = _negativeRuns };
    }

    private void SolveStretch(int scenario, int pass)
    {
        int passesBefore = (scenario * _stretches.Length) + pass;
        var progress = PartProgress.Of(_options.Progress, passesBefore, size: 1, _scenarios * _stretches.Length);
        SolverOptions options = _options with { Progress = progress };

        long first = scenario * _samples;
        var blocks = SampleBlock.Solve(_plan, _design, first, first + _samples, options, _stretches[pass], _outputs);
        foreach (SampleBlock block in blocks)
        {
            block.ThrowIfAnyFailed();
            Hold(block, block.First - first);

            // Later passes repeat the same runs.
            if (pass == 0)
                _negativeRuns += block.NegativeRuns;
        }
    }

    private void Hold(SampleBlock block, long offset)
    {
        double[][] held = _held;
        for (int i = 0; i < block.Count; i++)
        {
            ReadOnlySpan<double> cells = block.Results(i);
            for (int cell = 0; cell < cells.Length; cell++)
                held[cell][offset + i] = cells[cell];
        }
    }

    private double[] QuantilesOf(int cell)
    {
        double[] quantiles = new double[Levels.Length];
        for (int level = 0; level < Levels.Length; level++)
            quantiles[level] = ArrayStatistics.QuantileCustomInplace(_held[cell], Levels[level], QuantileDefinition.R7);
        return quantiles;
    }

    private string LabelOf(int scenario)
    {
        double[] point = new double[_plan.Factors.Length];
        _design.Fill(scenario * _samples, point);
        return _plan.Describe(point, factor => factor.Values.Listed is not null);
    }

    private Band BandOf(int column, string label, List<double[]> quantiles)
    {
        double[] Level(int level) =>
            [.. _times.Select((_, time) => quantiles[(time * _outputs.Length) + column][level])];

        string output = _plan.Model.OutputName(_outputs[column]);
        return new Band(output, label, Level(0), Level(1), Level(2), Level(3), Level(4));
    }
}
