using System.Globalization;
using EpiGen.Analysis;
using EpiGen.Systems;

namespace EpiGen.Claims;

/// <summary>
/// A value on each axis of a <see cref="ClaimSpace"/>. A coordinate means the decimal that it prints as, or the file's exact value where
/// it rounds to that. A pinned symbol ignores its coordinate and follows the others.
/// </summary>
internal sealed class SamplePoint(ClaimSpace space, double[] coordinates, ImmutableDictionary<Symbol, Expr> pins)
{
    private const int MostListed = 40;

    private Dictionary<Symbol, double>? _estimates;

    public ClaimSpace Space => space;

    /// <summary>By parameter index, in double precision.</summary>
    public double[] Parameters => field ??= [.. space.Model.Parameters.Select(parameter => ValueOf(parameter.Symbol))];

    public IntervalEvaluator Exact => field ??= new(ExactValueOf);

    /// <summary>By state index, an endemic equilibrium that was found numerically. It takes the place of the starred coordinates.</summary>
    public IReadOnlyList<Interval>? Equilibrium { get; private init; }

    public double this[int axis] => coordinates[axis];

    public double ValueOf(Symbol symbol)
    {
        if (Equilibrium is not null && space.StarOf(symbol) is { } state)
            return Equilibrium[state].ToDouble();
        if (!pins.TryGetValue(symbol, out Expr? pin) && space.AxisOf(symbol) is { } axis)
            return coordinates[axis];
        if ((_estimates ??= []).TryGetValue(symbol, out double known))
            return known;
        return _estimates[symbol] = pin is not null
            ? Estimate(pin)
            : space.StandInOf(symbol)?.Estimate?.Invoke(this) ?? Exact.Evaluate(symbol)?.ToDouble() ?? double.NaN;
    }

    public double Estimate(Expr expression) => space.Estimate(expression, ValueOf);

    /// <summary>The value as a share of the size of its terms, from −1 to 1; NaN where it is undefined.</summary>
    public double Relative(Expr expression) =>
        Estimate(expression) is var value && value == 0 ? 0 : value / Estimate(space.SizeOf(expression));

    public SamplePoint With(Symbol symbol, Rational value) =>
        new(space, coordinates, pins.SetItem(symbol, space.Pool.Number(value)));

    public SamplePoint With(IEnumerable<(int Axis, double Value)> changes)
    {
        space.Pool.Budget.Spend(8 + coordinates.Length / 16);
        double[] moved = [.. coordinates];
        foreach ((int axis, double value) in changes)
            moved[axis] = value;
        return new(space, moved, pins);
    }

    public SamplePoint With(int axis, double value) => With([(axis, value)]);

    public SamplePoint At(IReadOnlyList<Interval> equilibrium) =>
        new(space, coordinates, pins) { Equilibrium = equilibrium };

    public bool IsPinned(int axis) => pins.ContainsKey(space.Axes[axis]);

    /// <summary>"at β = 2 and γ = 0.1" or "at the file's values": the values that these expressions read, or without any, the parameters.</summary>
    public Prose Where(params IEnumerable<Expr> relevant)
    {
        List<Expr> read = [.. relevant];
        List<int> axes = read.Count == 0 ? [.. Enumerable.Range(0, space.Model.Parameters.Length)] : space.AxesOf(read);
        ILookup<bool, int> parameters = axes.Where(axis => space.IsParameter(space.Axes[axis]))
            .ToLookup(axis => ValueOf(space.Axes[axis]) == space.Anchors[axis]);
        List<int> others = [.. axes.Where(axis => space.IsRunning(space.Axes[axis]))],
            stars = [.. axes.Where(axis => space.IsStar(space.Axes[axis]))];
        List<int> listed = [.. parameters[false], .. others];
        Prose values = (parameters[true].Any() || axes.Count == stars.Count, listed.Count) switch
        {
            (_, 0) => (Prose)$"at the file's values",
            (true, _) => $"at the file's values with {Values(listed)}",
            _ => $"at {Values(listed)}",
        };
        return stars.Count == 0 ? values : $"{values}, where an endemic equilibrium has {Values(stars)}";
    }

    private Prose Values(List<int> axes) =>
        Prose.List(
            axes.Select(axis => space.Axes[axis])
                .Select(symbol =>
                    Exact.Evaluate(symbol) is { IsExact: true, Lower: var exact } && IsShort(exact)
                        ? Prose.Math($"{symbol} = {exact.ToDouble():15}")
                        : Prose.Math($"{symbol} ≈ {ValueOf(symbol):10}")
                ),
            MostListed
        );

    private static bool IsShort(Rational value) =>
        double.IsFinite(value.ToDouble()) && Rational.FromDouble(value.ToDouble(), 15) == value;

    private Interval? ExactValueOf(Symbol symbol)
    {
        if (Equilibrium is not null && space.StarOf(symbol) is { } state)
            return Equilibrium[state];
        if (pins.TryGetValue(symbol, out Expr? pin))
            return Exact.Evaluate(pin);
        if (space.AxisOf(symbol) is not { } axis)
            return space.StandInOf(symbol)?.Enclose(this);
        if (coordinates[axis] == space.Anchors[axis] && space.Model.System.VariableOf(symbol) is Parameter parameter)
            return space.System.AtFileValues.Evaluate(parameter.Value);
        return double.IsFinite(coordinates[axis])
            ? Rational.Parse(coordinates[axis].ToString("E14", CultureInfo.InvariantCulture))
            : null;
    }
}
