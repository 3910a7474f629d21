using EpiGen.CompilerServices;
using EpiGen.Solvers;

namespace EpiGen.Benchmarks.Harness;

/// <summary>A solver at the loosest tolerance that is accurate enough, and its time for one run.</summary>
internal readonly record struct Entrant(string Name, double Tolerance, double Microseconds);

/// <summary>One model's runs, by the rules of <c>Native/peers.cpp</c>, which also gives the reference results.</summary>
internal sealed class Workload<TParameters, TState, TDefinitions>
    where TParameters : unmanaged
    where TState : unmanaged
    where TDefinitions : unmanaged
{
    private const double Until = 365,
        Accuracy = 1e-7,
        Budget = 0.6;

    private readonly OdeModel<TParameters, TState, TDefinitions> _model;
    private readonly double[][] _references;
    private readonly TParameters[] _members;
    private readonly SolverOptions _options;

    /// <summary>Runs the peers. <paramref name="member"/> scales the transmission rate by a factor from 0.5 to 1.5.</summary>
    public Workload(
        string peers,
        string name,
        OdeModel<TParameters, TState, TDefinitions> model,
        Func<double, TParameters> member
    )
    {
        _model = model;
        var lines = new Command(peers, name)
            .Run()
            .Output.Split('\n')
            .Select(line => line.Split(' '))
            .ToLookup(words => words[0], words => words[1..]);
        _references = [.. lines["reference"].Select(words => Array.ConvertAll(words, double.Parse))];
        Peers =
        [
            .. lines["peer"]
                .Select(words => new Entrant(words[0], double.Parse(words[1], null), double.Parse(words[2], null))),
        ];
        _members = [.. _references.Select((_, i) => member(0.5 + i / (_references.Length - 1.0)))];

        _options = Loosest((p, options) => ValuesOf(model.StateAt(Until, p, options)));
    }

    public Entrant[] Peers { get; }

    public Entrant Single()
    {
        double seconds = Timing.BestSeconds(
            () => Array.ForEach(_members, p => _model.StateAt(Until, p, _options)),
            Budget
        );
        return new Entrant("`StateAt`", _options.RelativeTolerance, 1e6 * seconds / _members.Length);
    }

    public Entrant Ensemble(int threads)
    {
        TParameters[] parameters = [.. Enumerable.Repeat(_members, 256).SelectMany(block => block)];
        var (states, threaded) = (new TState[parameters.Length], _options with { MaxThreads = threads });
        double seconds = Timing.BestSeconds(() => _model.StatesAt(Until, parameters, states, threaded), Budget);
        return IsAccurate(states.Select(ValuesOf))
            ? new Entrant(
                $"`StatesAt`, {threads} core{(threads > 1 ? "s" : "")}",
                _options.RelativeTolerance,
                1e6 * seconds / parameters.Length
            )
            : throw new InvalidOperationException(
                $"The ensemble of {_model.Name} is less accurate than its single runs."
            );
    }

    /// <summary>The evaluations of the right-hand side in an average run.</summary>
    public (double Dop853, double Tsit5) Evaluations()
    {
        SolverOptions options = Loosest((p, candidate) => Tsit5.Solve(_model, ValuesOf(p), Until, candidate).State);
        return (
            _members.Average(p =>
                Solver.StateAt(_model, ValuesOf(p), Until, new double[_model.StateCount], _options).Evaluations
            ),
            _members.Average(p => Tsit5.Solve(_model, ValuesOf(p), Until, options).Evaluations)
        );
    }

    private static double[] ValuesOf<T>(T record)
        where T : unmanaged => [.. GeneratedModel.Read(in record)];

    private SolverOptions Loosest(Func<TParameters, SolverOptions, double[]> solve)
    {
        double smallest = Math.Min(1, _references.Min(state => state.Min()));
        return Enumerable
            .Range(12, 45)
            .Select(rung => Math.Pow(10, -rung / 4.0))
            .Select(tolerance => new SolverOptions
            {
                RelativeTolerance = tolerance,
                AbsoluteTolerance = tolerance * smallest,
            })
            .First(candidate => IsAccurate(_members.Select(p => solve(p, candidate))));
    }

    private bool IsAccurate(IEnumerable<double[]> states) =>
        states
            .Index()
            .All(run =>
                run.Item.Zip(_references[run.Index % _references.Length])
                    .All(y => Math.Abs(y.First / y.Second - 1) <= Accuracy)
            );
}
