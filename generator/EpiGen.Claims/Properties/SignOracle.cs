namespace EpiGen.Claims;

/// <summary>Shows signs in every case of a region, which may have further symbols or other bounds on the states.</summary>
/// <param name="point">The one point of the region, where it has only one.</param>
/// <param name="wider">For a region that holds this one. It has fewer conditions to work through, so it is asked first.</param>
internal sealed class SignOracle(
    IReadOnlyList<(Region Region, NormalForm Algebra)> cases,
    SamplePoint? point,
    SignOracle? wider = null
)
{
    private const long AllowanceForOne = 250_000;

    public SignOracle With(Func<Domain, Domain> change) =>
        new(
            [.. cases.Select(each => (each.Region, new NormalForm(each.Algebra.Pool, change(each.Algebra.Domain))))],
            point,
            wider?.With(change)
        );

    public SignOracle With(IEnumerable<Symbol> symbols, Bounds bounds) => With(domain => domain.With(symbols, bounds));

    /// <summary>Whether the expression has this sign wherever it is defined.</summary>
    public bool Shows(Expr expression, Sign wanted)
    {
        if (
            point is not null
            && expression
                .Symbols()
                .TrueForAll(symbol => point.Space.IsParameter(symbol) || point.Space.IsStandIn(symbol))
            && point.Exact.SignOf(expression) is var sign
            && (sign.Implies(wanted) || !sign.May(wanted))
        )
        {
            return sign.Implies(wanted);
        }

        return wider?.Shows(expression, wanted) is true
            || cases.All(each =>
                each.Region.Apply(expression) is { IsUndefined: false } value
                && value.Pool.Budget.Try(AllowanceForOne, () => Shows(each.Algebra, value, wanted))
            );
    }

    public bool IsZero(Expr expression) => expression.IsZero || Shows(expression, Sign.Zero);

    private static bool Shows(NormalForm algebra, Expr value, Sign wanted)
    {
        if (wanted == Sign.Zero)
            return algebra.IsZero(value);

        // Without conditions, one point of the wrong sign saves the attempt.
        return (!algebra.Domain.Assumptions.IsEmpty || algebra.Point.Evaluator.SignOf(value).May(wanted))
            && algebra.SignOf(value).Implies(wanted);
    }
}
