namespace EpiGen.Claims;

/// <summary>Puts the solving of an equilibrium's equations into words.</summary>
internal static class EliminationWording
{
    /// <summary>Where an equation comes from, as a formula.</summary>
    public static Prose Source(EquilibriumEquation equation, Space space) =>
        equation.Total is { } total
            ? Prose.Math($"{space.Starred(total.Sum)} = {total.Level}")
            : Prose.Math($"{new RatePiece(equation.RateOf!.Symbol)} = 0");

    /// <param name="shown">The form in which a value is printed; null where it is too long.</param>
    public static Prose Step(EliminationStep step, Space space, Func<Expr, Expr?> shown)
    {
        Prose source = Source(step.Equation, space);
        if (step.Solved is null)
            return $"The equation {source} then has no positive solution.";
        if (shown(step.Value!) is { } value)
            return $"The equation {source} gives {Prose.Math($"{step.Solved} = {value}")}.";
        return $"The equation {source} is linear in {step.Solved}, and is solved for it.";
    }
}
