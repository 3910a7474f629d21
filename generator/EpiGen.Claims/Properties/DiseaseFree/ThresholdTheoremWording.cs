using EpiGen.Analysis;

namespace EpiGen.Claims;

/// <summary>Puts the findings of <see cref="DiseaseFreeLocalStability"/> into words.</summary>
internal sealed class ThresholdTheoremWording(Scope scope)
{
    private const int MostEigenvaluesListed = 12;

    private static Prose BlockTriangular =>
        $"No infected state gains anyone while all of them are empty. "
        + $"So the Jacobian at the disease-free state is block triangular, "
        + $"with {Phrases.InfectedBlock} for the infected states and one block for the others.";

    public static Finding LinearizationFails(Prose obstacle) =>
        Finding.Undecided($"The linearisation does not settle it, because {obstacle}.");

    public Finding Unsettled(Prose obstacle)
    {
        if (scope.Point is not null)
            return LinearizationFails(obstacle);
        return Finding.Undecided(
            $"The threshold theorem does not settle it, because {obstacle}. A search found no counterexample."
        );
    }

    public Finding StableByThreshold() =>
        Finding.Proved(
            HypothesesHold(Phrases.BelowThreshold),
            BlockTriangular,
            ByTheorem(Phrases.BelowThreshold, $"all eigenvalues of {Phrases.InfectedBlock} have negative real parts"),
            UninfectedBlock()
        );

    public Finding StableByBlocks() =>
        Finding.Proved(
            $"Both blocks of the Jacobian are stable.",
            BlockTriangular,
            $"{Phrases.InfectedBlock} meets the conditions of Routh and Hurwitz.",
            UninfectedBlock()
        );

    public Finding UnstableByThreshold() =>
        Finding.Proved(
            HypothesesHold(Phrases.AboveThreshold),
            BlockTriangular,
            ByTheorem(Phrases.AboveThreshold, $"an eigenvalue of {Phrases.InfectedBlock} has a positive real part")
        );

    public Finding Counterexample(SamplePoint point, double largestRealPart, bool isStable)
    {
        Prose r0 = scope.Threshold.R0 is null ? (Prose)$"" : $"{Phrases.R0At(point, scope)} and ";
        string stability = isStable ? "stable" : "unstable";
        return Finding.Refuted(
            $"For example, {point.Describe()}, {r0}the largest real part of an eigenvalue is {largestRealPart}, "
                + $"so the disease-free state is {stability}."
        );
    }

    private static Prose ByTheorem(Prose threshold, Prose conclusion) =>
        $"{Notation.F} is nonnegative and {Notation.V} is a nonsingular M-matrix. "
        + $"Since {threshold}, {conclusion} (van den Driessche and Watmough, 2002).";

    private Prose HypothesesHold(Prose threshold)
    {
        Prose value = scope.Point is { } point ? (Prose)$", at {point.Estimate(scope.Quantities.R0)}" : $"";
        return $"{threshold}{value}, and the hypotheses of the threshold theorem hold.";
    }

    private Prose UninfectedBlock()
    {
        Prose eigenvalues = DescribeEigenvalues(scope.DiseaseFree.Jacobian);
        if (scope.DiseaseFree.Totals.Count == 0)
            return eigenvalues;
        return $"{eigenvalues} Its zero eigenvalues belong to totals that are constant without disease, "
            + $"and do not count against stability.";
    }

    private Prose DescribeEigenvalues(ExprMatrix block)
    {
        if (block.Rows == 0)
            return $"The other block has no eigenvalue but zero.";
        if (block.Rows > MostEigenvaluesListed || block.Blocks().Exists(rows => rows.Length > 1))
        {
            return $"The other block meets the conditions of Routh and Hurwitz, "
                + $"so its eigenvalues have negative real parts.";
        }

        IEnumerable<Prose> diagonal = Enumerable
            .Range(0, block.Rows)
            .Select(i => (Prose)$"{scope.Readable(block[i, i])}");
        return $"The other block has only negative eigenvalues: {Prose.List(diagonal)}.";
    }
}
