using EpiGen.Language.Semantics;
using EpiGen.Language.Syntax;
using EpiGen.Systems;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Binding.Names;

/// <summary>The elements that a left side names: one, a slice or a whole array.</summary>
/// <param name="Free">The indices that vary, each once.</param>
/// <param name="Elements">Each with its position in the group of each free index.</param>
internal sealed record Selection(
    DeclaredVariable Declared,
    ImmutableArray<IndexVariable> Free,
    ImmutableArray<(Variable Element, int[] Positions)> Elements
);

internal static class Selector
{
    /// <summary>The selection, or null after reporting why there is none.</summary>
    public static Selection? Select(DeclaredVariable declared, TargetSyntax target, NameTable names, Reporter reporter)
    {
        var dimensions = declared.Dimensions;
        if (declared.Elements.IsEmpty)
        {
            reporter.Fail();
            return null;
        }

        if (target.Indices.IsEmpty)
            return SelectAll(declared);
        if (target.Indices.Length != dimensions.Length)
        {
            reporter.Report(Catalog.WrongIndices, target.Span, Members.WrongCount(declared, target.Indices.Length));
            return null;
        }

        List<IndexVariable?> indices = [.. target.Indices.Select(index => Members.IndexOf(index, names))];
        for (int i = 0; i < indices.Count; i++)
        {
            if (Misfit(target.Indices[i], indices[i], dimensions[i], reporter) is not { } message)
                continue;
            reporter.Report(Catalog.NoSuchMember, target.Indices[i].Span, message);
            return null;
        }

        return SelectSlice(declared, indices, [.. target.Indices.Select(Members.KeyOf)]);
    }

    public static bool Contains(Group outer, Group inner) =>
        outer == inner
        || Enumerable.Range(0, inner.Members.Length).All(i => outer.PositionOf(inner.KeyAt(i)) is not null);

    private static Selection SelectAll(DeclaredVariable declared)
    {
        var unnamed = declared.Dimensions.Select(group => new IndexVariable(group.Indices[0], group));
        var positions = Members.Combinations(declared.Dimensions);
        return new Selection(declared, [.. unnamed], [.. declared.Elements.Zip(positions, ValueTuple.Create)]);
    }

    /// <param name="indices">For each dimension its index, or null where <paramref name="keys"/> has a member.</param>
    private static Selection SelectSlice(DeclaredVariable declared, List<IndexVariable?> indices, string?[] keys)
    {
        ImmutableArray<IndexVariable> free = [.. indices.OfType<IndexVariable>().Distinct()];
        var elements = ImmutableArray.CreateBuilder<(Variable Element, int[] Positions)>();
        foreach (int[] positions in Members.Combinations(Members.GroupsOf(free)))
        {
            int flat = 0;
            for (int i = 0; i < indices.Count; i++)
            {
                var dimension = declared.Dimensions[i];
                string key = indices[i] is { } index ? index.Group.KeyAt(positions[free.IndexOf(index)]) : keys[i]!;
                flat = flat * dimension.Members.Length + dimension.PositionOf(key)!.Value;
            }

            elements.Add((declared.Elements[flat], positions));
        }

        return new Selection(declared, free, elements.ToImmutable());
    }

    /// <summary>Why an index or a member does not fit a dimension; null if it does.</summary>
    private static string? Misfit(ExpressionSyntax syntax, IndexVariable? index, Group dimension, Reporter reporter)
    {
        if (index is null)
            return Members.PositionOf(syntax, dimension) is null ? Members.Unknown(syntax, dimension, reporter) : null;
        if (Contains(dimension, index.Group))
            return null;
        return $"'{index.Name}' runs over {index.Group}, but the members here are {dimension}.";
    }
}
