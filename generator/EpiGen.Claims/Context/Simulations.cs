namespace EpiGen.Claims;

/// <summary>What a run gives for one expression, each widened by an estimate of its error.</summary>
internal sealed record OutputBounds(Interval Final, Interval Peak, Interval PeakTime);

/// <summary>
/// The runs that a file's claims ask for. Each is made twice, and the difference from the looser run is taken as the error of the
/// tighter one. That overstates it some hundred times, and is large where the model magnifies errors.
/// </summary>
internal sealed class Simulations(ClaimSpace space, ISimulator? simulator, CancellationToken cancellation)
{
    private const double Tight = 1e-11,
        Loose = 1e-8;
    private const int MostRuns = 200;

    private readonly Dictionary<(string Run, Expr Output), OutputBounds?> _known = [];
    private int _runs;

    /// <param name="others">Outputs that will be asked of the same run.</param>
    /// <returns>Null where the output is undefined.</returns>
    public OutputBounds? Run(SamplePoint start, double until, Expr output, IEnumerable<Expr> others)
    {
        if (simulator is null)
            throw new ClaimObstacle($"It needs a simulation, which the build's report step and 'epigen check' run.");
        double[] initial = [.. space.Model.States.Select(state => start.ValueOf(state.Symbol))];
        string key = string.Join(
            ",",
            start.Parameters.Concat(initial).Append(until).Select(BitConverter.DoubleToInt64Bits)
        );
        if (_known.TryGetValue((key, output), out OutputBounds? known))
            return known;
        if (++_runs > MostRuns)
            throw new ClaimObstacle($"The claims before it have used up the file's {MostRuns} simulations.");

        List<Expr> outputs = [.. others.Prepend(output).Distinct().Where(each => !_known.ContainsKey((key, each)))];
        ImmutableArray<SimulatedOutput> Solve(double tolerance) =>
            simulator.Run(space.Model.System, start.Parameters, initial, until, outputs, tolerance, cancellation)
                is var run
            && run.Failure is null
                ? run.Outputs
                : throw new ClaimObstacle($"The simulation failed. {run.Failure}");
        (ImmutableArray<SimulatedOutput> fine, ImmutableArray<SimulatedOutput> coarse) = (Solve(Tight), Solve(Loose));
        for (int i = 0; i < outputs.Count; i++)
            _known[(key, outputs[i])] = Bound(fine[i], coarse[i], start.Estimate(space.SizeOf(outputs[i])), until);
        return _known[(key, output)];
    }

    private static OutputBounds? Bound(SimulatedOutput fine, SimulatedOutput coarse, double size, double until)
    {
        double floor =
            Tight
            * new[] { size, fine.Initial, fine.Peak }
                .Where(value => double.IsFinite(value))
                .DefaultIfEmpty()
                .Max(Math.Abs);
        static Interval? Around(double value, double other, double least) =>
            Math.Abs(value - other) + 100 * Tight * Math.Abs(value) + least is var error && double.IsFinite(error)
                ? ((Interval)Rational.FromDouble(value)).Widen(Rational.FromDouble(error))
                : null;
        return
            (
                Around(fine.Final, coarse.Final, floor),
                Around(fine.Peak, coarse.Peak, floor),
                Around(fine.PeakTime, coarse.PeakTime, Loose * until)
            )
                is ({ } final, { } peak, { } time)
            ? new(final, peak, time)
            : null;
    }
}
