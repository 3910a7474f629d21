using EpiGen.Analysis;
using EpiGen.Language.Semantics;

namespace EpiGen.Claims;

/// <summary>Decides a relation that is claimed at the file's values. Each side is an interval, and a verdict holds for all of it.</summary>
internal sealed class NumericRelation(Comparison comparison)
{
    // Sides that cannot be told apart count as equal only where both are known at least this well.
    private static readonly Rational s_sharp = new(1, 1_000_000);

    private readonly ClaimContext _context = comparison.Context;
    private readonly Refutation _refutation = new(comparison);
    private readonly Margins? _margins =
        comparison.Statement.Relation == Relation.Approximately ? new(comparison.Statement) : null;

    private bool IsRunning =>
        comparison.Left.Parts.Concat(comparison.Right.Parts).Symbols().Exists(_context.Space.IsRunning);

    /// <summary>Whether it reads a parameter that an event changes, and names no moment of the run.</summary>
    private bool FollowsEvents =>
        comparison.Left.Parts.Concat(comparison.Right.Parts).Symbols().Exists(IsSetByEvent)
        && !ClaimReach
            .Quantities(comparison.Statement.Left)
            .Concat(ClaimReach.Quantities(comparison.Statement.Right))
            .Any(quantity => quantity is Quantity.Initial or Quantity.Final or Quantity.Peak or Quantity.PeakTime);

    private string Setting =>
        _context.Claim.Until is not null
            ? "In the simulation"
            : (IsRunning, _context.Claim.With.IsEmpty) switch
            {
                (true, _) => "At the initial state",
                (_, true) => "At the file's values",
                _ => "At these values",
            };

    public ClaimResult Decide()
    {
        if (comparison.IsEndemic && _context.Effort < Effort.Full)
            return Undecided(ClaimChecker.LeftForLater);
        SamplePoint point = comparison.IsEndemic
            ? _context.Quantities.OnlyEndemicAt(_context.FilePoint)
            : _context.FilePoint;
        if (_context.Claim.Until is not null && (IsRunning || FollowsEvents))
            return UnderCondition(Throughout(point), point);
        _context.RequireConditionAt(point);
        if (_margins is not null && comparison is { Left: MultisetValue left, Right: MultisetValue right })
            return Paired(left, right, point);

        ILookup<bool?, Goal> outcomes = comparison.Goals.ToLookup(goal => Holds(goal, Gap(goal, point), point));
        if (outcomes[false].Any())
            return _refutation.AtFileValues(
                $"{Setting}, {_refutation.Difference([.. outcomes[false]], point)}{Allowed(false, point)}.",
                point
            );
        if (outcomes[null].Any())
            return TooClose($"{_refutation.Difference([.. outcomes[null]], point)}");
        return Agrees(
            comparison.Left is ScalarValue
                ? (Prose)$"{Setting}, {_refutation.Difference(comparison.Goals, point)}{Allowed(true, point)}."
                : $"{Setting}, the left side is {Wording.Numbers(comparison.Left, point)}, which matches the right side throughout."
        );
    }

    private static Interval Value(Expr side, string name, SamplePoint point) =>
        point.Exact.Evaluate(side)
        ?? throw new ClaimObstacle($"The {name} side has no value here, or none that could be computed.");

    private Interval Gap(Goal goal, SamplePoint point)
    {
        Interval apart = Value(goal.Left, "left", point) - Value(goal.Right, "right", point),
            gap = point.Exact.Evaluate(goal.Gap) ?? apart;
        bool vanishes =
            !gap.IsExact
            && gap.Sign.May(Sign.Zero)
            && _context.Space.Pool.Budget.Try(100_000, () =>
                _context.Quantities.Bounded.Of(goal.Gap.Substitute(ExactValues(goal.Gap, point))) is { IsZero: true }
            );
        return vanishes ? 0 : gap;
    }

    /// <summary>The numbers that are known exactly. With them, algebra can tell that two irrational values are equal.</summary>
    private static Dictionary<Symbol, Expr> ExactValues(Expr gap, SamplePoint point) =>
        gap.Symbols()
            .ToDictionary(
                symbol => symbol,
                symbol =>
                    point.Exact.Evaluate(symbol) is { IsExact: true } value
                        ? gap.Pool.Number(value.Lower)
                        : (Expr)gap.Pool.Symbol(symbol.Name)
            );

    private Rational MarginOf(Goal goal, SamplePoint point) =>
        _margins!.At(
            comparison.Left is MatrixValue { Matrix.Columns: var columns } ? goal.Row * columns + goal.Column : 0,
            _margins.IsLeftPrinted ? Value(goal.Left, "left", point) : Value(goal.Right, "right", point)
        );

    /// <summary>Null where the errors leave it open.</summary>
    private bool? Holds(Goal goal, Interval gap, SamplePoint point)
    {
        if (_margins is not null)
            return gap.Sign == Sign.Zero ? true
                : MarginOf(goal, point) is var margin && gap.Magnitude < margin ? true
                : gap.Abs().Lower >= margin ? false
                : null;
        if (gap.Sign.Implies(comparison.Wanted) || !gap.Sign.May(comparison.Wanted))
            return gap.Sign.May(comparison.Wanted);
        Rational size = point.Exact.Evaluate(_context.Space.SizeOf(goal.Gap))?.Magnitude ?? 0;
        return comparison.Wanted.May(Sign.Zero) && gap.Magnitude <= s_sharp * size ? true : null;
    }

