namespace EpiGen.Claims;

/// <summary>Puts the local stability or instability of the disease-free state into words.</summary>
internal sealed class LinearStabilityWording(Scope scope, DiseaseFreeStability theorem)
{
    private readonly StableMatrixWording _matrices = new(scope, theorem.Region.Signs);

    private static Prose BlockTriangular =>
        $"No infected state gains anyone while all of them are empty, and the rates are smooth at the disease-free state. "
        + $"So the Jacobian there is block triangular, with {Phrases.InfectedBlock} for the infected states and one block for the others.";

    private Prose Threshold => theorem.IsStable ? Phrases.BelowThreshold : Phrases.AboveThreshold;

    public Argument Argument() =>
        Claims.Argument.Of(
            theorem.Region.Point is { } point ? GistAt(point) : Gist(),
            BlockTriangular,
            InfectedBlock(),
            UninfectedBlock()
        );

    private Prose Gist() =>
        theorem.Ground == StabilityGround.Threshold
            ? $"{Threshold}, and the hypotheses of the threshold theorem hold."
            : (Prose)$"Both blocks of the Jacobian are stable.";

    private Prose GistAt(Point point)
    {
        double infected = LinearStability.SpectralAbscissa(theorem.Smooth.Growth, point.Approximate);
        double uninfected = LinearStability.SpectralAbscissa(theorem.UninfectedBlock, point.Approximate);
        string stability = theorem.IsStable ? "stable" : "unstable";
        return $"The largest real part of an eigenvalue is {Math.Max(infected, uninfected)}, so the disease-free state is {stability}.";
    }

    private Prose InfectedBlock()
    {
        if (theorem.Ground == StabilityGround.Threshold)
        {
            Prose conclusion = theorem.IsStable
                ? $"all eigenvalues of {Phrases.InfectedBlock} have negative real parts"
                : (Prose)$"an eigenvalue of {Phrases.InfectedBlock} has a positive real part";
            return $"{Notation.F} is nonnegative and {Notation.V} is a nonsingular M-matrix. "
                + $"Since {Threshold}, {conclusion} (van den Driessche and Watmough, 2002).";
        }

        if (theorem.IsStable)
            return _matrices.Describe(Phrases.InfectedBlock, theorem.Smooth.Growth);
        Prose block = theorem.Ground == StabilityGround.InfectedBlock ? Phrases.InfectedBlock : $"the other block";
        return $"Routh's table, in interval arithmetic, shows that {block} has an eigenvalue with a positive real part.";
    }

    private Prose? UninfectedBlock()
    {
        if (!theorem.IsStable)
            return null;
        if (theorem.Healthy.Totals.IsEmpty)
            return _matrices.Describe($"The other block", theorem.UninfectedBlock);

        Prose totals = Prose.List(theorem.Healthy.Totals.Select(total => (Prose)$"{scope.Named(total.Sum)}"));
        Prose zeros =
            $"Without disease nothing changes {totals}. The zero eigenvalues that this gives do not count against stability.";
        return theorem.UninfectedBlock.Rows == 0
            ? zeros
            : $"{zeros} {_matrices.Describe($"The rest of the other block", theorem.UninfectedBlock)}";
    }
}
