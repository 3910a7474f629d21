namespace EpiGen.Claims;

internal static class LimitSetWording
{
    private const int MostListed = 8;

    /// <param name="used">The levels that the proof goes on to use.</param>
    public static Prose Describe(Scope scope, LimitSet limit, IEnumerable<Level> used)
    {
        Prose totals = Prose.List(limit.Bounded.Totals.Select(total => (Prose)$"{scope.Named(total)}"), MostListed);
        string verb = limit.Bounded.Totals.Count == 1 ? "stops" : "stop";
        Prose compact =
            $"Solutions are nonnegative, and {totals} {verb} growing once large. So each solution has a compact limit set.";
        List<Level> levels = [.. used];
        if (levels.Count == 0)
            return compact;

        Prose Bound(Level level) =>
            Prose.Math($"{scope.Named(level.Sum)} {(level.IsReached ? "=" : "≤")} {scope.Readable(level.Value)}");
        return $"{compact} There {Prose.List(levels.Select(Bound), MostListed)}, by conservation or by comparison with a simpler equation.";
    }
}