    private Prose Allowed(bool holds, SamplePoint point)
    {
        if (comparison.Left is not ScalarValue)
            return $"";
        Goal goal = comparison.Goals[0];
        Interval gap = Gap(goal, point);
        if (_margins is not null)
            return gap.Sign == Sign.Zero
                ? (Prose)$""
                : $", {(holds ? "within" : "outside")} the margin of {MarginOf(goal, point).ToDouble()}";
        if (holds)
            return gap.Sign.Implies(comparison.Wanted)
                ? (Prose)$""
                : $", equal to within the error of {gap.Magnitude.ToDouble():2}";
        bool seemsRounded =
            comparison.Wanted == Sign.Zero
            && goal.Right is Number
            && gap.Magnitude * 100 < Value(goal.Left, "left", point).Magnitude;
        return seemsRounded ? (Prose)$". A rounded value is claimed with '≈'" : $"";
    }

    private ClaimResult Paired(MultisetValue left, MultisetValue right, SamplePoint point)
    {
        (MultisetValue found, MultisetValue printed) = _margins!.IsLeftPrinted ? (right, left) : (left, right);
        if ((Spectrum.Of(found, point)?.Items, Spectrum.Of(printed, point)?.Items) is not ({ } values, { } targets))
            throw new ClaimObstacle($"A side has no value here, or none that could be computed.");
        double[] margins =
        [
            .. targets.Select((target, j) => _margins.At(j, Rational.FromDouble(target.Value.Magnitude)).ToDouble()),
        ];
        bool Pairs(int doubt) =>
            Spectrum.CanPair(values.Count, (i, j) =>
                (values[i].Value - targets[j].Value).Magnitude is var apart
                && (apart == 0 || apart + doubt * (values[i].Error + targets[j].Error) < margins[j])
            );

        Prose listed = $"{Setting}, the values are {Wording.Numbers(found, point)}";
        return Pairs(1) ? Agrees($"{listed}, each within the margin of a claimed one.")
            : Pairs(-1) ? TooClose($"the values are {Wording.Numbers(found, point)}")
            : _refutation.AtFileValues(
                $"{listed}, and they cannot be paired with the claimed ones within the margins.",
                point
            );
    }

    private bool IsSetByEvent(Symbol symbol) => _context.Space.Model.System.EventTargets.Contains(symbol);

    /// <summary>What holds throughout a run holds under any condition, but a failure may lie where the condition is false.</summary>
    private ClaimResult UnderCondition(ClaimResult throughout, SamplePoint point)
    {
        if (_context.Condition.DependsOn(symbol => _context.Space.IsRunning(symbol) || IsSetByEvent(symbol)))
        {
            return throughout.Verdict != Verdict.Refuted
                ? throughout
                : Undecided(
                    $"{throughout.Reason} A condition that changes during the run is not followed: put it in the sides, with 'if'."
                );
        }

        _context.RequireConditionAt(point);
        return throughout;
    }

    /// <summary>With a bare state in it, a claim is about the whole run. An equation that holds at one end only may have meant that end.</summary>
    private ClaimResult Throughout(SamplePoint point)
    {
        if (comparison.Goals is not [var goal] || comparison.Left is not ScalarValue)
            throw new ClaimObstacle($"Only scalars can be followed through a simulation.");
        Interval Simulated(Quantity quantity, Expr of) =>
            _context.Run.ValueOf(quantity, of)
            ?? throw new ClaimObstacle($"A side has no value at some time of the run.");
        (Interval start, Interval lowest, Interval highest) = (
            Gap(goal, point),
            -Simulated(Quantity.Peak, -goal.Gap),
            Simulated(Quantity.Peak, goal.Gap)
        );
        if (
            comparison.Statement.Margin is { IsPercent: true }
            && (_margins!.IsLeftPrinted ? goal.Left : goal.Right).DependsOn(_context.Space.IsRunning)
        )
        {
            throw new ClaimObstacle(
                $"A percentage of a value that changes is no fixed margin. Compare the ratio of the sides with 1."
            );
        }

        Prose range = $"the left side minus the right ranges from {lowest.ToDouble()} to {highest.ToDouble()}";
        bool?[] outcomes = [.. new[] { start, lowest, highest }.Select(gap => Holds(goal, gap, point))];
        if (comparison.Wanted == Sign.Nonzero || (outcomes.Contains(null) && !outcomes.Contains(false)))
            return TooClose(range);
        if (!outcomes.Contains(false))
            return Agrees($"It holds throughout the simulation: {range}.");
        return
            comparison.Wanted != Sign.Zero
            || (outcomes[0] is false && Holds(goal, Simulated(Quantity.Final, goal.Gap), point) is false)
            || _margins is null
            ? new(_context.Claim, Verdict.Refuted, $"It does not hold throughout the simulation: {range}.")
            : Undecided(
                $"It holds at one end of the simulation but not throughout: {range}. Say which is meant, with 'initial' or 'final'."
            );
    }

    private ClaimResult TooClose(Prose values) =>
        Undecided($"{Setting}, {values}, which is too close to call within the error of the computation.");

    private ClaimResult Agrees(Prose reason) => new(_context.Claim, Verdict.Agrees, reason);

    private ClaimResult Undecided(Prose reason) => new(_context.Claim, Verdict.Undecided, reason);
}
