using EpiGen.CompilerServices;
using EpiGen.Solvers;

namespace EpiGen.Fitting;

/// <summary>
/// A model with its forward sensitivity equations, as one larger model for the ordinary solvers. It has scratch space,
/// so each thread needs its own.
/// </summary>
/// <remarks>
/// States come in blocks: first the model's states and an integral for each incidence, then their derivatives along
/// each direction. Parameters are the model's, their derivatives along each direction (events may change both), and how
/// far the current stop's time moves along each. The definitions are the observed quantities, in the same blocks. The
/// jumps at stops follow Galán, Feehery and Barton (1999).
/// </remarks>
internal sealed class SensitivitySystem : OdeModel, IIntegratorPool
{
    private readonly OdeModel _model;
    private readonly Observation[] _observations;
    private readonly int[] _integrands;
    private readonly int _directions;
    private readonly int _block;
    private readonly bool _integratesDefinitions;
    private readonly double[] _definitions;
    private readonly double[] _rates;
    private readonly double[] _gaps;
    private readonly double[] _none;
    private Integrator? _integrator;

    public SensitivitySystem(OdeModel model, Observation[] observations, int directions)
        : base(Describe(model, observations, directions))
    {
        _model = model;
        _observations = observations;
        _directions = directions;
        _integrands =
        [
            .. observations.Where(observation => observation.IsIncidence).Select(observation => observation.Output),
        ];
        _integratesDefinitions = _integrands.Any(output => output >= model.StateCount);
        _block = model.StateCount + _integrands.Length;
        _definitions = new double[model.DefinitionCount];
        _rates = new double[_block];
        _gaps = new double[model.ConditionCount];
        _none = new double[Math.Max(model.StateCount, model.ParameterCount)];
    }

    internal override int PopulationCount => _model.PopulationCount;

    /// <summary>
    /// The model's states within a block: block 0 holds values, and block j their derivatives along direction j.
    /// </summary>
    public Span<double> States(Span<double> y, int block) => y.Slice(block * _block, _model.StateCount);

    public Span<double> Parameters(Span<double> p, int block) =>
        p.Slice(block * _model.ParameterCount, _model.ParameterCount);

    public Integrator Rent() => _integrator ??= new Integrator(this);

    public void Return(Integrator integrator) { }

    internal override void Prepare(ReadOnlySpan<double> p, Span<double> c) => _model.Prepare(P(p), c);

    internal override void Initial(ReadOnlySpan<double> p, Span<double> y)
    {
        y.Clear();
        _model.Initial(P(p), States(y, 0));
        for (int j = 1; j <= _directions; j++)
            _model.InitialTangent(P(p), P(p, j), States(y, j));
    }

    internal override void Rhs(
        double t,
        ReadOnlySpan<double> y,
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> c,
        Span<double> dydt
    )
    {
        Rates(t, y, p, c, dydt);
        for (int j = 1; j <= _directions; j++)
        {
            var direction = new Direction(0, Y(y, j), P(p, j));
            _model.RhsTangent(t, Y(y), P(p), c, direction, States(dydt, j));
            if (_integratesDefinitions)
                _model.DefinitionsTangent(t, Y(y), P(p), c, direction, _definitions);
            Integrands(direction.Y, dydt[(j * _block)..]);
        }
    }

    internal override void Definitions(
        double t,
        ReadOnlySpan<double> y,
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> c,
        Span<double> values
    )
    {
        int next = 0;
        for (int j = 0; j <= _directions; j++)
        {
            if (j == 0)
                _model.Definitions(t, Y(y), P(p), c, _definitions);
            else
                _model.DefinitionsTangent(t, Y(y), P(p), c, new Direction(0, Y(y, j), P(p, j)), _definitions);

            int integral = (j * _block) + _model.StateCount;
            foreach (Observation observation in _observations)
            {
                values[next] = observation.IsIncidence ? y[integral] : Output(observation.Output, Y(y, j));
                next++;
                if (observation.IsIncidence)
                    integral++;
            }
        }
    }

    internal override string? NonFiniteTerm(
        double t,
        ReadOnlySpan<double> y,
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> c
    ) => _model.NonFiniteTerm(t, Y(y), P(p), c);

    internal override void Conditions(
        double t,
        ReadOnlySpan<double> y,
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> c,
        Span<double> gaps
    ) => _model.Conditions(t, Y(y), P(p), c, gaps);

    internal override Interval ConditionBounds(
        int condition,
        Interval t,
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> c
    ) => _model.ConditionBounds(condition, t, P(p), c);

    internal override (double First, double Period) Schedule(
        int index,
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> c
    ) => _model.Schedule(index, P(p), c);

