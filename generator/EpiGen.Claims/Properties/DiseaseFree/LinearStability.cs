using EpiGen.Analysis.Dynamics;

namespace EpiGen.Claims;

/// <summary>Local stability of the disease-free state, by the two blocks of its Jacobian.</summary>
internal static class LinearStability
{
    private const long Allowance = 6_000_000;
    private const double LeastScore = 1e-3;

    // Low enough to leave the score to the infected block.
    private const double ScoreOfStableBlock = -1e3;

    public static Method Stable { get; } =
        new(
            "The linearisation",
            statement => statement is DiseaseFreeLocallyStable,
            (scope, _) => Prove(scope, isStable: true)
        )
        {
            Allowance = Allowance,
        };

    public static Method Unstable { get; } =
        new(
            "The linearisation",
            statement => statement is DiseaseFreeUnstable,
            (scope, _) => Prove(scope, isStable: false)
        )
        {
            Allowance = Allowance,
        };

    public static Method SearchForUnstable { get; } =
        new(
            null,
            statement => statement is DiseaseFreeLocallyStable or DiseaseFreeGloballyStable,
            (scope, _) => Search(scope, isStable: false)
        )
        {
            IsGeneral = true,
        };

    public static Method SearchForStable { get; } =
        new(null, statement => statement is DiseaseFreeUnstable, (scope, _) => Search(scope, isStable: true));

    /// <summary>The largest real part of an eigenvalue, in double precision.</summary>
    public static double SpectralAbscissa(ExprMatrix matrix, Func<Symbol, double> valueOf)
    {
        long size = matrix.Rows;
        matrix.Pool.Budget.Spend(20 + size * size * size / 4);
        return size == 0
            ? double.NegativeInfinity
            : NumericEigenvalues.Of(matrix.Evaluate(valueOf))?[0].Real ?? double.NaN;
    }

    private static DiseaseFreeSystem WithoutDisease(Scope scope) =>
        (scope.Wider ?? scope)
            .Once(nameof(WithoutDisease), Allowance, () => new DiseaseFreeSystem(scope.Quantities.Reduced))
            .Required;

    private static DiseaseFreeStability Prove(Scope scope, bool isStable)
    {
        _ = scope.Quantities.Matrices;
        ImmutableArray<ProposedTotal> totals = Proposals.WithPivots(
            scope.System,
            WithoutDisease(scope).Totals.Select(total => total.Sum)
        );
        List<StabilityGround> grounds = [StabilityGround.InfectedBlock];
        if (scope.Threshold.R0 is not null)
            grounds.Insert(0, StabilityGround.Threshold);
        if (!isStable)
            grounds.Add(StabilityGround.UninfectedBlock);

        Func<DiseaseFreeStability> Way(StabilityGround ground) =>
            () => DiseaseFreeStability.Check(scope.Region, isStable, ground, totals);
        return Attempt.First(grounds.Select(Way), scope.Named);
    }

    private static Theorem Search(Scope scope, bool isStable)
    {
        ExprMatrix infected = scope.Quantities.Matrices.F - scope.Quantities.Matrices.V;
        ExprMatrix uninfected = WithoutDisease(scope).Jacobian;
        int direction = isStable ? -1 : 1;
        return new ParameterSearch(point => direction * Instability(point) - LeastScore).Find(scope, there =>
            Prove(there, isStable)
        );

        // The formula for R0 tells nothing where its conditions fail.
        double Instability(SamplePoint point)
        {
            bool hasR0 =
                scope.Threshold.R0 is not null
                && NumericThreshold.MeetsSignConditions(scope.Quantities.Matrices, point);
            double ofInfected = hasR0
                ? Math.Log(point.Estimate(scope.Quantities.R0))
                : SpectralAbscissa(infected, point.ValueOf);
            double ofUninfected = SpectralAbscissa(uninfected, point.ValueOf) > 0 ? 1 : ScoreOfStableBlock;
            return Math.Max(ofInfected, ofUninfected);
        }
    }
}
