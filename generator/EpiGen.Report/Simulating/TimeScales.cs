using EpiGen.Algebra;
using EpiGen.Systems;

namespace EpiGen.Report.Simulating;

/// <summary>A part of a model changes faster than double precision can place in time.</summary>
internal sealed class TimeScaleException(string message) : Exception(message);

/// <summary>
/// Keeps each step shorter than whatever the model does in time. A solver controls its error from samples, so without
/// this any two runs may step over the same narrow pulse, and agree.
/// </summary>
internal sealed class TimeScales
{
    /// <summary>The shortest step, as a share of the time.</summary>
    private const double Resolution = 1e-12;

    /// <summary>At the start of a run, the time counts as this share of its length.</summary>
    private const double EarliestShare = 1e-9;

    private const int LongestQuoted = 60;

    private readonly DynamicalSystem _system;
    private readonly double _until;
    private readonly Dictionary<Expr, Expr> _clocks = [];
    private readonly HashSet<Expr> _moving;
    private readonly List<Expr> _watched;

    /// <param name="outputs">They are watched too, since a peak may lie in a pulse of their own.</param>
    public TimeScales(DynamicalSystem system, IReadOnlyList<Expr> outputs, double until)
    {
        _system = system;
        _until = until;
        List<Expr> rates = [.. system.States.Select(state => system.Inline(state.Rate))];
        foreach (State state in system.States)
        {
            Expr rate = rates[state.Index];
            if (!rate.IsZero && rate.Symbols().TrueForAll(symbol => system.VariableOf(symbol) is Parameter))
                _clocks[state.Symbol] = rate;
        }

        IEnumerable<Expr> conditions = system
            .Events.Select(each => each.Trigger)
            .OfType<WhenTrigger>()
            .Select(when => when.Condition);
        List<Expr> roots = [.. rates, .. outputs.Concat(conditions).Select(system.Inline)];
        _moving = [system.Time, .. _clocks.Keys];
        foreach (Expr node in roots.Nodes())
        {
            if (node.Operands.Any(_moving.Contains))
                _moving.Add(node);
        }

        _watched = OutermostFunctions(roots);
    }

    public bool IsEmpty => _watched.Count == 0;

    /// <summary>Halves a step until it resolves every function of time.</summary>
    /// <exception cref="TimeScaleException">No step does.</exception>
    public double Limit(double t, double step, double[] states, double[] parameters)
    {
        double shortest = Resolution * Math.Max(t, EarliestShare * _until);
        while (true)
        {
            var bounds = new StepBounds(_moving, step, ValueOf, RateOf);
            foreach (Expr function in _watched)
                bounds.Of(function);
            if (bounds.IsResolved)
                return step;
            if (step > shortest)
                step /= 2;
            else if (bounds.TooFast is { } culprit)
                throw Unresolved(culprit, t);
            else
                return step;
        }

        double ValueOf(Symbol symbol) =>
            _system.VariableOf(symbol) switch
            {
                State state => states[state.Index],
                Parameter parameter => parameters[parameter.Index],
                null => t,
                var other => throw Unhandled.Case(other),
            };

        double RateOf(Symbol clock) => clock == _system.Time ? 1 : _clocks[clock].Evaluate(ValueOf);
    }

    private static TimeScaleException Unresolved(Expr culprit, double t)
    {
        string name = culprit.Length <= LongestQuoted ? culprit.ToString() : "a function of time";
        return new(FormattableString.Invariant($"At t = {t:G6}, {name} changes faster than any step can follow."));
    }

    /// <summary>Sums and products hide nothing that their operands do not.</summary>
    private List<Expr> OutermostFunctions(List<Expr> roots)
    {
        bool IsArithmetic(Expr node) => node is Sum or Product && _moving.Contains(node);
        IEnumerable<Expr> operands = roots.Nodes(IsArithmetic).SelectMany(node => node.Operands);
        return [.. roots.Concat(operands).Where(node => node is Call or Power && _moving.Contains(node)).Distinct()];
    }
}
