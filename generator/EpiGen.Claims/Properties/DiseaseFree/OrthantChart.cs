using EpiGen.Systems;

namespace EpiGen.Claims;

/// <summary>
/// A map from the orthant onto the states that keep some bounds, which turns a sign on that set into a sign of
/// coefficients. A total T ≤ B comes from scaling its members by B/(T + s), with a slack s.
/// </summary>
internal sealed class OrthantChart
{
    private readonly Scope _scope;
    private readonly Dictionary<Expr, Expr> _images = [];
    private readonly List<Symbol> _slacks = [];
    private readonly Substitution _map;

    /// <param name="scalesTotals">
    /// Whether totals scale their members. If not, a total that is attained is only replaced where it stands whole.
    /// </param>
    private OrthantChart(IEnumerable<UltimateBound> bounds, Scope scope, bool scalesTotals)
    {
        _scope = scope;
        _map = new Substitution(node => _images.TryGetValue(node, out Expr? image) ? image : null);
        foreach (UltimateBound bound in bounds.OrderBy(Precedence))
            Add(bound, scalesTotals);
    }

    public List<UltimateBound> Used { get; } = [];

    /// <summary>The whole orthant first, for the shortest proof.</summary>
    public static List<OrthantChart> Candidates(List<UltimateBound> bounds, Scope scope)
    {
        List<OrthantChart> charts = [new OrthantChart([], scope, scalesTotals: false)];
        List<UltimateBound> totals = bounds.FindAll(bound => bound.Members.Count > 1);
        if (totals.Count > 0)
        {
            charts.Add(new OrthantChart(totals, scope, scalesTotals: true));
            if (totals.Count < bounds.Count)
                charts.Add(new OrthantChart(bounds, scope, scalesTotals: true));
        }

        charts.Add(new OrthantChart(bounds, scope, scalesTotals: false));
        return charts;
    }

    /// <summary>Whether the expression has this sign on the image of the chart.</summary>
    /// <param name="slack">Positive for the inside of the image, and nonnegative to take in its faces.</param>
    public bool Shows(Expr expression, Sign wanted, SignOracle signs, Bounds slack)
    {
        SignOracle withSlacks = _slacks.Count == 0 ? signs : signs.With(_slacks, slack);
        return withSlacks.Shows(_map.Apply(expression), wanted);
    }

    /// <summary>
    /// A state is scaled only once. Those with a known limit go first, since they only use up room in a total. Those
    /// that are merely bounded go last.
    /// </summary>
    private static int Precedence(UltimateBound bound)
    {
        if (bound.Members.Count > 1)
            return 1;
        return bound.IsAttained ? 0 : 2;
    }

    private void Add(UltimateBound bound, bool scalesTotals)
    {
        List<State> free = bound.Members.FindAll(state => !_images.ContainsKey(state.Symbol));
        Expr taken = _scope.AtZero(bound.Total, free);
        Expr room = bound.Value - taken.Substitute(ConstantStates());
        if (bound.Members.Count > 1 && !scalesTotals)
        {
            if (!bound.IsAttained)
                return;
            _images[bound.Total] = bound.Value;
            Used.Add(bound);
            return;
        }

        if (free.Count == 0 || room.DependsOn(_scope.System.IsState) || !_scope.Signs.Shows(room, Sign.Positive))
            return;
        Symbol slack = _scope.Pool.Symbol("s");
        _slacks.Add(slack);
        Expr scale = room / (bound.Total - taken + (bound.IsAttained ? _scope.Pool.Zero : slack));
        foreach (State state in free)
            _images[state.Symbol] = scale * state.Symbol;
        Used.Add(bound);
    }

    /// <summary>The states whose image so far reads no state.</summary>
    private Dictionary<Symbol, Expr> ConstantStates()
    {
        Dictionary<Symbol, Expr> constants = [];
        foreach ((Expr node, Expr image) in _images)
        {
            if (node is Symbol state && !image.DependsOn(_scope.System.IsState))
                constants[state] = image;
        }

        return constants;
    }
}
