using System.ComponentModel;
using System.Numerics;
using System.Runtime.Intrinsics;

namespace EpiGen.CompilerServices;

#pragma warning disable CS1573 // The arguments that all kernels share are described once, in the remarks.

/// <summary>
/// What a generated model gives the solvers. A model leaves out the members with a body when it has no use for them.
/// </summary>
/// <remarks>
/// <para>
/// In every kernel <c>t</c> is time, <c>y</c> the states and <c>p</c> the parameters, in declaration order. <c>c</c>
/// holds <see cref="ModelInfo.ConstantCount"/> values: first one switch for each of <see cref="ModelInfo.Conditions"/>,
/// which the solver sets to 1 or 0, then the work on parameters that <see cref="Prepare"/> takes out of the time loop.
/// </para>
/// <para>
/// Kernels never compare time or states. They read the switch, which stays fixed during a step, so each step sees
/// smooth equations. A kernel writes every element of its result, and the result never overlaps an argument.
/// </para>
/// </remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IEquations
{
    /// <summary>The number of states, as a literal, so that the JIT specialises the solvers on it.</summary>
    static abstract int StateCount { get; }

    /// <summary>
    /// Whether the right-hand side exists on <see cref="Registers{T}"/>, as it can for at most twelve states.
    /// </summary>
    static virtual bool HasRegisters => false;

    /// <summary>Names, sizes and structure. Called once.</summary>
    static abstract ModelInfo Describe();

    /// <summary>Writes the constants that follow the switches. Called at the start and after each event.</summary>
    static abstract void Prepare(ReadOnlySpan<double> p, Span<double> c);

    /// <summary>The state at t = 0.</summary>
    static abstract void Initial(ReadOnlySpan<double> p, Span<double> y);

    /// <summary>The right-hand side.</summary>
    static abstract void Rhs(
        double t,
        ReadOnlySpan<double> y,
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> c,
        Span<double> dydt
    );

    /// <summary>
    /// The same operations in the same order, one ensemble member a lane. Needed when <see cref="ModelInfo.HasLanes"/>.
    /// </summary>
    static virtual void Rhs(
        Vector512<double> t,
        ReadOnlySpan<Vector512<double>> y,
        ReadOnlySpan<Vector512<double>> p,
        ReadOnlySpan<Vector512<double>> c,
        Span<Vector512<double>> dydt
    ) => throw new NotSupportedException();

    /// <summary>The same again, for processors without 512-bit vectors.</summary>
    static virtual void Rhs(
        Vector<double> t,
        ReadOnlySpan<Vector<double>> y,
        ReadOnlySpan<Vector<double>> p,
        ReadOnlySpan<Vector<double>> c,
        Span<Vector<double>> dydt
    ) => throw new NotSupportedException();

    /// <summary>The same once more, to be inlined in a single run. Needed when <see cref="HasRegisters"/>.</summary>
    static virtual void Rhs(
        double t,
        in Registers<double> y,
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> c,
        ref Registers<double> dydt
    ) => throw new NotSupportedException();

    /// <summary>Takes the place of the kernel on spans of 512-bit vectors, when <see cref="HasRegisters"/>.</summary>
    static virtual void Rhs(
        Vector512<double> t,
        in Registers<Vector512<double>> y,
        ReadOnlySpan<Vector512<double>> p,
        ReadOnlySpan<Vector512<double>> c,
        ref Registers<Vector512<double>> dydt
    ) => throw new NotSupportedException();

    /// <summary>Takes the place of the kernel on spans of other vectors, when <see cref="HasRegisters"/>.</summary>
    static virtual void Rhs(
        Vector<double> t,
        in Registers<Vector<double>> y,
        ReadOnlySpan<Vector<double>> p,
        ReadOnlySpan<Vector<double>> c,
        ref Registers<Vector<double>> dydt
    ) => throw new NotSupportedException();

    /// <summary>
    /// The entries listed in <see cref="ModelInfo.JacobianColumns"/>. Without them the solver uses
    /// <see cref="RhsTangent"/>.
    /// </summary>
    static virtual void Jacobian(
        double t,
        ReadOnlySpan<double> y,
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> c,
        Span<double> entries
    ) => throw new NotSupportedException();

    /// <summary>The value of each definition.</summary>
    static virtual void Definitions(
        double t,
        ReadOnlySpan<double> y,
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> c,
        Span<double> values
    ) { }

    /// <summary>The basic reproduction number, or NaN where there is none.</summary>
    static virtual double R0(ReadOnlySpan<double> p) => double.NaN;

    /// <summary>
    /// The first quotient, power or call in the equations that is not finite here, as the modeller wrote it.
    /// </summary>
    static virtual string? NonFiniteTerm(
        double t,
        ReadOnlySpan<double> y,
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> c
    ) => null;

    /// <summary>For each of <see cref="ModelInfo.Conditions"/>, the gap between its two sides.</summary>
    static virtual void Conditions(
        double t,
        ReadOnlySpan<double> y,
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> c,
        Span<double> gaps
    ) { }

    /// <summary>
    /// Bounds on the gap of one condition that reads no state, over a span of time. With them no window is too short to
    /// find.
    /// </summary>
    static virtual Interval ConditionBounds(
        int condition,
        Interval t,
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> c
    ) => throw new NotSupportedException();

    /// <summary>When a timed event first fires, and its period, which is infinite for <c>at</c>.</summary>
    static virtual (double First, double Period) Schedule(int index, ReadOnlySpan<double> p, ReadOnlySpan<double> c) =>
        throw new NotSupportedException();

    /// <summary>Whether the condition of a <c>when</c> event holds, from the switches and constants alone.</summary>
    static virtual bool IsTriggered(int index, ReadOnlySpan<double> p, ReadOnlySpan<double> c) =>
        throw new NotSupportedException();

    /// <summary>
    /// Makes an event's assignments. <paramref name="newY"/> and <paramref name="newP"/> arrive as copies of y and p.
    /// </summary>
    static virtual void Fire(
        int index,
        double t,
        ReadOnlySpan<double> y,
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> c,
        Span<double> newY,
        Span<double> newP
    ) => throw new NotSupportedException();

    /// <summary>The derivative of <see cref="Initial"/> along <paramref name="dp"/>.</summary>
    static abstract void InitialTangent(ReadOnlySpan<double> p, ReadOnlySpan<double> dp, Span<double> dy);

    /// <summary>The derivative of the right-hand side along a direction, with the switches fixed.</summary>
    static abstract void RhsTangent(
        double t,
        ReadOnlySpan<double> y,
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> c,
        in Direction d,
        Span<double> result
    );

    /// <summary>The derivative of <see cref="Definitions"/> along a direction.</summary>
    static virtual void DefinitionsTangent(
        double t,
        ReadOnlySpan<double> y,
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> c,
        in Direction d,
        Span<double> result
    ) { }

    /// <summary>The derivative of <see cref="Conditions"/> along a direction.</summary>
    static virtual void ConditionsTangent(
        double t,
        ReadOnlySpan<double> y,
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> c,
        in Direction d,
        Span<double> result
    ) { }

    /// <summary>The derivative of <see cref="Schedule"/> along <paramref name="dp"/>.</summary>
    static virtual (double First, double Period) ScheduleTangent(
        int index,
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> c,
        ReadOnlySpan<double> dp
    ) => throw new NotSupportedException();

    /// <summary>
    /// The derivative of <see cref="Fire"/> along a direction. The results arrive as copies of the direction's parts.
    /// </summary>
    static virtual void FireTangent(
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
