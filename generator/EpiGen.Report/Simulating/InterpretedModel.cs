using System.Globalization;
using EpiGen.Algebra;
using EpiGen.CompilerServices;
using EpiGen.Systems;
using Interval = EpiGen.CompilerServices.Interval;

namespace EpiGen.Report.Simulating;

/// <summary>A bound model that the runtime's solvers can run without generated code. It serves one thread.</summary>
internal sealed class InterpretedModel : OdeModel
{
    private readonly DynamicalSystem _model;
    private readonly double[] _inputs;
    private readonly Tape _initial,
        _rates,
        _outputs,
        _gaps;
    private readonly (Tape Trigger, Tape Values)[] _events;
    private readonly Dictionary<int, TimeBounds> _bounds;
    private readonly Lazy<(List<Expr> Terms, Tape Tape)> _riskyTerms;

    private InterpretedModel(
        DynamicalSystem model,
        ModelInfo info,
        Switchboard board,
        Expr[] rates,
        Expr[] outputs,
        (Expr[] Trigger, Expr[] Values)[] events
    )
        : base(info)
    {
        Symbol[] inputs =
        [
            model.Time,
            .. model.States.Concat<Variable>(model.Parameters).Select(variable => variable.Symbol),
            .. board.Conditions.Select(condition => condition.Switch),
        ];
        Dictionary<Symbol, int> places = inputs.Index().ToDictionary(input => input.Item, input => input.Index);
        _model = model;
        _inputs = new double[inputs.Length];
        _initial = new Tape([.. model.States.Select(state => state.Initial)], inputs);
        _rates = new Tape(rates, inputs);
        _outputs = new Tape(outputs, inputs);
        _gaps = new Tape([.. board.Conditions.Select(condition => condition.Gap)], inputs);
        _events = [.. events.Select(parts => (new Tape(parts.Trigger, inputs), new Tape(parts.Values, inputs)))];
        _bounds = board
            .Conditions.Index()
            .Where(condition => !condition.Item.Info.DependsOnState)
            .ToDictionary(
                condition => condition.Index,
                condition => new TimeBounds(condition.Item.Gap, model.Time, places)
            );
        _riskyTerms = new(() =>
        {
            List<Expr> terms =
            [
                .. rates
                    .Nodes()
                    .Where(node => node is Product or Call or Power { Exponent: not Number { Value.Sign: < 0 } }),
            ];
            return (terms, new Tape(terms, inputs));
        });
        Cost = rates.Nodes().Sum(node => 1 + node.Operands.Length);
    }

    /// <summary>The operations in one evaluation of the rates.</summary>
    public int Cost { get; }

    /// <param name="outputs">Expressions that take the place of the model's definitions. <see cref="NameOfOutput"/> names them.</param>
    public static InterpretedModel Of(DynamicalSystem model, IReadOnlyList<Expr> outputs)
    {
        var board = new Switchboard(model);
        Expr[] Switched(IEnumerable<Expr> expressions) => [.. expressions.Select(board.Apply)];
        Expr[] rates = Switched(model.States.Select(state => state.Rate)),
            values = Switched(outputs);
        (Expr[], Expr[])[] events =
        [
            .. model.Events.Select(e =>
                (Switched(PartsOf(e.Trigger)), Switched(e.Assignments.Select(assignment => assignment.Value)))
            ),
        ];
        var info = new ModelInfo
        {
            Name = model.Name,
            States = [.. model.States.Select(state => state.Text)],
            Parameters = [.. model.Parameters.Select(parameter => parameter.Text)],
            Definitions = [.. outputs.Select((_, i) => NameOfOutput(i))],
            Defaults = [.. model.Parameters.Select(parameter => parameter.Approximation)],
            ConstantCount = board.Conditions.Count,
            DependsOnTime = rates.Concat(values).Any(board.ReadsTime),
            Conditions = [.. board.Conditions.Select(condition => condition.Info)],
            Events = [.. model.Events.Select(e => new EventInfo(e.Text.Split(':')[0], e.Trigger is not WhenTrigger))],
        };
        return new InterpretedModel(model, info, board, rates, values, events);
    }

