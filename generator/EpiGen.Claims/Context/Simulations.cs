namespace EpiGen.Claims;

/// <summary>What a run gives for one expression, each widened by an estimate of its error.</summary>
internal sealed record OutputBounds(Interval Final, Interval Peak, Interval PeakTime);

/// <summary>
/// The runs that a file's claims ask for. Each is made twice, and the difference from the looser run is taken as the
/// error of the tighter one. That overstates it some hundred times, and is large where the model magnifies errors.
/// </summary>
internal sealed class Simulations(ClaimSpace space, ISimulator? simulator, CancellationToken cancellation)
{
    private const double TightTolerance = 1e-11;
    private const double LooseTolerance = 1e-8;
    private const double LeastRelativeError = 100 * TightTolerance;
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
        double[] inputs = [.. start.Parameters, .. initial, until];
        string key = string.Join(",", inputs.Select(BitConverter.DoubleToInt64Bits));
        if (_known.TryGetValue((key, output), out OutputBounds? known))
            return known;

        _runs++;
        if (_runs > MostRuns)
            throw new ClaimObstacle($"The claims before it have used up the file's {MostRuns} simulations.");

        List<Expr> outputs = [.. others.Prepend(output).Distinct().Where(each => !_known.ContainsKey((key, each)))];
        ImmutableArray<SimulatedOutput> tight = Solve(TightTolerance);
        ImmutableArray<SimulatedOutput> loose = Solve(LooseTolerance);
        for (int i = 0; i < outputs.Count; i++)
        {
            double size = start.Estimate(space.SizeOf(outputs[i]));
            _known[(key, outputs[i])] = Bound(tight[i], loose[i], size, until);
        }

        return _known[(key, output)];

        ImmutableArray<SimulatedOutput> Solve(double tolerance)
        {
            var system = space.Model.System;
            Simulation run = simulator.Run(system, start.Parameters, initial, until, outputs, tolerance, cancellation);
            if (run.Failure is not null)
                throw new ClaimObstacle($"The simulation failed. {run.Failure}");
            return run.Outputs;
        }
    }

    private static OutputBounds? Bound(SimulatedOutput tight, SimulatedOutput loose, double size, double until)
    {
        // A value that has faded keeps an error in proportion to the largest that it has been.
        double[] scales = [size, tight.Initial, tight.Peak];
        double floor = TightTolerance * scales.Where(scale => double.IsFinite(scale)).DefaultIfEmpty().Max(Math.Abs);

        Interval? final = Around(tight.Final, loose.Final, floor);
        Interval? peak = Around(tight.Peak, loose.Peak, floor);
        Interval? peakTime = Around(tight.PeakTime, loose.PeakTime, LooseTolerance * until);
        if (final is null || peak is null || peakTime is null)
            return null;
        return new OutputBounds(final.Value, peak.Value, peakTime.Value);
    }

    private static Interval? Around(double tight, double loose, double floor)
    {
        double error = Math.Abs(tight - loose) + LeastRelativeError * Math.Abs(tight) + floor;
        return double.IsFinite(error) ? ErrorEstimates.Absolute(tight, error) : null;
    }
}
