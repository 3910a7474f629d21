using EpiGen.Analysis;
using EpiGen.Analysis.Dynamics;
using EpiGen.Analysis.Threshold;

namespace EpiGen.Claims;

/// <summary>
/// Local stability of the disease-free state by the threshold theorem (van den Driessche and Watmough, 2002,
/// theorem 2). The Jacobian there has one block F − V for the infected states, and one for the others.
/// </summary>
internal sealed class DiseaseFreeLocalStability
{
    private const long Allowance = 3_000_000;
    private const int LargestByRouth = 16;
    private const double LeastScore = 1e-6;

    // Low enough to leave the score to the infected block.
    private const double ScoreOfStableBlock = -1e3;

    private readonly Scope _scope;
    private readonly ExprMatrix _infectedBlock;
    private readonly DiseaseFreeSystem _uninfected;
    private readonly ThresholdTheoremWording _wording;

    private DiseaseFreeLocalStability(Scope scope)
    {
        _scope = scope;
        Linearization matrices = scope.Quantities.Matrices;
        _infectedBlock = matrices.F - matrices.V;
        _uninfected = scope.DiseaseFree;
        _wording = new ThresholdTheoremWording(scope);
    }

    public static Finding DecideStable(Scope scope) => Decide(scope, claimsStable: true);

    public static Finding DecideUnstable(Scope scope) => Decide(scope, claimsStable: false);

    private static Finding Decide(Scope scope, bool claimsStable)
    {
        var key = (nameof(DiseaseFreeLocalStability), claimsStable);
        return scope.Once(key, () => new DiseaseFreeLocalStability(scope).Decide(claimsStable));
    }

    private Finding Decide(bool claimsStable)
    {
        if (LinearizationHypotheses.FindObstacle(_scope) is { } obstacle)
            return ThresholdTheoremWording.LinearizationFails(obstacle);
        Attempt attempt = Attempt.Within(Allowance, _scope, claimsStable ? ProveStable : ProveUnstable);
        return attempt.Proof ?? Refute(claimsStable) ?? _wording.Unsettled(attempt.Obstacle!);
    }

    private Attempt ProveStable()
    {
        bool byThreshold = _scope.HasThreshold() && _scope.IsBelowThreshold(strict: true);
        if (!byThreshold && !IsStable(_infectedBlock))
        {
            return _scope.HasThreshold()
                ? Attempt.Stops($"{Phrases.BelowThreshold} was not shown")
                : Attempt.Stops($"{Phrases.InfectedBlock} was not shown to be stable");
        }

        if (!IsStable(_uninfected.Jacobian))
            return Attempt.Stops($"the disease-free state was not shown to be stable without disease");
        return byThreshold ? _wording.StableByThreshold() : _wording.StableByBlocks();
    }

    private Attempt ProveUnstable()
    {
        if (_scope.HasThreshold() && _scope.IsAboveThreshold())
            return _wording.UnstableByThreshold();
        if (_scope.Point is { } point && IsStableAt(point) is false)
            return Finding.Proved($"The Jacobian has an eigenvalue with a positive real part, by Routh's table.");
        return Attempt.Stops($"{Phrases.AboveThreshold} was not shown");
    }

    private bool IsStable(ExprMatrix block) =>
        _scope.Point is { } point ? IsStableAt(point, block) is true : _scope.Signs.ShowsStable(block);

    /// <summary>By exact or interval arithmetic; null where that leaves it open.</summary>
    private bool? IsStableAt(SamplePoint point)
    {
        bool? infected = _scope.Threshold.R0 is null ? IsStableAt(point, _infectedBlock) : IsBelowThresholdAt(point);
        if (infected is false)
            return false;
        bool? uninfected = IsStableAt(point, _uninfected.Jacobian);
        return uninfected is true ? infected : uninfected;
    }

    private bool? IsStableAt(SamplePoint point, ExprMatrix block)
    {
        if (block.Blocks().TrueForAll(rows => rows.Length <= LargestByRouth))
            return Hurwitz.IsStable(block, point.Exact);
        return Scope.At(_scope.Quantities, point).Signs.ShowsStable(block) ? true : null;
    }

    private bool? IsBelowThresholdAt(SamplePoint point)
    {
        Sign excess = point.Exact.SignOf(_scope.Quantities.R0 - 1);
        if (excess == Sign.Negative)
            return true;
        return excess == Sign.Positive ? false : null;
    }

    private Finding? Refute(bool claimsStable)
    {
        int direction = claimsStable ? 1 : -1;
        var search = new ParameterSearch(point => direction * Instability(point) - LeastScore);
        return search.Find(_scope, point => ConfirmOpposite(claimsStable, point));
    }

    /// <summary>A score that is positive where the disease-free state seems unstable.</summary>
    private double Instability(SamplePoint point)
    {
        double infected = _scope.Threshold.R0 is null
            ? SpectralAbscissa(_infectedBlock, point)
            : Math.Log(point.Estimate(_scope.Quantities.R0));
        double uninfected = SpectralAbscissa(_uninfected.Jacobian, point) > 0 ? 1 : ScoreOfStableBlock;
        return Math.Max(infected, uninfected);
    }

    private Finding? ConfirmOpposite(bool claimsStable, SamplePoint point)
    {
        if (IsStableAt(point) is not { } isStable || isStable == claimsStable)
            return null;
        if (LinearizationHypotheses.FindObstacle(Scope.At(_scope.Quantities, point)) is not null)
            return null;

        double infected = SpectralAbscissa(_infectedBlock, point);
        double uninfected = SpectralAbscissa(_uninfected.Jacobian, point);
        return _wording.Counterexample(point, Math.Max(infected, uninfected), isStable);
    }

    /// <summary>The largest real part of an eigenvalue, in double precision.</summary>
    private static double SpectralAbscissa(ExprMatrix matrix, SamplePoint point)
    {
        long size = matrix.Rows;
        matrix.Pool.Budget.Spend(20 + size * size * size / 4);
        if (size == 0)
            return double.NegativeInfinity;
        return NumericEigenvalues.Of(matrix.Evaluate(point.ValueOf))?[0].Real ?? double.NaN;
    }
}
