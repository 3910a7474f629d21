using System.Globalization;
using EpiGen.Algebra;
using EpiGen.CompilerServices;
using EpiGen.Kernels;
using EpiGen.Systems;
using Interval = EpiGen.CompilerServices.Interval;

namespace EpiGen.Report.Simulating;

/// <summary>
/// Lets the runtime's solvers run a system without generated code, on the operations that the generator would print. It
/// serves one thread.
/// </summary>
internal sealed class InterpretedModel : OdeModel
{
    private const int PeriodsToShow = 3;
    private const double LinearityTolerance = 1e-9;

    private readonly LoweredSystem _lowered;
    private readonly InterpretedKernel _constants;
    private readonly InterpretedKernel _initial;
    private readonly InterpretedKernel _rates;
    private readonly InterpretedKernel _outputs;
    private readonly InterpretedKernel _gaps;
    private readonly InterpretedKernel[] _triggers;
    private readonly InterpretedKernel[] _assignedValues;

    // Null for a switch that reads a state.
    private readonly TimeBounds?[] _gapBounds;

    private InterpretedModel(LoweredSystem lowered)
        : base(Describe(lowered))
    {
        _lowered = lowered;
        _constants = new InterpretedKernel(lowered.Constants);
        _initial = new InterpretedKernel(lowered.Initial);
        _rates = InRun(lowered.Rates);
        _outputs = InRun(lowered.Outputs);
        _gaps = InRun([.. lowered.Switches.Select(each => each.Gap)]);
        _triggers = [.. lowered.Events.Select(each => InRun(each.Trigger))];
        _assignedValues = [.. lowered.Events.Select(each => InRun(each.Values))];
        _gapBounds = [.. lowered.Switches.Select(BoundsOf)];

        InterpretedKernel InRun(IReadOnlyList<Op> results) => new(results, lowered.Hoisted);

        TimeBounds? BoundsOf(Switch each) => each.Gap.ReadsState ? null : new TimeBounds(each.Gap, lowered.Hoisted);
    }

    /// <summary>A measure of the work in one evaluation of the rates.</summary>
    public int Cost => Inlined.Size;

    /// <summary>What bounds the steps of a run that must miss nothing; null for any other run.</summary>
    public TimeScales? TimeScales { get; set; }

    internal override bool LimitsSteps => TimeScales is { IsEmpty: false };

    private InlinedRates Inlined => field ??= new InlinedRates(_lowered.Source);

    /// <param name="outputs">
    /// Expressions that take the place of the system's definitions. <see cref="NameOfOutput"/> names them.
    /// </param>
    public static InterpretedModel Of(DynamicalSystem system, IReadOnlyList<Expr> outputs) =>
        new(new LoweredSystem(system, outputs));

    public static string NameOfOutput(int index) => string.Create(CultureInfo.InvariantCulture, $"output {index + 1}");

    /// <summary>
    /// The times at which a condition that is linear in time switches, and those by which each timed event has shown
    /// its effect.
    /// </summary>
    public List<double> ScheduledTimes(double[] p)
    {
        double[] c = new double[Info.ConstantCount];
        Prepare(p, c);
        List<double> times = RootsOfLinearGaps(p, c);
        for (int k = 0; k < _triggers.Length; k++)
        {
            if (!Info.Events[k].IsTimed)
                continue;
            (double first, double period) = Schedule(k, p, c);
            times.Add(double.IsFinite(period) ? first + PeriodsToShow * period : first);
        }

        return times;
    }

    internal override double LimitStep(double t, double step, ReadOnlySpan<double> y, ReadOnlySpan<double> p) =>
        TimeScales!.Limit(t, step, [.. y], [.. p]);

    internal override void Prepare(ReadOnlySpan<double> p, Span<double> c) =>
        _constants.Evaluate(0, [], p, [], c[ConditionCount..]);

    internal override void Initial(ReadOnlySpan<double> p, Span<double> y) => _initial.Evaluate(0, [], p, [], y);

