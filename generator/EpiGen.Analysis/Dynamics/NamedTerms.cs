using EpiGen.Systems;

namespace EpiGen.Analysis.Dynamics;

/// <summary>
/// The right sides with fewer and fewer of the file's names, since a name can hide that two flows are one.
/// </summary>
internal static class NamedTerms
{
    /// <summary>Without the names of rates, and then with only the names of head counts.</summary>
    public static IEnumerable<IReadOnlyList<Expr>> Readings(FrozenSystem system)
    {
        if (system.Definitions.IsEmpty)
            yield break;
        yield return Without(system, IsRate);
        yield return Without(system, definition => IsRate(definition) || IsFlow(definition, system));
    }

    /// <summary>A rate that varies in time keeps its name, unless that stands for a sum of rates.</summary>
    private static bool IsRate(Definition definition) =>
        !definition.DependsOnState && (!definition.DependsOnTime || definition.Value is Sum);

    private static bool IsFlow(Definition definition, FrozenSystem system)
    {
        bool isHeadCount = system.Freeze(definition.Value) is Sum sum && sum.Terms.All(system.IsState);
        return definition.DependsOnState && !isHeadCount;
    }

    private static List<Expr> Without(FrozenSystem system, Func<Definition, bool> isDropped)
    {
        Dictionary<Symbol, Expr> values = [];
        var inlining = new Substitution(values);
        foreach (Definition definition in system.Unfrozen.DefinitionsInDependencyOrder.Where(isDropped))
            values[definition.Symbol] = inlining.Apply(definition.Value);
        return [.. system.Written.Select(new Substitution(values).Apply)];
    }
}
