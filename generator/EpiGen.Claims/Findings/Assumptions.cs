using EpiGen.Analysis.Threshold;

namespace EpiGen.Claims;

/// <summary>Puts into words what a region takes for granted.</summary>
internal static class Assumptions
{
    public static ImmutableArray<Prose> Of(Region region)
    {
        List<Prose> clauses = [.. region.Granted.Select(Statement)];
        if (region.Point is null && region.Provisos.HasFlag(Provisos.UnknownsExist))
            clauses.Add($"the equations without disease have a positive solution");
        if (region.Provisos.HasFlag(Provisos.SignConditions))
            clauses.Add($"{Notation.F} is nonnegative and {Notation.V} is a nonsingular M-matrix");
        return [.. clauses];
    }

    private static Prose Statement(Expr condition) => new Requirement(condition, $"").Statement;
}
