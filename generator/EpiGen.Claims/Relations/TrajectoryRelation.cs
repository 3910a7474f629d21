using EpiGen.Language.Semantics;

namespace EpiGen.Claims;

/// <summary>
/// Decides a relation that is claimed throughout a simulation, by the extremes of the gap of its sides.
/// </summary>
internal sealed class TrajectoryRelation(Comparison comparison, PointComparison atStart)
{
    private readonly ClaimContext _context = comparison.Context;

    /// <summary>
    /// A claim is about the whole run where it reads a bare state, or reads a parameter that an event changes and
    /// names no moment of the run.
    /// </summary>
    public static bool Applies(Comparison comparison)
    {
        ClaimSpace space = comparison.Context.Space;
        if (comparison.Context.Claim.Until is null)
            return false;
        if (comparison.Parts.Symbols().Exists(space.IsStateOrTime))
            return true;
        return comparison.Parts.Symbols().Exists(symbol => IsSetByEvent(symbol, space))
            && !NamesMoment(comparison.Statement.Left)
            && !NamesMoment(comparison.Statement.Right);
    }

    public Finding Decide()
    {
        Finding throughout = DecideThroughout();
        ClaimSpace space = _context.Space;
        if (!_context.Condition.DependsOn(symbol => space.IsStateOrTime(symbol) || IsSetByEvent(symbol, space)))
        {
            _context.RequireConditionAt(atStart.Point);
            return throughout;
        }

        // What holds throughout a run holds under any condition, but a failure may lie where the condition is false.
        if (throughout.Verdict != Verdict.Refuted)
            return throughout;
        return Finding.Undecided(
            $"{throughout.Reason} A condition that changes during the run is not followed: "
                + $"put it in the sides, with 'if'."
        );
    }

    private static bool IsSetByEvent(Symbol symbol, ClaimSpace space) =>
        space.Model.System.EventTargets.Contains(symbol);

    private static bool NamesMoment(BoundExpression side) =>
        QuantityUse.In(side).Exists(quantity => quantity == Quantity.Initial || QuantityUse.NeedsSimulation(quantity));

    private Finding DecideThroughout()
    {
        if (comparison.Goals is not [var goal] || comparison.Left is not ScalarValue)
            throw new ClaimObstacle($"Only scalars can be followed through a simulation.");

        Interval initial = atStart.Gap(goal);
        Interval lowest = -Simulated(Quantity.Peak, -goal.Gap);
        Interval highest = Simulated(Quantity.Peak, goal.Gap);
        RequireFixedMargin(goal);

        bool? holdsAtStart = atStart.Holds(goal, initial);
        bool?[] outcomes = [holdsAtStart, atStart.Holds(goal, lowest), atStart.Holds(goal, highest)];
        bool fails = outcomes.Contains(false);
        Prose range = $"the left side minus the right ranges from {lowest.ToDouble()} to {highest.ToDouble()}";

        // The extremes do not tell whether the gap is zero on its way between them.
        if (comparison.Wanted == Sign.Nonzero || (!fails && outcomes.Contains(null)))
            return new NumericWording(comparison).TooClose(range);
        if (!fails)
            return Finding.NumericallyTrue($"It holds throughout the simulation: {range}.");
        if (MayMeanOneEnd(goal, holdsAtStart))
        {
            return Finding.Undecided(
                $"It holds at one end of the simulation but not throughout: {range}. "
                    + $"Say which is meant, with 'initial' or 'final'."
            );
        }

        return Finding.NumericallyFalse(
            $"It does not hold throughout the simulation: {range}.",
            Counterexample.At(atStart.Point)
        );
    }

    /// <summary>A claim with <c>≈</c> that holds at one end only may have meant that end.</summary>
    private bool MayMeanOneEnd(Goal goal, bool? holdsAtStart)
    {
        if (comparison.Wanted != Sign.Zero)
            return false;
        bool failsAtBothEnds =
            holdsAtStart is false && atStart.Holds(goal, Simulated(Quantity.Final, goal.Gap)) is false;
        return !failsAtBothEnds && atStart.Margins is not null;
    }

    private void RequireFixedMargin(Goal goal)
    {
        if (comparison.Statement.Margin is not { IsPercent: true })
            return;
        Expr printed = atStart.Margins!.IsLeftPrinted ? goal.Left : goal.Right;
        if (printed.DependsOn(_context.Space.IsStateOrTime))
        {
            throw new ClaimObstacle(
                $"A percentage of a value that changes is no fixed margin. Compare the ratio of the sides with 1."
            );
        }
    }

    private Interval Simulated(Quantity quantity, Expr output) =>
        _context.Run.ValueOf(quantity, output)
        ?? throw new ClaimObstacle($"A side has no value at some time of the run.");
}
