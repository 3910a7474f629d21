using EpiGen.Language.Semantics;

namespace EpiGen.Claims;

/// <summary>The simulation behind a claim with <c>until</c>. It starts when a value is first needed, with every output asked for by then.</summary>
internal sealed class ClaimRun(ClaimContext context)
{
    private readonly Dictionary<(Quantity, Expr), Symbol> _asked = [];

    public double Until => context.FilePoint.Estimate(context.Lowering.Lower(context.Claim.Until!));

    /// <summary>A stand-in for <c>final</c>, <c>peak</c> or <c>peak_time</c> of an expression.</summary>
    public Expr Ask(Quantity quantity, Expr output)
    {
        if (!_asked.TryGetValue((quantity, output), out Symbol? name))
            _asked[(quantity, output)] = name = context.Space.Define(
                quantity.ToString(),
                new(_ => ValueOf(quantity, output))
            );
        return name;
    }

    public Interval? ValueOf(Quantity quantity, Expr output)
    {
        if (
            ClaimReach
                .Quantities(context.Claim.Until)
                .Any(each => each is Quantity.Final or Quantity.Peak or Quantity.PeakTime)
        )
            throw new ClaimObstacle($"A simulation cannot set its own end.");
        (Expr plain, Rational slack) = WithNumbers(output);
        List<Expr> others = [.. _asked.Keys.Select(each => each.Item2).Where(other => !other.DependsOn(IsComputed))];
        OutputBounds? found = context.Session.Simulations.Run(context.FilePoint, Until, plain, others);
        return quantity == Quantity.Final ? found?.Final.Widen(slack)
            : quantity == Quantity.Peak ? found?.Peak.Widen(slack)
            : found?.PeakTime;
    }

    private bool IsComputed(Symbol symbol) => context.Space.IsStandIn(symbol) || context.Space.IsStar(symbol);

    /// <summary>The simulator knows the model's own symbols only. The slack is what the error of the numbers comes to at the start.</summary>
    private (Expr Plain, Rational Slack) WithNumbers(Expr output)
    {
        List<Symbol> computed = [.. output.Symbols().Where(IsComputed)];
        if (computed.Count == 0)
            return (output, 0);
        SamplePoint point = computed.Exists(context.Space.IsStar)
            ? context.Quantities.OnlyEndemicAt(context.FilePoint)
            : context.FilePoint;
        Expr Number(Symbol symbol) =>
            point.Exact.Evaluate(symbol) is { } value
                ? context.Space.Pool.Number(Rational.FromDouble(value.ToDouble()))
                : throw new ClaimObstacle($"A quantity inside the simulated expression is undefined.");
        return (
            output.Substitute(computed.ToDictionary(symbol => symbol, Number)),
            point.Exact.Evaluate(output) is { } start ? start.Upper - start.Lower : 0
        );
    }
}
