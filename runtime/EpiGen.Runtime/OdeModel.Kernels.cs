using EpiGen.CompilerServices;

namespace EpiGen;

// The kernels of IEquations as instance members, so that a model made at run time can use the same solvers.
// Such a model needs only Initial and Rhs, and the members for whatever conditions and events it lists.
public abstract partial class OdeModel
{
    /// <summary>
    /// Whether the tangent kernels exist. Without them, or a Jacobian, the stiff method takes differences.
    /// </summary>
    internal virtual bool HasTangents => false;

    /// <summary>
    /// How many of the leading states are populations. The rest, such as sensitivities and integrals, may be negative.
    /// </summary>
    internal virtual int PopulationCount => StateCount;

    /// <summary>Whether each step is first put to <see cref="LimitStep"/>.</summary>
    internal virtual bool LimitsSteps => false;

    /// <summary>Shortens a step from t that could pass over something which the model does in time.</summary>
    internal virtual double LimitStep(double t, double step, ReadOnlySpan<double> y, ReadOnlySpan<double> p) => step;

    internal virtual void Prepare(ReadOnlySpan<double> p, Span<double> c) { }

    internal abstract void Initial(ReadOnlySpan<double> p, Span<double> y);

    internal abstract void Rhs(
        double t,
        ReadOnlySpan<double> y,
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> c,
        Span<double> dydt
    );

    internal virtual void Jacobian(
        double t,
        ReadOnlySpan<double> y,
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> c,
        Span<double> entries
    ) => throw new NotSupportedException();

    internal virtual void Definitions(
        double t,
        ReadOnlySpan<double> y,
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> c,
        Span<double> values
    ) { }

    internal virtual double R0(ReadOnlySpan<double> p) => double.NaN;

    internal virtual string? NonFiniteTerm(
        double t,
        ReadOnlySpan<double> y,
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> c
    ) => null;

    internal virtual void Conditions(
        double t,
        ReadOnlySpan<double> y,
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> c,
        Span<double> gaps
    ) { }

    internal virtual Interval ConditionBounds(
        int condition,
        Interval t,
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> c
    ) => throw new NotSupportedException();

    internal virtual (double First, double Period) Schedule(
        int index,
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> c
    ) => throw new NotSupportedException();

    internal virtual bool IsTriggered(int index, ReadOnlySpan<double> p, ReadOnlySpan<double> c) =>
        throw new NotSupportedException();

    internal virtual void Fire(
        int index,
        double t,
        ReadOnlySpan<double> y,
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> c,
        Span<double> newY,
        Span<double> newP
    ) => throw new NotSupportedException();

    /// <summary>
    /// Called at a stop before any switch changes or event fires, with the condition that crossed or the timed event
    /// that is due, and −1 for the other. A sensitivity system adds here the drift that comes from the stop's time
    /// moving with the parameters.
    /// </summary>
    internal virtual void EnterStop(
        int condition,
        int timedEvent,
        double t,
        Span<double> y,
        Span<double> p,
        ReadOnlySpan<double> c
    ) { }

    /// <summary>Called after <see cref="EnterStop"/> once the switches and events have settled.</summary>
    internal virtual void LeaveStop(double t, Span<double> y, Span<double> p, ReadOnlySpan<double> c) { }

    internal virtual void InitialTangent(ReadOnlySpan<double> p, ReadOnlySpan<double> dp, Span<double> dy) =>
        throw new NotSupportedException();

    internal virtual void RhsTangent(
        double t,
        ReadOnlySpan<double> y,
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> c,
        in Direction d,
        Span<double> result
    ) => throw new NotSupportedException();

    internal virtual void DefinitionsTangent(
        double t,
        ReadOnlySpan<double> y,
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> c,
        in Direction d,
        Span<double> result
    ) => throw new NotSupportedException();

    internal virtual void ConditionsTangent(
        double t,
        ReadOnlySpan<double> y,
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> c,
        in Direction d,
        Span<double> result
    ) => throw new NotSupportedException();

    internal virtual (double First, double Period) ScheduleTangent(
        int index,
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> c,
        ReadOnlySpan<double> dp
    ) => throw new NotSupportedException();

    internal virtual void FireTangent(
        int index,
        double t,
        ReadOnlySpan<double> y,
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> c,
        in Direction d,
        Span<double> newDy,
        Span<double> newDp
    ) => throw new NotSupportedException();
}