    /// <summary>The times by which each timed event has shown its effect, and those at which a condition that is linear in time switches.</summary>
    public IEnumerable<double> ScheduledTimes(double[] p)
    {
        const int Periods = 3;
        double[] c = new double[ConditionCount];
        double[][] gaps = [.. Enumerable.Range(0, 3).Select(t => _gaps.Evaluate(Load(t, [], p, c)))];
        return _bounds
            .Keys.Where(k =>
                Math.Abs(gaps[0][k] - 2 * gaps[1][k] + gaps[2][k]) < 1e-9 * Math.Abs(gaps[1][k] - gaps[0][k])
            )
            .Select(k => gaps[0][k] / (gaps[0][k] - gaps[1][k]))
            .Concat(
                Enumerable
                    .Range(0, _events.Length)
                    .Where(k => Info.Events[k].IsTimed)
                    .Select(k => Schedule(k, p, c))
                    .Select(times => times.First + (double.IsFinite(times.Period) ? Periods * times.Period : 0))
            );
    }

    public static string NameOfOutput(int index) => string.Create(CultureInfo.InvariantCulture, $"output {index + 1}");

    internal override void Initial(ReadOnlySpan<double> p, Span<double> y) => _initial.Evaluate(Load(0, [], p, []), y);

    internal override void Rhs(
        double t,
        ReadOnlySpan<double> y,
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> c,
        Span<double> dydt
    ) => _rates.Evaluate(Load(t, y, p, c), dydt);

    internal override void Definitions(
        double t,
        ReadOnlySpan<double> y,
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> c,
        Span<double> values
    ) => _outputs.Evaluate(Load(t, y, p, c), values);

    internal override void Conditions(
        double t,
        ReadOnlySpan<double> y,
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> c,
        Span<double> gaps
    ) => _gaps.Evaluate(Load(t, y, p, c), gaps);

    internal override Interval ConditionBounds(
        int condition,
        Interval t,
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> c
    ) => _bounds[condition].Over(t, Load(0, [], p, c));

    internal override (double First, double Period) Schedule(int index, ReadOnlySpan<double> p, ReadOnlySpan<double> c)
    {
        double[] times = _events[index].Trigger.Evaluate(Load(0, [], p, c));
        return (times[0], times.Length > 1 ? times[1] : double.PositiveInfinity);
    }

    internal override bool IsTriggered(int index, ReadOnlySpan<double> p, ReadOnlySpan<double> c) =>
        _events[index].Trigger.Evaluate(Load(0, [], p, c))[0] > 0;

    internal override void Fire(
        int index,
        double t,
        ReadOnlySpan<double> y,
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> c,
        Span<double> newY,
        Span<double> newP
    )
    {
        foreach (
            (Assignment assignment, double value) in _model
                .Events[index]
                .Assignments.Zip(_events[index].Values.Evaluate(Load(t, y, p, c)))
        )
            (assignment.Target is State ? newY : newP)[assignment.Target.Index] = value;
    }

    internal override string? NonFiniteTerm(
        double t,
        ReadOnlySpan<double> y,
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> c
    )
    {
        (List<Expr> terms, Tape tape) = _riskyTerms.Value;
        int first = Array.FindIndex(tape.Evaluate(Load(t, y, p, c)), value => !double.IsFinite(value));
        return first >= 0 && terms[first].Length < 40 ? terms[first].ToString() : null;
    }

    private static Expr[] PartsOf(EventTrigger trigger) =>
        trigger switch
        {
            AtTrigger at => [at.Time],
            EveryTrigger every => [every.First, every.Period],
            _ => [((WhenTrigger)trigger).Condition],
        };

    private double[] Load(double t, ReadOnlySpan<double> y, ReadOnlySpan<double> p, ReadOnlySpan<double> c)
    {
        _inputs[0] = t;
        y[..Math.Min(y.Length, StateCount)].CopyTo(_inputs.AsSpan(1));
        p[..ParameterCount].CopyTo(_inputs.AsSpan(1 + StateCount));
        c[..Math.Min(c.Length, ConditionCount)].CopyTo(_inputs.AsSpan(1 + StateCount + ParameterCount));
        return _inputs;
    }
}
