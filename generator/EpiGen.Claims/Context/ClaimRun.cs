using EpiGen.Language.Semantics;

namespace EpiGen.Claims;

/// <summary>
/// The simulation behind a claim with <c>until</c>. It starts when a value is first needed, with every output asked
/// for by then.
/// </summary>
internal sealed class ClaimRun(ClaimContext context)
{
    private readonly Dictionary<(Quantity Quantity, Expr Output), Symbol> _standIns = [];

    private ClaimSpace Space => context.Space;

    /// <summary>A stand-in for <c>final</c>, <c>peak</c> or <c>peak_time</c> of an expression.</summary>
    public Expr StandInFor(Quantity quantity, Expr output)
    {
        if (!_standIns.TryGetValue((quantity, output), out Symbol? symbol))
        {
            symbol = Space.Define(quantity.ToString(), new StandIn(_ => ValueOf(quantity, output)));
            _standIns[(quantity, output)] = symbol;
        }

        return symbol;
    }

    public Interval? ValueOf(Quantity quantity, Expr output)
    {
        if (QuantityUse.In(context.Claim.Until).Exists(QuantityUse.NeedsSimulation))
            throw new ClaimObstacle($"A simulation cannot set its own end.");

        (Expr simulated, Rational error) = ReplaceComputedSymbols(output);
        IEnumerable<Expr> asked = _standIns.Keys.Select(key => key.Output);
        List<Expr> others = [.. asked.Where(other => !other.DependsOn(Space.IsComputed))];
        SamplePoint start = context.FilePoint;
        double until = start.Estimate(context.Lowering.Lower(context.Claim.Until!));
        OutputBounds? bounds = context.Session.Simulations.Run(start, until, simulated, others);

        if (quantity == Quantity.Final)
            return bounds?.Final.Widen(error);
        if (quantity == Quantity.Peak)
            return bounds?.Peak.Widen(error);
        if (quantity == Quantity.PeakTime)
            return bounds?.PeakTime;
        throw Unhandled.Case(quantity);
    }

    /// <summary>
    /// The simulator knows the model's own symbols only, so each other symbol gives way to a number. The error is what
    /// the errors of those numbers come to at the start.
    /// </summary>
    private (Expr Output, Rational Error) ReplaceComputedSymbols(Expr output)
    {
        List<Symbol> computed = output.Symbols().FindAll(Space.IsComputed);
        if (computed.Count == 0)
            return (output, 0);

        SamplePoint point = context.FilePoint;
        if (computed.Exists(Space.IsStar))
            point = context.Quantities.OnlyEndemicAt(point);

        Dictionary<Symbol, Expr> numbers = [];
        foreach (Symbol symbol in computed)
        {
            if (point.Exact.Evaluate(symbol) is not { } value)
                throw new ClaimObstacle($"A quantity inside the simulated expression is undefined.");
            numbers[symbol] = Space.Pool.Number(Rational.FromDouble(value.ToDouble()));
        }

        Expr replaced = output.Substitute(numbers);
        Rational error = point.Exact.Evaluate(output) is { } atStart ? atStart.Upper - atStart.Lower : 0;
        return (replaced, error);
    }
}