    internal override bool IsTriggered(int index, ReadOnlySpan<double> p, ReadOnlySpan<double> c) =>
        _model.IsTriggered(index, P(p), c);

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
        _model.Fire(index, t, Y(y), P(p), c, States(newY, 0), Parameters(newP, 0));
        for (int j = 1; j <= _directions; j++)
        {
            var direction = new Direction(p[Delay(j)], Y(y, j), P(p, j));
            _model.FireTangent(index, t, Y(y), P(p), c, direction, States(newY, j), Parameters(newP, j));
        }
    }

    /// <summary>
    /// A change along a direction delays the stop. Until the delayed stop the states follow the rates from before it,
    /// so that drift is added here. <see cref="LeaveStop"/> takes off the drift at the rates after it.
    /// </summary>
    internal override void EnterStop(
        int condition,
        int timedEvent,
        double t,
        Span<double> y,
        Span<double> p,
        ReadOnlySpan<double> c
    )
    {
        Rates(t, y, p, c, _rates);
        double speed = condition < 0 ? 0 : GapChange(condition, t, y, p, c, new Direction(1, Y(_rates), P(_none)));
        for (int j = 1; j <= _directions; j++)
        {
            double delay = 0;
            if (timedEvent >= 0)
                delay = ScheduleChange(timedEvent, t, p, c, j);
            else if (speed != 0)
                delay = -GapChange(condition, t, y, p, c, new Direction(0, Y(y, j), P(p, j))) / speed;

            p[Delay(j)] = delay;
            Drift(y, j, delay);
        }
    }

    internal override void LeaveStop(double t, Span<double> y, Span<double> p, ReadOnlySpan<double> c)
    {
        Rates(t, y, p, c, _rates);
        for (int j = 1; j <= _directions; j++)
        {
            Drift(y, j, -p[Delay(j)]);
            p[Delay(j)] = 0;
        }
    }

    private static ModelInfo Describe(OdeModel model, Observation[] observations, int directions)
    {
        string[] Blocks(IEnumerable<string> names)
        {
            List<string> all = [.. names];
            for (int j = 0; j < directions; j++)
                all.AddRange(names.Select(name => $"the derivative of {name}"));
            return [.. all];
        }

        string NameOf(Observation observation) => model.OutputName(observation.Output);
        var incidences = observations.Where(observation => observation.IsIncidence);
        var totals = incidences.Select(incidence => $"the total of {NameOf(incidence)}");
        return new ModelInfo
        {
            Name = model.Name,
            States = Blocks(model.StateNames.Concat(totals)),
            Parameters = [.. Blocks(model.ParameterNames), .. Enumerable.Repeat("the delay of a stop", directions)],
            Definitions = Blocks(observations.Select(NameOf)),
            ConstantCount = model.Info.ConstantCount,
            DependsOnTime = model.Info.DependsOnTime || observations.Any(observation => observation.IsIncidence),
            Conditions = model.Info.Conditions,
            Events = model.Info.Events,
        };
    }

    private ReadOnlySpan<double> Y(ReadOnlySpan<double> y, int block = 0) => y.Slice(block * _block, _model.StateCount);

    private ReadOnlySpan<double> P(ReadOnlySpan<double> p, int block = 0) =>
        p.Slice(block * _model.ParameterCount, _model.ParameterCount);

    private int Delay(int direction) => ParameterCount - _directions + direction - 1;

    private double Output(int output, ReadOnlySpan<double> states) =>
        output < states.Length ? states[output] : _definitions[output - states.Length];

    /// <summary>The right-hand side of the first block.</summary>
    private void Rates(
        double t,
        ReadOnlySpan<double> y,
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> c,
        Span<double> rates
    )
    {
        _model.Rhs(t, Y(y), P(p), c, States(rates, 0));
        if (_integratesDefinitions)
            _model.Definitions(t, Y(y), P(p), c, _definitions);
        Integrands(Y(y), rates);
    }

    private void Integrands(ReadOnlySpan<double> states, Span<double> block)
    {
        for (int i = 0; i < _integrands.Length; i++)
            block[states.Length + i] = Output(_integrands[i], states);
    }

    private double GapChange(
        int condition,
        double t,
        ReadOnlySpan<double> y,
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> c,
        in Direction direction
    )
    {
        _model.ConditionsTangent(t, Y(y), P(p), c, direction, _gaps);
        return _gaps[condition];
    }

    private double ScheduleChange(
        int timedEvent,
        double t,
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> c,
        int direction
    )
    {
        (double first, double period) = _model.Schedule(timedEvent, P(p), c);
        (double firstChange, double periodChange) = _model.ScheduleTangent(timedEvent, P(p), c, P(p, direction));
        return firstChange + (double.IsFinite(period) ? Math.Round((t - first) / period) * periodChange : 0);
    }

    private void Drift(Span<double> y, int direction, double delay)
    {
        if (delay == 0)
            return;
        for (int i = 0; i < _block; i++)
            y[(direction * _block) + i] += _rates[i] * delay;
    }
}
