using EpiGen.Analysis;

namespace EpiGen.Claims;

/// <summary>Puts the argument of <see cref="LinearLyapunovFunction"/> into words.</summary>
internal static class LinearLyapunovWording
{
    private const int MostListed = 8;
    private const int LongestListed = 150;

    private static readonly Notation s_x = new("x", @"\mathbf{x}");
    private static readonly Notation s_f = new("f", @"\mathbf{f}");
    private static readonly Notation s_w = new("w", @"\mathbf{w}");

    private static Prose Function => Prose.Math($"{s_w}·{s_x}");

    public static Prose DoesNotSettle(Scope scope)
    {
        if (scope.DiseaseFree.Totals.Count > scope.Reduced.Totals.Count)
            return $"the disease-free states form a continuum, and where a solution ends depends on its start";
        return $"the disease-free state was not shown to attract all solutions without disease";
    }

    /// <param name="remainders">Those that are not zero.</param>
    /// <param name="isStrict">Whether R0 is below 1, and not merely at most 1.</param>
    public static Finding Proof(Scope scope, List<UltimateBound> bounds, List<Remainder> remainders, bool isStrict)
    {
        Prose gist =
            $"The infected states grow no faster than their linearisation, "
            + $"so a linear Lyapunov function drives them to zero (Shuai and van den Driessche, 2013).";
        Prose limitSet =
            $"Solutions are nonnegative and bounded, so each has a compact limit set.{ListBounds(scope, bounds)}";
        Prose equation = Prose.Math($"{s_x}′ = ({Notation.F} − {Notation.V}){s_x} − {s_f}");
        Prose comparison =
            $"Write the infected states {s_x} as {equation}.{ListRemainders(scope, remainders)} "
            + $"No entry of {s_f} is negative on the limit set, "
            + $"which is also the condition of Castillo-Chavez, Feng and Huang (2002).";
        Prose conclusion =
            $"Without disease the other states follow a stable linear system, "
            + $"whose only bounded whole solution is the disease-free state. So that is the limit of every solution.";
        return Finding.Proved(gist, limitSet, comparison, isStrict ? FallsStrictly() : ByLaSalle(), conclusion);
    }

    private static Prose ListBounds(Scope scope, List<UltimateBound> bounds)
    {
        if (bounds.Count == 0)
            return $"";
        Prose listed = Prose.List(bounds.Select(bound => bound.Describe(scope)), MostListed);
        return $" There {listed}, by comparison with the equations without disease.";
    }

    private static Prose ListRemainders(Scope scope, List<Remainder> remainders)
    {
        List<Remainder> readable = remainders.ConvertAll(each => each with { Value = scope.Readable(each.Value) });
        if (readable.Count == 0 || readable.Exists(each => each.Value.Length > LongestListed))
            return $"";
        Prose listed = Prose.List(readable.Select(each => (Prose)$"{each.Value} for {each.State}"), MostListed);
        return $" Apart from zeros, {s_f} is {listed}.";
    }

    private static Prose FallsStrictly()
    {
        Prose image = Prose.Math($"{s_w}({Notation.F} − {Notation.V})");
        return $"Since {Phrases.BelowThreshold}, some positive vector {s_w} makes every entry of {image} negative. "
            + $"So {Function} falls unless {Prose.Math($"{s_x} = 0")}, and the limit set is free of disease.";
    }

    private static Prose ByLaSalle() =>
        $"The states that lead to infection form one irreducible block of {Phrases.InfectedBlock}. "
        + $"Let {s_w} be its positive left eigenvector, "
        + $"whose eigenvalue is not positive since {Phrases.AtMostThreshold}. Then {Function} never rises. "
        + $"It could stay level only where {s_f} vanishes on that block, "
        + $"and {s_f} does not while those states are positive. "
        + $"By LaSalle's principle the limit set is free of disease.";
}
