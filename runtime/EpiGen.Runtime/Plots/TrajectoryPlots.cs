namespace EpiGen.Plots;

/// <summary>Draws runs.</summary>
public static class TrajectoryPlots
{
    private const int Intervals = 1000;

    /// <summary>
    /// The time series of some states or definitions, by their declared or C# names. Without names, of all states.
    /// </summary>
    public static Plot Plot(this Trajectory run, params string[] outputs)
    {
        OdeModel model = run.Model;
        var plot = new Plot(model.Name) { YLabel = outputs is [var only] ? only : "value" };
        foreach (string name in outputs.Length > 0 ? outputs : model.StateNames)
        {
            int output = model.FindOutput(name);
            if (output < 0)
                throw new ArgumentException($"{model.Name} has no state or definition '{name}'.", nameof(outputs));
            plot.Add(Layer.Of(model.OutputName(output), run, output, Intervals));
        }

        return plot;
    }

    /// <summary>Adds the curve of a function of a run's state, such as <c>s => s.E + s.I</c>.</summary>
    /// <returns>The plot.</returns>
    public static Plot Line<TState, TDefinitions>(
        this Plot plot,
        string name,
        Trajectory<TState, TDefinitions> run,
        Func<TState, double> output
    )
        where TState : unmanaged
        where TDefinitions : unmanaged
    {
        double[] times = Layer.EvenTimes(run.Until, Intervals);
        return plot.Line(name, times, times.Select(t => output(run.At(t))));
    }
}
