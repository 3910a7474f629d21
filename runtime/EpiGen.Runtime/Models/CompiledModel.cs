using EpiGen.CompilerServices;

namespace EpiGen.Models;

/// <summary>Generated static kernels, seen as a model object.</summary>
internal sealed partial class CompiledModel<TEquations, TParameters, TState, TDefinitions>()
    : OdeModel<TParameters, TState, TDefinitions>(TEquations.Describe())
    where TEquations : struct, IEquations
    where TParameters : unmanaged
    where TState : unmanaged
    where TDefinitions : unmanaged
{
    internal override bool HasTangents => true;

    internal override void Prepare(ReadOnlySpan<double> p, Span<double> c) => TEquations.Prepare(p, c);

    internal override void Initial(ReadOnlySpan<double> p, Span<double> y) => TEquations.Initial(p, y);

    internal override void Rhs(
        double t,
        ReadOnlySpan<double> y,
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> c,
        Span<double> dydt
    ) => TEquations.Rhs(t, y, p, c, dydt);

    internal override void Jacobian(
        double t,
        ReadOnlySpan<double> y,
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> c,
        Span<double> entries
    ) => TEquations.Jacobian(t, y, p, c, entries);

    internal override void Definitions(
        double t,
        ReadOnlySpan<double> y,
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> c,
        Span<double> values
    ) => TEquations.Definitions(t, y, p, c, values);

    internal override double R0(ReadOnlySpan<double> p) => TEquations.R0(p);

    internal override string? NonFiniteTerm(
        double t,
        ReadOnlySpan<double> y,
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> c
    ) => TEquations.NonFiniteTerm(t, y, p, c);

    internal override void Conditions(
        double t,
        ReadOnlySpan<double> y,
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> c,
        Span<double> gaps
    ) => TEquations.Conditions(t, y, p, c, gaps);

    internal override Interval ConditionBounds(
        int condition,
        Interval t,
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> c
    ) => TEquations.ConditionBounds(condition, t, p, c);

    internal override (double First, double Period) Schedule(
        int index,
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> c
    ) => TEquations.Schedule(index, p, c);

    internal override bool IsTriggered(int index, ReadOnlySpan<double> p, ReadOnlySpan<double> c) =>
        TEquations.IsTriggered(index, p, c);

    internal override void Fire(
        int index,
        double t,
        ReadOnlySpan<double> y,
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> c,
        Span<double> newY,
        Span<double> newP
    ) => TEquations.Fire(index, t, y, p, c, newY, newP);

    internal override void InitialTangent(ReadOnlySpan<double> p, ReadOnlySpan<double> dp, Span<double> dy) =>
        TEquations.InitialTangent(p, dp, dy);

    internal override void RhsTangent(
        double t,
        ReadOnlySpan<double> y,
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> c,
        in Direction d,
        Span<double> result
    ) => TEquations.RhsTangent(t, y, p, c, d, result);

    internal override void DefinitionsTangent(
        double t,
        ReadOnlySpan<double> y,
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> c,
        in Direction d,
        Span<double> result
    ) => TEquations.DefinitionsTangent(t, y, p, c, d, result);

    internal override void ConditionsTangent(
        double t,
        ReadOnlySpan<double> y,
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> c,
        in Direction d,
        Span<double> result
    ) => TEquations.ConditionsTangent(t, y, p, c, d, result);

    internal override (double First, double Period) ScheduleTangent(
        int index,
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> c,
        ReadOnlySpan<double> dp
    ) => TEquations.ScheduleTangent(index, p, c, dp);

    internal override void FireTangent(
        int index,
        double t,
        ReadOnlySpan<double> y,
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> c,
        in Direction d,
        Span<double> newDy,
        Span<double> newDp
    ) => TEquations.FireTangent(index, t, y, p, c, d, newDy, newDp);
}
