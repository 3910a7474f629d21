using EpiGen.CompilerServices;
using EpiGen.Solvers;

namespace EpiGen.Benchmarks.Harness;

/// <summary>A solver at the loosest tolerance that is accurate enough, and its time for one run.</summary>
internal readonly record struct Entrant(string Name, double Tolerance, double Microseconds);

/// <summary>
/// One model's runs, by the rules of <c>Native/peers.cpp</c>, which also gives the reference results.
/// </summary>
internal sealed class Workload<TParameters, TState, TDefinitions>
    where TParameters : unmanaged
    where TState : unmanaged
    where TDefinitions : unmanaged
{
    private const double Until = 365;
    private const double Accuracy = 1e-7;
    private const double Budget = 0.6;
    private const int CopiesInEnsemble = 256;

    // Tolerances are tried from 10⁻³ to 10⁻¹⁴, four to a decade.
    private const int RungsPerDecade = 4;
    private const int LoosestRung = 3 * RungsPerDecade;
    private const int TightestRung = 14 * RungsPerDecade;

    private readonly OdeModel<TParameters, TState, TDefinitions> _model;
    private readonly double[][] _references;
    private readonly TParameters[] _members;
    private readonly SolverOptions _options;

    /// <summary>
    /// Runs the peers. <paramref name="member"/> scales the transmission rate by a factor from 0.5 to 1.5.
    /// </summary>
    public Workload(
        string peers,
        string name,
        OdeModel<TParameters, TState, TDefinitions> model,
        Func<double, TParameters> member
    )
    {
        _model = model;
        string[] output = new Command(peers, name).Run().Output.Split('\n');
        var byFirstWord = output.Select(line => line.Split(' ')).ToLookup(words => words[0], words => words[1..]);
        _references = [.. byFirstWord["reference"].Select(words => Array.ConvertAll(words, double.Parse))];
        Peers = [.. byFirstWord["peer"].Select(ReadPeer)];
        _members = [.. _references.Select((_, i) => member(0.5 + i / (_references.Length - 1.0)))];

        _options = Loosest((p, options) => ValuesOf(model.StateAt(Until, p, options)));
    }

    public Entrant[] Peers { get; }

    public Entrant Single()
    {
        double seconds = Timing.BestSeconds(SolveEach, Budget);
        return new Entrant("`StateAt`", _options.RelativeTolerance, 1e6 * seconds / _members.Length);

        void SolveEach()
        {
            foreach (TParameters p in _members)
                _model.StateAt(Until, p, _options);
        }
    }

    public Entrant Ensemble(int threads)
    {
        TParameters[] parameters = [.. Enumerable.Repeat(_members, CopiesInEnsemble).SelectMany(block => block)];
        var states = new TState[parameters.Length];
        SolverOptions threaded = _options with { MaxThreads = threads };
        double seconds = Timing.BestSeconds(() => _model.StatesAt(Until, parameters, states, threaded), Budget);
        if (!IsAccurate(states.Select(ValuesOf)))
            throw new InvalidOperationException(
                $"The ensemble of {_model.Name} is less accurate than its single runs."
            );

        string cores = threads > 1 ? "cores" : "core";
        return new Entrant(
            $"`StatesAt`, {threads} {cores}",
            _options.RelativeTolerance,
            1e6 * seconds / parameters.Length
        );
    }

    /// <summary>The evaluations of the right-hand side in an average run.</summary>
    public (double Dop853, double Tsit5) Evaluations()
    {
        SolverOptions forTsit5 = Loosest((p, candidate) => Tsit5.Solve(_model, ValuesOf(p), Until, candidate).State);
        double[] state = new double[_model.StateCount];
        double dop853 = _members.Average(p => Solver.StateAt(_model, ValuesOf(p), Until, state, _options).Evaluations);
        double tsit5 = _members.Average(p => Tsit5.Solve(_model, ValuesOf(p), Until, forTsit5).Evaluations);
        return (dop853, tsit5);
    }

    private static Entrant ReadPeer(string[] words) =>
        new(words[0], Tolerance: double.Parse(words[1], null), Microseconds: double.Parse(words[2], null));

    private static double[] ValuesOf<T>(T record)
        where T : unmanaged => [.. GeneratedModel.Read(in record)];

    private SolverOptions Loosest(Func<TParameters, SolverOptions, double[]> solve)
    {
        double smallest = Math.Min(1, _references.Min(state => state.Min()));
        for (int rung = LoosestRung; rung <= TightestRung; rung++)
        {
            double tolerance = Math.Pow(10, -rung / (double)RungsPerDecade);
            var options = new SolverOptions { RelativeTolerance = tolerance, AbsoluteTolerance = tolerance * smallest };
            if (IsAccurate(_members.Select(p => solve(p, options))))
                return options;
        }

        throw new InvalidOperationException($"No tolerance makes the runs of {_model.Name} accurate enough.");
    }

    private bool IsAccurate(IEnumerable<double[]> states)
    {
        foreach ((int run, double[] state) in states.Index())
        {
            double[] reference = _references[run % _references.Length];
            if (!state.Zip(reference, IsClose).All(isClose => isClose))
                return false;
        }

        return true;

        static bool IsClose(double value, double exact) => Math.Abs(value / exact - 1) <= Accuracy;
    }
}
