namespace EpiGen.Plots;

internal enum LayerKind
{
    Band,
    Points,
    Line,
}

/// <summary>One series of a plot. A band lies between <paramref name="Y"/> and <see cref="Upper"/>.</summary>
internal sealed record Layer(LayerKind Kind, string Name, double[] X, double[] Y)
{
    public double[]? Upper { get; init; }

    /// <summary>Layers with one key have one colour.</summary>
    public string ColourKey { get; init; } = Name;

    public static double[] EvenTimes(double until, int intervals) =>
        [.. Enumerable.Range(0, intervals + 1).Select(i => (double)i / intervals * until)];

    /// <summary>The curve of one output of a run, at evenly spaced times.</summary>
    public static Layer Of(string name, Trajectory run, int output, int intervals)
    {
        double[] times = EvenTimes(run.Until, intervals);
        double[] outputs = new double[run.Model.OutputCount];
        double[] values = new double[times.Length];
        for (int i = 0; i < times.Length; i++)
        {
            run.Evaluate(times[i], outputs);
            values[i] = outputs[output];
        }

        return new Layer(LayerKind.Line, name, times, values);
    }
}

/// <summary>One bar, with its interval, for each category of a plot.</summary>
internal sealed record BarLayer(string Name, IReadOnlyList<(double Value, double Lower, double Upper)> Bars);
