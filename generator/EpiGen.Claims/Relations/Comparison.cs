using EpiGen.Analysis;
using EpiGen.Language.Semantics;

namespace EpiGen.Claims;

/// <summary>Two scalars that a claim compares: its sides, two entries of matrices, or two coefficients of characteristic polynomials.</summary>
internal sealed record Goal(Expr Left, Expr Right, int Row = 0, int Column = 0)
{
    public Expr Gap { get; } = Left - Right;
}

/// <summary>A relation as algebra, taken apart into comparisons of scalars.</summary>
internal sealed class Comparison
{
    public Comparison(ClaimContext context, RelationStatement statement)
    {
        Context = context;
        Statement = statement;
        ClaimLowering lowering = context.Lowering;
        (Left, Right) = (
            lowering.At(context.Claim.At, lowering.ValueOf(statement.Left)),
            lowering.At(context.Claim.At, lowering.ValueOf(statement.Right))
        );

        // R0 belongs to t = 0, so a formula that is compared with it does too. Whatever reads the states keeps the real time.
        ClaimSpace space = context.Space;
        if (
            lowering.Premises != Premises.Ranges
            && context.Claim.Until is null
            && space.Model.System.RatesDependOnTime
            && !Symbols().Exists(space.System.IsState)
        )
        {
            (Left, Right) = (Left.Select(space.System.Freeze), Right.Select(space.System.Freeze));
        }

        List<Symbol> read = [.. Symbols(), .. context.Condition.Symbols()];
        IsEndemic = context.Claim.At == ClaimPoint.Endemic || lowering.UsedEndemic;
        if (
            read.Select(space.StarOf)
                .OfType<int>()
                .Select(i => space.Model.States[i])
                .FirstOrDefault(space.System.Counters.Contains) is
            { } counter
        )
            throw new ClaimObstacle(
                $"No equation reads {counter}, so it is a counter and has no value at an endemic equilibrium."
            );
        if (Left.Parts.Concat(Right.Parts).Any(part => context.Set(part).IsUndefined))
            throw new ClaimObstacle(
                $"The {(Left.Parts.Any(part => context.Set(part).IsUndefined) ? "left" : "right")} side has no value: it divides by zero, or takes a root or a logarithm that does not exist."
            );

        List<Symbol> Symbols() => Left.Parts.Concat(Right.Parts).Symbols();
    }

    public ClaimContext Context { get; }

    public RelationStatement Statement { get; }

    public ClaimValue Left { get; }

    public ClaimValue Right { get; }

    /// <summary>Whether the claim speaks of endemic equilibria, and so only of values that have one.</summary>
    public bool IsEndemic { get; }

    /// <summary>The signs that the left side minus the right may have.</summary>
    public Sign Wanted =>
        Statement.Relation switch
        {
            Relation.Less => Sign.Negative,
            Relation.LessOrEqual => Sign.Nonpositive,
            Relation.Greater => Sign.Positive,
            Relation.GreaterOrEqual => Sign.Nonnegative,
            Relation.NotEqual => Sign.Nonzero,
            _ => Sign.Zero,
        };

    /// <summary>A sentence on sides of different sizes; null where they fit.</summary>
    public Prose? Misfit =>
        (Left, Right) switch
        {
            (MatrixValue { Matrix: var a }, MatrixValue { Matrix: var b })
                when (a.Rows, a.Columns) != (b.Rows, b.Columns) =>
                $"The left side is a matrix of {a.Rows} by {a.Columns}, and the right side one of {b.Rows} by {b.Columns}.",
            (MultisetValue { Matrix: var a }, MultisetValue { Matrix: var b }) when a.Rows != b.Rows =>
                $"The left side has {a.Rows} values, and the right side has {b.Rows}.",
            _ => null,
        };

    /// <summary>The claim holds exactly where all of these do.</summary>
    public List<Goal> Goals =>
        field ??= (Left, Right) switch
        {
            (MatrixValue { Matrix: var a }, MatrixValue { Matrix: var b }) =>
            [
                .. a
                    .Entries.Concat(b.Entries)
                    .Select(entry => (entry.Row, entry.Column))
                    .Distinct()
                    .OrderBy(place => place)
                    .Select(place => new Goal(
                        a[place.Row, place.Column],
                        b[place.Row, place.Column],
                        place.Row,
                        place.Column
                    )),
            ],
            (MultisetValue a, MultisetValue b) => Coefficients(a.Blocks, b.Blocks),
            _ => [new(Left.Parts.Single(), Right.Parts.Single())],
        };

    /// <summary>Whether the point is surely a counterexample to this goal.</summary>
    public bool Fails(Goal goal, SamplePoint point) =>
        !point.Exact.SignOf(goal.Gap).May(Wanted)
        && point.Exact.Evaluate(goal.Left) is not null
        && point.Exact.Evaluate(goal.Right) is not null;

    /// <summary>Two multisets are equal when the polynomials with those roots are. What both plainly hold is left out first.</summary>
    private List<Goal> Coefficients(List<ExprMatrix> left, List<ExprMatrix> right)
    {
        const long AllowanceForOne = 30_000;
        ExprPool pool = Context.Space.Pool;
        foreach (ExprMatrix single in left.FindAll(block => block.Rows == 1))
        {
            ExprMatrix? twin = right.Find(other => other.Rows == 1 && other[0, 0] == single[0, 0])
                ?? right.Find(other =>
                    other.Rows == 1
                    && pool.Budget.Try(AllowanceForOne, () =>
                        Context.Quantities.Bounded.AreEqual(other[0, 0], single[0, 0])
                    )
                );
            if (twin is not null && right.Remove(twin))
                left.Remove(single);
        }

        // The trace comes first: it is the cheapest, and mostly the first to differ.
        return [.. Product(left).Zip(Product(right), (a, b) => new Goal(a, b)).Reverse().Skip(1)];

        Expr[] Product(List<ExprMatrix> blocks) =>
            blocks
                .Select(block => block.CharacteristicPolynomial())
                .Aggregate(new[] { pool.One }, (a, b) =>
                    [
                        .. Enumerable
                            .Range(0, a.Length + b.Length - 1)
                            .Select(k =>
                                pool.Sum(a.Select((c, i) => k - i >= 0 && k - i < b.Length ? c * b[k - i] : pool.Zero))
                            ),
                    ]
                );
    }
}
