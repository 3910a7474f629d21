namespace EpiGen.Claims;

/// <summary>Puts the global stability of the disease-free state into words.</summary>
internal sealed class LinearLyapunovWording(Scope scope, DiseaseFreeAttracts theorem)
{
    private const int MostListed = 8;
    private const int LongestListed = 150;

    private static readonly Notation s_x = new("x", @"\mathbf{x}");
    private static readonly Notation s_f = new("f", @"\mathbf{f}");
    private static readonly Notation s_w = new("w", @"\mathbf{w}");

    private static Prose Function => Prose.Math($"{s_w}·{s_x}");

    public Argument Argument(Statement statement)
    {
        Prose gist =
            $"The infected states grow no faster than their linearisation, "
            + $"so a linear Lyapunov function drives them to zero (Shuai and van den Driessche, 2013).";
        if (statement is EndemicCountIs)
            gist = $"Every positive solution tends to the disease-free state, so none rests elsewhere. {gist}";

        Prose equation = Prose.Math($"{s_x}′ = ({Notation.F} − {Notation.V}){s_x} − {s_f}");
        Prose comparison =
            $"Write the infected states {s_x} as {equation}.{ListShortfalls()} No entry of {s_f} is negative on the limit set, "
            + $"which is also the condition of Castillo-Chavez, Feng and Huang (2002).";
        IEnumerable<Level> used = theorem.Limit.Levels.Where(level =>
            level.IsReached || theorem.Levels.Contains(level)
        );
        Prose limitSet = LimitSetWording.Describe(scope, theorem.Limit, used);
        return Claims.Argument.Of(
            gist,
            limitSet,
            comparison,
            theorem.IsBelowThreshold ? FallsStrictly() : ByLaSalle(),
            Settling()
        );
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

    private Prose ListShortfalls()
    {
        List<(State State, Expr Value)> nonzero = [];
        for (int i = 0; i < theorem.Infected.Length; i++)
        {
            if (!theorem.Region.Signs.IsZero(theorem.Shortfalls[i]))
                nonzero.Add((theorem.Infected[i], scope.Readable(theorem.Shortfalls[i])));
        }

        if (nonzero.Count == 0 || nonzero.Exists(each => each.Value.Length > LongestListed))
            return $"";
        Prose listed = Prose.List(nonzero.Select(each => (Prose)$"{each.Value} for {each.State}"), MostListed);
        return $" Apart from zeros, {s_f} is {listed}.";
    }

    private Prose Settling()
    {
        Prose conclusion =
            $"the disease-free state is the only bounded whole solution without disease, and so the limit of every solution";
        if (theorem.SettledBlock.Rows == 0)
            return $"Without disease each other state tends to its disease-free value, by its own equation or that of a total. Hence {conclusion}.";
        Prose matrix = new StableMatrixWording(scope, theorem.Region.Signs).Describe(
            $"Its matrix",
            theorem.SettledBlock
        );
        return $"Without disease the states that no total fixes follow a linear system. {matrix} Hence {conclusion}.";
    }
}
