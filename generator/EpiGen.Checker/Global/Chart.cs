namespace EpiGen.Checker;

/// <summary>
/// A map from the orthant onto the states that keep some levels, which turns a sign on that set into a sign on the
/// orthant. A total T ≤ B comes from scaling its members by B/(T + s) with a slack s, and T = B from scaling by B/T.
/// </summary>
internal sealed class Chart
{
    public static readonly Hypothesis LeavesRoom = new(
        "the level of {0} holds on the limit set, and leaves its members room"
    );

    private readonly LimitSet _limit;
    private readonly Region _region;
    private readonly Dictionary<Symbol, Expr> _images = [];
    private readonly List<Symbol> _slacks = [];

    /// <param name="region">The region of the limit set, or a part of it.</param>
    /// <param name="levels">Of the members of each, those that an earlier one has must be at a fixed value.</param>
    public Chart(LimitSet limit, Region region, ImmutableArray<Level> levels)
    {
        _limit = limit;
        _region = region;
        ExprPool pool = region.Space.Pool;
        foreach (Level level in levels)
        {
            List<Symbol> free = [.. level.Members.Select(state => state.Symbol).Except(_images.Keys)];
            Expr taken = level.Sum.Substitute(free.ToDictionary(state => state, _ => pool.Zero));
            Expr room = level.Value - taken.Substitute(_images);
            bool hasRoom = !room.DependsOn(region.Space.IsState) && region.Signs.Shows(room, Sign.Positive);
            LeavesRoom.Require(limit.Levels.Contains(level) && free.Count > 0 && hasRoom, level.Sum);

            Symbol slack = pool.Symbol("s");
            _slacks.Add(slack);
            Expr scale = room / (level.Sum - taken + (level.IsReached ? pool.Zero : slack));
            free.ForEach(state => _images[state] = scale * state);
        }
    }

    /// <summary>For an expression that is continuous on the limit set, which lies in the closure of the chart.</summary>
    public bool IsNonnegative(Expr expression) =>
        _region.Signs.With(_slacks, Bounds.Positive).Shows(Apply(expression), Sign.Nonnegative);

    /// <summary>Whether an expression is positive wherever some states are, whatever the others are.</summary>
    public bool IsPositive(Expr expression, IEnumerable<State> positive) =>
        _region
            .ClosedSigns.With(positive.Select(state => state.Symbol), Bounds.Positive)
            .With(_slacks, Bounds.Nonnegative)
            .Shows(Apply(expression), Sign.Positive);

    private Expr Apply(Expr expression) => _limit.Reached(expression).Substitute(_images);
}
