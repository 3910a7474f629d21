using System.Globalization;

namespace EpiGen.Claims;

/// <summary>
/// A value on each axis of a <see cref="ClaimSpace"/>. A coordinate means the decimal that it prints as, or the file's
/// exact value where it rounds to that. A pinned symbol ignores its coordinate and follows the others.
/// </summary>
internal sealed class SamplePoint(ClaimSpace space, double[] coordinates, ImmutableDictionary<Symbol, Expr> pins)
{
    /// <summary>The significant digits of a coordinate.</summary>
    public const int Digits = 15;

    private Dictionary<Symbol, double>? _estimates;

    public ClaimSpace Space => space;

    /// <summary>By parameter index, in double precision.</summary>
    public double[] Parameters => field ??= [.. space.Model.Parameters.Select(parameter => ValueOf(parameter.Symbol))];

    public IntervalEvaluator Exact => field ??= new IntervalEvaluator(ExactValueOf);

    /// <summary>An endemic equilibrium that was found numerically. It takes the place of the starred coordinates.</summary>
    public EnclosedEquilibrium? Equilibrium { get; private init; }

    private Substitution Constants =>
        field ??= new Substitution(node => node is Symbol symbol ? ConstantOnAxis(symbol) : null);

    public double this[int axis] => coordinates[axis];

    /// <summary>The decimal that a double prints as.</summary>
    public static Rational DecimalOf(double value) => Rational.FromDouble(value, Digits);

    public double ValueOf(Symbol symbol)
    {
        if (Equilibrium is not null && space.StateIndexOfStar(symbol) is { } state)
            return Equilibrium.Box[state].ToDouble();
        if (!IsPinned(symbol) && space.AxisOf(symbol) is { } axis)
            return coordinates[axis];

        _estimates ??= [];
        if (!_estimates.TryGetValue(symbol, out double value))
        {
            value = EstimateDependent(symbol);
            _estimates[symbol] = value;
        }

        return value;
    }

    public double Estimate(Expr expression) => space.Estimate(expression, ValueOf);

    /// <summary>The value as a share of the size of its terms, from −1 to 1; NaN where it is undefined.</summary>
    public double Relative(Expr expression)
    {
        double value = Estimate(expression);
        return value == 0 ? 0 : value / Estimate(space.SizeOf(expression));
    }

    /// <summary>The exact value on an axis, over nothing but stand-ins. Any other symbol stays as it is.</summary>
    public Expr ConstantOf(Symbol symbol) => Constants.Apply(symbol);

    /// <summary>Whether the symbol's value surely lies within its bounds.</summary>
    public bool LiesWithin(Symbol symbol, Domain domain)
    {
        if (Exact.Evaluate(symbol) is not { } value)
            return false;
        Bounds bounds = domain.BoundsOf(symbol);
        return bounds.Contains(value.Lower) && bounds.Contains(value.Upper);
    }

    public bool IsPinned(Symbol symbol) => pins.ContainsKey(symbol);

    public SamplePoint With(Symbol symbol, Expr value) => new(space, coordinates, pins.SetItem(symbol, value));

    public SamplePoint With(int axis, double value) => With([(axis, value)]);

    public SamplePoint With(IEnumerable<(int Axis, double Value)> changes)
    {
        // The cost of a new point, and of copying its coordinates.
        space.Pool.Budget.Spend(8 + coordinates.Length / 16);
        double[] moved = [.. coordinates];
        foreach ((int axis, double value) in changes)
            moved[axis] = value;
        return new SamplePoint(space, moved, pins);
    }

    public SamplePoint AtEquilibrium(EnclosedEquilibrium equilibrium) =>
        new(space, coordinates, pins) { Equilibrium = equilibrium };

    /// <summary>For a pinned symbol or a stand-in.</summary>
    private double EstimateDependent(Symbol symbol)
    {
        if (pins.TryGetValue(symbol, out Expr? pin))
            return Estimate(pin);
        if (space.StandInOf(symbol)?.Estimate is { } estimate)
            return estimate(this);
        return Exact.Evaluate(symbol)?.ToDouble() ?? double.NaN;
    }

    private Interval? ExactValueOf(Symbol symbol)
    {
        if (Equilibrium is not null && space.StateIndexOfStar(symbol) is { } state)
            return Equilibrium.Box[state];
        if (pins.TryGetValue(symbol, out Expr? pin))
            return Exact.Evaluate(pin);
        if (space.AxisOf(symbol) is not { } axis)
            return space.StandInOf(symbol)?.Enclose(this);
        if (ParameterAsInFile(axis) is { } parameter)
            return space.System.AtFileValues.Evaluate(parameter.Value);
        return DecimalOn(axis) is { } value ? value : (Interval?)null;
    }

    private Expr? ConstantOnAxis(Symbol symbol)
    {
        if (pins.TryGetValue(symbol, out Expr? pin))
            return Constants.Apply(pin);
        if (space.AxisOf(symbol) is not { } axis)
            return null;
        if (ParameterAsInFile(axis) is { } parameter)
            return parameter.Value;
        return DecimalOn(axis) is { } value ? space.Pool.Number(value) : space.Pool.Undefined;
    }

    private Parameter? ParameterAsInFile(int axis) =>
        coordinates[axis] == space.FileValues[axis]
            ? space.Model.System.VariableOf(space.Axes[axis]) as Parameter
            : null;

    private Rational? DecimalOn(int axis) =>
        double.IsFinite(coordinates[axis])
            ? Rational.Parse(coordinates[axis].ToString("E14", CultureInfo.InvariantCulture))
            : (Rational?)null;
}
