using EpiGen.Analysis;

namespace EpiGen.Claims;

/// <summary>Formulas that the wording of many properties shares.</summary>
internal static class Phrases
{
    public static Prose BelowThreshold => Prose.Math($"{Notation.R0} < 1");

    public static Prose AtMostThreshold => Prose.Math($"{Notation.R0} ≤ 1");

    public static Prose AtThreshold => Prose.Math($"{Notation.R0} = 1");

    public static Prose AboveThreshold => Prose.Math($"{Notation.R0} > 1");

    /// <summary>The block of the infected states in the Jacobian at the disease-free state.</summary>
    public static Prose InfectedBlock => Prose.Math($"{Notation.F} − {Notation.V}");

    public static Prose IsZero(Expr expression) => Prose.Math($"{expression} = 0");

    public static Prose R0At(SamplePoint point, Scope scope) =>
        Prose.Math($"{Notation.R0} = {point.Estimate(scope.Quantities.R0)}");
}
