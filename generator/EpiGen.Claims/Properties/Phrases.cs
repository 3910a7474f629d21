namespace EpiGen.Claims;

/// <summary>Formulas and sentences that the wording of many verdicts shares.</summary>
internal static class Phrases
{
    public static Prose BelowThreshold => Prose.Math($"{Notation.R0} < 1");

    public static Prose AtMostThreshold => Prose.Math($"{Notation.R0} ≤ 1");

    public static Prose AtThreshold => Prose.Math($"{Notation.R0} = 1");

    public static Prose AboveThreshold => Prose.Math($"{Notation.R0} > 1");

    /// <summary>The block of the infected states in the Jacobian at the disease-free state.</summary>
    public static Prose InfectedBlock => Prose.Math($"{Notation.F} − {Notation.V}");

    public static Prose HoldsForTheFile => $"The claim does hold at the file's values.";

    public static Prose FileIsOutside => $"The file's values do not meet the claim's condition.";

    public static Prose IsZero(Expr expression) => Prose.Math($"{expression} = 0");

    public static Prose Frozen(Symbol time) =>
        $"{Notation.R0} and the equilibria are those of the model frozen at {IsZero(time)}.";

    public static Prose TangentBound(ExprPool pool) => Prose.Math($"{TangentGap.Of(pool.Symbol("m"))} ≥ 0");
}