    internal override void Rhs(
        double t,
        ReadOnlySpan<double> y,
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> c,
        Span<double> dydt
    ) => _rates.Evaluate(t, y, p, c, dydt);

    internal override void Definitions(
        double t,
        ReadOnlySpan<double> y,
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> c,
        Span<double> values
    ) => _outputs.Evaluate(t, y, p, c, values);

    internal override void Conditions(
        double t,
        ReadOnlySpan<double> y,
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> c,
        Span<double> gaps
    ) => _gaps.Evaluate(t, y, p, c, gaps);

    internal override Interval ConditionBounds(
        int condition,
        Interval t,
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> c
    ) => _gapBounds[condition]!.Over(t, p, c);

    internal override (double First, double Period) Schedule(int index, ReadOnlySpan<double> p, ReadOnlySpan<double> c)
    {
        double[] times = _triggers[index].Evaluate(0, [], p, c);
        return (times[0], times[1]);
    }

    internal override bool IsTriggered(int index, ReadOnlySpan<double> p, ReadOnlySpan<double> c) =>
        _triggers[index].Evaluate(0, [], p, c)[0] != 0;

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
        double[] values = _assignedValues[index].Evaluate(t, y, p, c);
        for (int i = 0; i < values.Length; i++)
        {
            Variable target = _lowered.Events[index].Source.Assignments[i].Target;
            Span<double> destination = target switch
            {
                State => newY,
                Parameter => newP,
                _ => throw Unhandled.Case(target),
            };
            destination[target.Index] = values[i];
        }
    }

    internal override string? NonFiniteTerm(
        double t,
        ReadOnlySpan<double> y,
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> c
    ) => Inlined.NonFiniteTerm(t, y, p);

    private static ModelInfo Describe(LoweredSystem lowered)
    {
        DynamicalSystem system = lowered.Source;
        return new ModelInfo
        {
            Name = system.Name,
            States = [.. system.States.Select(state => state.Text)],
            Parameters = [.. system.Parameters.Select(parameter => parameter.Text)],
            Definitions = [.. Enumerable.Range(0, lowered.Outputs.Count).Select(NameOfOutput)],
            Defaults = [.. system.Parameters.Select(parameter => parameter.Approximation)],
            ConstantCount = lowered.ConstantCount,
            DependsOnTime = lowered.Rates.Concat(lowered.Outputs).Any(op => op.ReadsTime),
            Conditions = [.. lowered.Switches.Select(each => Describe(system, each))],
            Events = [.. lowered.Events.Select(each => new EventInfo(each.Head, each.IsTimed))],
        };
    }

    private static ConditionInfo Describe(DynamicalSystem system, Switch watched)
    {
        string text = InlinedRates.Name(system, watched.Written) ?? "a condition";
        Gap onWhere = watched.OnWhere switch
        {
            GapSign.Positive => Gap.Positive,
            GapSign.NonNegative => Gap.NonNegative,
            GapSign.Zero => Gap.Zero,
        };
        return new ConditionInfo(text, onWhere, watched.Gap.ReadsState);
    }

    /// <summary>A gap counts as linear in time where its second difference over t = 0, 1 and 2 vanishes.</summary>
    private List<double> RootsOfLinearGaps(double[] p, double[] c)
    {
        double[] anyState = new double[StateCount];
        double[] at0 = _gaps.Evaluate(0, anyState, p, c);
        double[] at1 = _gaps.Evaluate(1, anyState, p, c);
        double[] at2 = _gaps.Evaluate(2, anyState, p, c);
        List<double> roots = [];
        for (int k = 0; k < ConditionCount; k++)
        {
            double slope = at1[k] - at0[k];
            double curvature = at0[k] - 2 * at1[k] + at2[k];
            if (!Info.Conditions[k].DependsOnState && Math.Abs(curvature) < LinearityTolerance * Math.Abs(slope))
                roots.Add(-at0[k] / slope);
        }

        return roots;
    }
}
