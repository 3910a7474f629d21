using EpiGen.Language.Semantics;

namespace EpiGen.Claims;

/// <summary>A relation as algebra, taken apart into comparisons of scalars.</summary>
internal sealed class Comparison
{
    public Comparison(ClaimContext context, RelationStatement statement)
        : this(
            context,
            statement,
            context.Lowering.ValueAt(context.Claim.At, statement.Left),
            context.Lowering.ValueAt(context.Claim.At, statement.Right)
        ) { }

    /// <summary>The statement's relation between two other sides.</summary>
    public Comparison(ClaimContext context, RelationStatement statement, ClaimValue left, ClaimValue right)
    {
        Context = context;
        Statement = statement;
        Left = left;
        Right = right;
        if (BelongsToTimeZero())
        {
            Left = Left.Select(context.Space.System.Freeze);
            Right = Right.Select(context.Space.System.Freeze);
        }

        IsEndemic = context.Claim.At == ClaimPoint.Endemic || context.Lowering.UsedEndemic;
        RequireNoEndemicCounter();
        RequireDefined(Left, "left");
        RequireDefined(Right, "right");
    }

    public ClaimContext Context { get; }

    public RelationStatement Statement { get; }

    public ClaimValue Left { get; }

    public ClaimValue Right { get; }

    /// <summary>The scalars of both sides.</summary>
    public IEnumerable<Expr> Parts => Left.Parts.Concat(Right.Parts);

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
            Relation.Equal or Relation.Approximately => Sign.Zero,
        };

    /// <summary>The claim holds exactly where all of these do.</summary>
    public List<Goal> Goals => field ??= Goal.AllOf(Left, Right, Context.Quantities.Bounded);

    /// <summary>The goals as the checker has them.</summary>
    public SidesCompare Sides =>
        field ??= new([.. Goals.Select(goal => new Sides(goal.Left, goal.Right))], Wanted, IsEndemic);

    /// <summary>Where the sides as written have a value, beyond what their simplified forms show.</summary>
    public Expr HasValue =>
        field ??= Context.Lowering.SideConditions.LostFrom(Parts.Append(Context.Condition), Context.Admissible);

    /// <summary>The values for which the claim is made, with all positive states.</summary>
    public Region Region => Context.Region.And(HasValue);

    /// <summary>The part of the region in which a counterexample must lie.</summary>
    public Region ForCounterexamples =>
        field ??= PoolConditions.Aggregate(
            ReadsStates ? AdmissibleStates.WithTheTotals(Region, Context.Quantities) : Region,
            (region, condition) => region.And(condition)
        );

    /// <summary>The part of the region with admissible states; null where that is not known to be smaller.</summary>
    public Region? WithAdmissibleStates =>
        PoolConditions.IsEmpty || AdmissibleStates.Invariance(Context.Admissible) is null
            ? null
            : Region.Granting(PoolConditions, Provisos.None);

    private bool ReadsStates => Parts.Symbols().Exists(Context.Space.System.IsState);

    private ImmutableArray<Expr> PoolConditions =>
        ReadsStates ? AdmissibleStates.Conditions(Context.Quantities.Checked) : [];

    /// <summary>A sentence on sides of different sizes; null where they fit.</summary>
    public Prose? SizeMismatch()
    {
        if (Left is MatrixValue(var a) && Right is MatrixValue(var b) && !MatrixSizes.AreEqual(a, b))
        {
            return $"The left side is a matrix of {a.Rows} by {a.Columns}, "
                + $"and the right side one of {b.Rows} by {b.Columns}.";
        }

        if (Left is MultisetValue left && Right is MultisetValue right && left.Matrix.Rows != right.Matrix.Rows)
            return $"The left side has {left.Matrix.Rows} values, and the right side has {right.Matrix.Rows}.";
        return null;
    }

    /// <summary>Whether the point is surely a counterexample to this goal.</summary>
    public bool Fails(Goal goal, SamplePoint point) =>
        !point.Exact.SignOf(goal.Gap).May(Wanted)
        && goal.IsDefinedAt(point)
        && (!IsEndemic || IsAdmissibleEquilibrium(point));

    /// <summary>
    /// R0 belongs to t = 0, so a formula that is compared with it does too. Whatever reads the states keeps the real
    /// time.
    /// </summary>
    private bool BelongsToTimeZero() =>
        Context.Premises != Premises.Ranges
        && Context.Claim.Until is null
        && Context.Space.Model.System.RatesDependOnTime
        && !Parts.Symbols().Exists(Context.Space.System.IsState);

    private bool IsAdmissibleEquilibrium(SamplePoint point)
    {
        Space space = Context.Quantities.Checked;
        return space.Pools.All(pool => point.Exact.SignOf(space.Starred(pool)) == Sign.Positive)
            && Context.Quantities.Proportions.Admit(symbol => point.ValueOf((Symbol)space.Starred(symbol)));
    }

    private void RequireNoEndemicCounter()
    {
        ClaimSpace space = Context.Space;
        List<Symbol> read = [.. Parts.Symbols(), .. Context.Condition.Symbols()];
        foreach (int index in read.Select(space.StateIndexOfStar).OfType<int>())
        {
            State state = space.Model.States[index];
            if (space.System.Counters.Contains(state))
            {
                throw new ClaimObstacle(
                    $"No equation reads {state}, so it is a counter and has no value at an endemic equilibrium."
                );
            }
        }
    }

    private void RequireDefined(ClaimValue side, string name)
    {
        if (side.Parts.Any(part => Context.ApplySettings(part).IsUndefined))
        {
            throw new ClaimObstacle(
                $"The {name} side has no value: it divides by zero, or takes a root or a logarithm that does not exist."
            );
        }
    }
}
