namespace EpiGen.Claims;

/// <summary>Decides a relation that is claimed at the file's values.</summary>
internal sealed class NumericRelation(Comparison comparison)
{
    private readonly ClaimContext _context = comparison.Context;
    private readonly RefutationWording _refutation = new(comparison);
    private readonly NumericWording _wording = new(comparison);

    private Scope Scope => field ??= Scope.At(_context.Quantities, _context.FilePoint);

    private Region Region =>
        field ??= comparison.IsEndemic ? Scope.Region : _context.Quantities.Regions.Only(_context.FilePoint);

    public Finding Decide()
    {
        if (comparison.IsEndemic && _context.Effort < Effort.Full)
            return Finding.LeftForLater;

        // Numerical evidence too is only about an R0 or a disease-free state that has been verified.
        Ruling.RequireDerived(_context.Reads, Region);
        SamplePoint point = comparison.IsEndemic
            ? _context.FilePoint.AtEquilibrium(Scope.Equilibria.Only)
            : _context.FilePoint;
        Finding finding = DecideAt(new PointComparison(comparison, point));
        if (!comparison.IsEndemic || finding.Verdict == Verdict.Undecided || Scope.Equilibria.AreAll)
            return finding;

        Prose doubt = $"It was not shown that this is the only endemic equilibrium";
        return finding.Holds
            ? finding.Adding($"{doubt}.")
            : Finding.Undecided($"{finding.Reason} {doubt}, and the claim may mean another.");
    }

    private Finding DecideAt(PointComparison atPoint)
    {
        if (TrajectoryRelation.Applies(comparison))
            return new TrajectoryRelation(comparison, atPoint).Decide();

        _context.RequireConditionAt(atPoint.Point);
        if (
            atPoint.Point.Exact.SignOf(_context.Lowering.SideConditions.LostFrom(comparison.Parts, Region))
            != Sign.Positive
        )
            throw new ClaimObstacle(
                $"A side has no value here: it divides by zero, or takes a root or a logarithm that does not exist."
            );
        if (atPoint.Margins is { } margins && comparison is { Left: MultisetValue left, Right: MultisetValue right })
        {
            return margins.IsLeftPrinted
                ? DecideByPairing(right, left, margins, atPoint.Point)
                : DecideByPairing(left, right, margins, atPoint.Point);
        }

        ILookup<bool?, Goal> byOutcome = comparison.Goals.ToLookup(goal => atPoint.Holds(goal, atPoint.Gap(goal)));
        if (byOutcome[false].Any())
            return Refuted(atPoint, [.. byOutcome[false]]);
        if (byOutcome[null].Any())
            return _wording.TooClose(_refutation.Difference([.. byOutcome[null]], atPoint.Point));
        return Agreed(atPoint);
    }

    /// <summary>Sides that are equal only to within their errors, or at an equilibrium that may not be alone, give numerical evidence.</summary>
    private Finding Agreed(PointComparison atPoint)
    {
        SidesCompare statement = StatementAt(atPoint);
        KnownEquilibria? equilibria = comparison.IsEndemic ? Scope.Equilibria.Counted : null;
        Theorem? holds = Attempt.OrNull(() => RelationHoldsAtPoint.Check(Region, statement, equilibria));
        Prose reason = _wording.Agreement(atPoint);
        return holds is null
            ? Finding.NumericallyTrue(reason)
            : Finding.Of(Judge(statement, holds), Argument.Of(reason));
    }

    private Finding Refuted(PointComparison atPoint, List<Goal> failing)
    {
        SidesCompare statement = StatementAt(atPoint);
        Region there = atPoint.Point.Equilibrium is { } equilibrium
            ? Region.At(Region.Point!.With(equilibrium))
            : Region;
        Finding finding = Finding.Of(
            Judge(statement, RelationFails.Check(there, statement)),
            Argument.Of(_wording.Disagreement(failing, atPoint))
        );
        bool readsTheStart =
            _context.Claim.Until is not null || comparison.Parts.Symbols().Exists(_context.Space.System.IsState);
        if (readsTheStart && !comparison.IsEndemic)
            finding = finding with { Counterexample = Counterexample.At(atPoint.Point) };
        return _refutation.AtFileValues(finding, failing, atPoint.Point);
    }

    private Ruling Judge(SidesCompare statement, Theorem theorem) =>
        Ruling.Of(new Question(Region, statement, _context.Reads), theorem);

    /// <summary>The goals at the initial state. With a margin, each says that the distance of its sides lies below that.</summary>
    private SidesCompare StatementAt(PointComparison atPoint)
    {
        ClaimSpace space = _context.Space;
        var atStart = new Substitution(node =>
            node is Symbol symbol && space.IsStateOrTime(symbol) ? atPoint.Point.ConstantOf(symbol) : null
        );
        Sides SidesOf(Goal goal) =>
            atPoint.Margins is null
                ? new Sides(atStart.Apply(goal.Left), atStart.Apply(goal.Right))
                : new Sides(
                    space.Pool.Call(Builtin.Abs, atStart.Apply(goal.Gap)),
                    space.Pool.Number(atPoint.MarginOf(goal))
                );

        // A gap that is exactly zero needs no margin, and may have none.
        IEnumerable<Goal> goals = comparison.Goals.Where(goal =>
            atPoint.Margins is null || atPoint.Gap(goal).Sign != Sign.Zero
        );
        Sign wanted = atPoint.Margins is null ? comparison.Wanted : Sign.Negative;
        return new SidesCompare([.. goals.Select(SidesOf)], wanted, comparison.IsEndemic);
    }

    /// <summary>Multisets agree where their values can be paired off within the margins.</summary>
    private Finding DecideByPairing(MultisetValue derived, MultisetValue printed, Margins margins, SamplePoint point)
    {
        Spectrum? values = Spectrum.Of(derived, point);
        Spectrum? targets = Spectrum.Of(printed, point);
        if (values is null || targets is null)
            throw new ClaimObstacle($"A side has no value here, or none that could be computed.");

        var allowed = new double[targets.Items.Count];
        for (int i = 0; i < allowed.Length; i++)
            allowed[i] = margins.At(i, Rational.FromDouble(targets.Items[i].Value.Magnitude)).ToDouble();

        Prose listed = $"{_wording.Setting()}, the values are {ValueWording.Numbers(derived, point)}";
        if (values.SurelyMatches(targets, allowed))
            return Finding.NumericallyTrue($"{listed}, each within the margin of a claimed one.");
        if (values.MayMatch(targets, allowed))
            return _wording.TooClose($"the values are {ValueWording.Numbers(derived, point)}");

        Prose reason = $"{listed}, and they cannot be paired with the claimed ones within the margins.";
        return _refutation.AtFileValues(Finding.NumericallyFalse(reason, Counterexample.At(point)), [], point);
    }
}
