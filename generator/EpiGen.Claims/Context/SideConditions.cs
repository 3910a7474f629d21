namespace EpiGen.Claims;

/// <summary>
/// The roots, logarithms and divisions that a claim writes. The algebra simplifies √x² to x and x/x to 1, which have a
/// value where the claim's own expression has none, and such a point is no counterexample.
/// </summary>
internal sealed class SideConditions
{
    private readonly List<Expr> _operations = [];

    public int Count => _operations.Count;

    public void Add(Expr operation) => _operations.Add(operation);

    /// <summary>Evaluates those from a place on at some point, as the expression that holds them is.</summary>
    public void Evaluate(int first, Func<Expr, Expr> evaluate)
    {
        for (int i = first; i < _operations.Count; i++)
            _operations[i] = evaluate(_operations[i]);
    }

    /// <summary>The condition for those to have a value that the simplified sides no longer show.</summary>
    public Expr LostFrom(IEnumerable<Expr> sides, Region region)
    {
        ExprPool pool = region.Space.Pool;
        HashSet<(SingularityKind, Expr)> kept =
        [
            .. Singularity.Of(sides, _ => true).Select(part => (part.Kind, part.Gap)),
        ];
        List<Expr> conditions = [];
        foreach (Singularity part in Singularity.Of(_operations, _ => true))
        {
            if (!kept.Contains((part.Kind, part.Gap)) && !region.Signs.HasValue(part))
                conditions.Add(ConditionFor(part, pool));
        }

        return conditions.Count == 0 ? pool.One : pool.Call(Builtin.And, conditions);
    }

    private static Expr ConditionFor(Singularity part, ExprPool pool) =>
        part.Kind switch
        {
            SingularityKind.Root => pool.Zero.Below(part.Gap, strict: false),
            SingularityKind.Logarithm => pool.Zero.Below(part.Gap),
            SingularityKind.Pole => pool.Call(Builtin.NotEqual, part.Gap, pool.Zero),
            SingularityKind.Jump or SingularityKind.Kink => pool.One,
        };
}
