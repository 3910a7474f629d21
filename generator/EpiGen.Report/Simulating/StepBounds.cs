using System.Collections.Immutable;
using EpiGen.Algebra;
using EpiGen.CompilerServices;
using Interval = EpiGen.CompilerServices.Interval;

namespace EpiGen.Report.Simulating;

/// <summary>
/// Bounds expressions over one step, and notes whether the step resolves each function in them: whether its argument
/// moves by less than the scale on which that function changes. Time and clocks move, and the other states keep their
/// values.
/// </summary>
/// <param name="moving">The nodes that hold the time or a clock, which is a state with a constant rate.</param>
/// <param name="rateOf">The rate of a moving symbol.</param>
internal sealed class StepBounds(
    HashSet<Expr> moving,
    double step,
    Func<Symbol, double> valueOf,
    Func<Symbol, double> rateOf
)
{
    /// <summary>Far out in a tail, an argument may move by this share of its distance from the centre.</summary>
    private const double ShareOfDistance = 0.25;

    /// <summary>A power up to this one is a polynomial that the solver's own order resolves.</summary>
    private const double HighestPlainPower = 8;

    /// <summary>An exponential below this is nothing, whatever multiplies it.</summary>
    private const double Negligible = 1e-100;

    /// <summary>A gap within this share of its range of zero is on its threshold already.</summary>
    private const double OnThreshold = 1e-9;

    private static readonly Interval s_undecided = new(0, 1);

    private readonly Dictionary<Expr, Interval> _bounds = [];

    public bool IsResolved { get; private set; } = true;

    /// <summary>
    /// An unresolved function that is smooth here. Null where only a pole, a root or a threshold lies in the step: the
    /// solver sees those for itself, once it is that near.
    /// </summary>
    public Expr? TooFast { get; private set; }

    public Interval Of(Expr node)
    {
        if (_bounds.TryGetValue(node, out Interval known))
            return known;
        Interval bounds = moving.Contains(node) ? OfMoving(node) : node.Evaluate(valueOf);
        _bounds[node] = bounds;
        return bounds;
    }

    private static double Width(Interval x) => x.High - x.Low;

    private static double DistanceFromZero(Interval x) => Functions.Abs(x).Low;

    private static bool IsSlowInTail(Interval x) => Width(x) <= 1 + ShareOfDistance * DistanceFromZero(x);

    private static bool IsSlowExponent(Interval x) => IsSlowInTail(x) || Math.Exp(x.High) < Negligible;

    private Interval OfMoving(Expr node) =>
        node switch
        {
            Symbol clock => Interval.Hull(valueOf(clock), AtEnd(clock)),
            Sum sum => sum.Terms.Select(Of).Aggregate((a, b) => a + b),
            Product product => product
                .Factors.Select(Of)
                .Aggregate((Interval)product.Coefficient.ToDouble(), (a, b) => a * b),
            Power power => OfPower(power),
            Call call => OfCall(call),
            _ => throw Unhandled.Case(node),
        };

    private double AtEnd(Symbol symbol) => valueOf(symbol) + (moving.Contains(symbol) ? rateOf(symbol) * step : 0);

    private Interval OfPower(Power power)
    {
        Interval x = Of(power.Base);
        Interval y = Of(power.Exponent);
        Interval size = Functions.Abs(x);
        bool isPolynomial = y.Low == y.High && y.Low is >= 0 and <= HighestPlainPower && double.IsInteger(y.Low);
        if (!isPolynomial && size.High > 0)
        {
            // A power is the exponential of y ln x.
            Interval exponent = y * Functions.Log(size);
            Require(IsSlowExponent(exponent), power, isSmooth: size.Low > 0);
        }

        return Functions.Pow(x, y);
    }

    private Interval OfCall(Call call)
    {
        if (call.Function.Elementary() is { } elementary)
        {
            Interval x = Of(call.Arguments[0]);
            RequireResolved(call, x);
            return TimeBounds.Of(elementary, x);
        }

        if (call.Function.IsComparison())
            return OfComparison(call);
        if (call.Function is Builtin.Min or Builtin.Max)
            RequireNoWindows(call);
        return call.Function switch
        {
            Builtin.If => OfChoice(call),
            Builtin.Min or Builtin.And => call.Arguments.Select(Of).Aggregate(Functions.Min),
            Builtin.Max or Builtin.Or => call.Arguments.Select(Of).Aggregate(Functions.Max),
            Builtin.Not => 1 - Of(call.Arguments[0]),
            _ => throw Unhandled.Case(call.Function),
        };
    }

    /// <summary>A function that is not named here gets the strictest rule, that of a sine.</summary>
    private void RequireResolved(Call call, Interval x)
    {
        if (call.Function == Builtin.Abs)
            RequireNoWindows(call);
        else if (call.Function == Builtin.Exp)
            Require(IsSlowExponent(x), call, isSmooth: double.IsFinite(Width(x)));
        else if (call.Function == Builtin.Tanh)
            Require(IsSlowInTail(x), call, isSmooth: double.IsFinite(Width(x)));
        else if (call.Function == Builtin.Ln)
            Require(Width(x) <= DistanceFromZero(x), call, isSmooth: x.Low > 0);
        else
            Require(Width(x) <= 1, call, isSmooth: true);
    }

    /// <summary>A branch that is not taken may be undefined, or as fast as it likes.</summary>
    private Interval OfChoice(Call choice)
    {
        Interval condition = Of(choice.Arguments[0]);
        if (condition.Low == condition.High)
            return Of(choice.Arguments[condition.Low != 0 ? 1 : 2]);

        Interval then = Of(choice.Arguments[1]);
        Interval otherwise = Of(choice.Arguments[2]);
        return new Interval(Math.Min(then.Low, otherwise.Low), Math.Max(then.High, otherwise.High));
    }

    private Interval OfComparison(Call comparison)
    {
        RequireNoWindows(comparison);
        Interval gap = Of(comparison.Arguments[0]) - Of(comparison.Arguments[1]);

        // A step that starts or ends on a threshold lies on one side of it.
        double slack = OnThreshold * Width(gap);
        if (gap.Low >= -slack && gap.High > 0)
            return comparison.Function.Holds(1) ? 1 : 0;
        if (gap.High <= slack && gap.Low < 0)
            return comparison.Function.Holds(-1) ? 1 : 0;
        if (gap is { Low: 0, High: 0 })
            return comparison.Function.Holds(0) ? 1 : 0;
        return s_undecided;
    }

    /// <summary>A switch that is the same at both ends of the step must not be thrown in between.</summary>
    private void RequireNoWindows(Call call)
    {
        ImmutableArray<Expr> sides = call.Arguments is [Expr only] ? [only, call.Pool.Zero] : call.Arguments;
        for (int i = 0; i < sides.Length; i++)
        {
            for (int j = 0; j < i; j++)
                Require(!MayCrossTwice(sides[i], sides[j]), call, isSmooth: false);
        }
    }

    private bool MayCrossTwice(Expr left, Expr right)
    {
        Interval gap = Of(left) - Of(right);
        if (!(gap.Low < 0 && gap.High > 0))
            return false;

        double first = left.Evaluate(valueOf) - right.Evaluate(valueOf);
        double last = left.Evaluate(AtEnd) - right.Evaluate(AtEnd);
        bool isAwayAtBothEnds = Math.Min(Math.Abs(first), Math.Abs(last)) > OnThreshold * Width(gap);
        return first * last > 0 && isAwayAtBothEnds;
    }

    private void Require(bool isResolved, Expr function, bool isSmooth)
    {
        IsResolved &= isResolved;
        if (!isResolved && isSmooth)
            TooFast ??= function;
    }
}
