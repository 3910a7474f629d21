namespace EpiGen.Claims;

/// <summary>Puts the verdict on a relation at the file's values into words.</summary>
internal sealed class NumericWording(Comparison comparison)
{
    private readonly ClaimContext _context = comparison.Context;
    private readonly RefutationWording _refutation = new(comparison);

    /// <summary>The opening of a sentence, which says where the sides were compared.</summary>
    public string Setting()
    {
        if (_context.Claim.Until is not null)
            return "In the simulation";
        if (comparison.Parts.Symbols().Exists(_context.Space.IsStateOrTime))
            return "At the initial state";
        return _context.Claim.With.IsEmpty ? "At the file's values" : "At these values";
    }

    public Prose Agreement(PointComparison atPoint)
    {
        SamplePoint point = atPoint.Point;
        if (comparison.Left is ScalarValue)
            return $"{Setting()}, {_refutation.Difference(comparison.Goals, point)}{HowClose(atPoint)}.";
        return $"{Setting()}, the left side is {ValueWording.Numbers(comparison.Left, point)}, "
            + $"which matches the right side throughout.";
    }

    public Prose Disagreement(List<Goal> failing, PointComparison atPoint) =>
        $"{Setting()}, {_refutation.Difference(failing, atPoint.Point)}{HowFar(atPoint)}.";

    public Finding TooClose(Prose values) =>
        Finding.Undecided($"{Setting()}, {values}, which is too close to call within the error of the computation.");

    private Prose HowClose(PointComparison atPoint)
    {
        Goal goal = comparison.Goals[0];
        Interval gap = atPoint.Gap(goal);
        if (gap.Sign.Implies(comparison.Wanted))
            return $"";
        if (atPoint.Margins is not null)
            return $", within the margin of {atPoint.MarginOf(goal).ToDouble()}";
        return $", equal to within the error of {gap.Magnitude.ToDouble():2}";
    }

    private Prose HowFar(PointComparison atPoint)
    {
        if (comparison.Left is not ScalarValue)
            return $"";
        Goal goal = comparison.Goals[0];
        Interval gap = atPoint.Gap(goal);
        if (atPoint.Margins is not null)
            return $", outside the margin of {atPoint.MarginOf(goal).ToDouble()}";

        bool equalsNumber = comparison.Wanted == Sign.Zero && goal.Right is Number;
        if (equalsNumber && IsWithinOnePercent(gap, atPoint.Left(goal)))
            return $". A rounded value is claimed with '≈'";
        return $"";
    }

    private static bool IsWithinOnePercent(Interval gap, Interval value) => gap.Magnitude * 100 < value.Magnitude;
}
