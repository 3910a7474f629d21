using EpiGen.Analysis;
using EpiGen.Language.Semantics;

namespace EpiGen.Claims;

/// <summary>Decides a relation that is claimed at the file's values.</summary>
internal sealed class NumericRelation(Comparison comparison)
{
    private readonly ClaimContext _context = comparison.Context;
    private readonly RefutationWording _refutation = new(comparison);
    private readonly NumericWording _wording = new(comparison);

    public ClaimResult Decide()
    {
        if (comparison.IsEndemic && _context.Effort < Effort.Full)
            return ClaimResult.LeftForLater(_context.Claim);

        SamplePoint point = _context.FilePoint;
        if (comparison.IsEndemic)
            point = _context.Quantities.OnlyEndemicAt(point);
        var atPoint = new PointComparison(comparison, point);
        if (TrajectoryRelation.Applies(comparison))
            return new TrajectoryRelation(comparison, atPoint).Decide();

        _context.RequireConditionAt(point);
        if (atPoint.Margins is { } margins && comparison is { Left: MultisetValue left, Right: MultisetValue right })
        {
            return margins.IsLeftPrinted
                ? DecideByPairing(right, left, margins, point)
                : DecideByPairing(left, right, margins, point);
        }

        return DecideGoals(atPoint);
    }

    private ClaimResult DecideGoals(PointComparison atPoint)
    {
        List<Goal> failing = [];
        List<Goal> tooClose = [];
        foreach (Goal goal in comparison.Goals)
        {
            bool? holds = atPoint.Holds(goal, atPoint.Gap(goal));
            if (holds is false)
                failing.Add(goal);
            if (holds is null)
                tooClose.Add(goal);
        }

        if (failing.Count > 0)
            return _refutation.AtFileValues(_wording.Disagreement(failing, atPoint), atPoint.Point);
        if (tooClose.Count > 0)
            return _wording.TooClose(_refutation.Difference(tooClose, atPoint.Point));
        return new ClaimResult(_context.Claim, Verdict.Agrees, _wording.Agreement(atPoint));
    }

    /// <summary>Multisets agree where their values can be paired off within the margins.</summary>
    private ClaimResult DecideByPairing(
        MultisetValue derived,
        MultisetValue printed,
        Margins margins,
        SamplePoint point
    )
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
            return new(_context.Claim, Verdict.Agrees, $"{listed}, each within the margin of a claimed one.");
        if (values.MayMatch(targets, allowed))
            return _wording.TooClose($"the values are {ValueWording.Numbers(derived, point)}");
        return _refutation.AtFileValues(
            $"{listed}, and they cannot be paired with the claimed ones within the margins.",
            point
        );
    }
}
