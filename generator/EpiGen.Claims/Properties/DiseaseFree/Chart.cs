using EpiGen.Systems;

namespace EpiGen.Claims;

/// <summary>
/// A map from the orthant onto the states that keep some levels, which turns a sign on that set into a sign of coefficients.
/// A total T ≤ B comes from scaling its members by B/(T + s), with a slack s.
/// </summary>
internal sealed class Chart
{
    private readonly Dictionary<Expr, Expr> _images = [];
    private readonly List<Symbol> _slacks = [];
    private readonly Substitution _map;

    /// <param name="scalesTotals">Whether totals scale their members. If not, a total that is reached is only replaced where it stands whole.</param>
    private Chart(IEnumerable<Level> levels, Scope scope, bool scalesTotals)
    {
        _map = new(node => _images.TryGetValue(node, out Expr? image) ? image : null);
        foreach (
            Level level in levels.OrderBy(level =>
                level.Members.Count > 1 ? 1
                : level.IsReached ? 0
                : 2
            )
        )
        {
            List<State> free = level.Members.FindAll(state => !_images.ContainsKey(state.Symbol));
            Expr taken = level.Sum.Substitute(free.ToDictionary(state => state.Symbol, _ => scope.Pool.Zero)),
                room = level.Value - taken.Substitute(Fixed());
            if (level.Members.Count > 1 && !scalesTotals)
            {
                if (level.IsReached)
                    Use(level, [(level.Sum, level.Value)]);
            }
            else if (free.Count > 0 && !room.DependsOn(scope.System.IsState) && scope.Signs.Shows(room, Sign.Positive))
            {
                Symbol slack = scope.Pool.Symbol("s");
                _slacks.Add(slack);
                Expr scale = room / (level.Sum - taken + (level.IsReached ? scope.Pool.Zero : slack));
                Use(level, [.. free.Select(state => ((Expr)state.Symbol, scale * state.Symbol))]);
            }
        }

        Dictionary<Symbol, Expr> Fixed() =>
            _images
                .Where(each => each.Key is Symbol && !each.Value.DependsOn(scope.System.IsState))
                .ToDictionary(each => (Symbol)each.Key, each => each.Value);
    }

    public List<Level> Used { get; } = [];

    /// <summary>The whole orthant first, for the shortest proof.</summary>
    public static IEnumerable<Chart> Of(List<Level> levels, Scope scope)
    {
        yield return new([], scope, false);
        if (levels.Exists(level => level.Members.Count > 1))
        {
            yield return new(levels.Where(level => level.Members.Count > 1), scope, scalesTotals: true);
            if (levels.Exists(level => level.Members.Count == 1))
                yield return new(levels, scope, scalesTotals: true);
        }

        yield return new(levels, scope, scalesTotals: false);
    }

    public Expr Apply(Expr expression) => _map.Apply(expression);

    public SignOracle Over(SignOracle signs, Bounds slack) => _slacks.Count == 0 ? signs : signs.With(_slacks, slack);

    private void Use(Level level, List<(Expr From, Expr To)> images)
    {
        images.ForEach(image => _images[image.From] = image.To);
        Used.Add(level);
    }
}
