using EpiGen.Analysis;
using EpiGen.Systems;

namespace EpiGen.Claims;

/// <summary>A positive value that a weighted total of states ends up at, or at most at.</summary>
/// <param name="IsReached">Whether the total tends to the value, rather than to no more than it.</param>
internal sealed record Level(List<State> Members, Expr Sum, Expr Value, bool IsReached)
{
    /// <summary>Whether it has this value from the start.</summary>
    public bool IsConserved { get; init; }

    /// <summary>Puts the value for each total that is reached, where an expression holds it whole.</summary>
    public static Substitution Reached(IEnumerable<Level> levels)
    {
        ILookup<Expr, Expr> values = levels
            .Where(level => level.IsReached)
            .ToLookup(level => level.Sum, level => level.Value);
        return new(node => values[node].FirstOrDefault());
    }

    public Prose Statement(Scope scope) =>
        Prose.Math($"{scope.Named(Sum)} {(IsReached ? "=" : "≤")} {scope.Readable(Value)}");
}
