using EpiGen.Language.Semantics;
using EpiGen.Language.Syntax;
using EpiGen.Systems;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Binding;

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
        {
            ImmutableArray<IndexVariable> unnamed =
            [
                .. dimensions.Select(group => new IndexVariable(group.Indices[0], group)),
            ];
            return new Selection(
                declared,
                unnamed,
                [.. Members.Combinations(dimensions).Select((positions, i) => (declared.Elements[i], positions))]
            );
        }

        if (target.Indices.Length != dimensions.Length)
        {
            reporter.Report(Catalog.WrongIndices, target.Span, Members.WrongCount(declared, target.Indices.Length));
            return null;
        }

        List<IndexVariable?> indices = [.. target.Indices.Select(index => Members.IndexOf(index, names))];
        if (Enumerable.Range(0, indices.Count).Any(i => !Fits(target.Indices[i], indices[i], dimensions[i], reporter)))
            return null;

        ImmutableArray<IndexVariable> free = [.. indices.OfType<IndexVariable>().Distinct()];
        string?[] fixedKeys = [.. target.Indices.Select(Members.KeyOf)];
        Variable ElementAt(int[] positions)
        {
            int flat = 0;
            for (int i = 0; i < dimensions.Length; i++)
            {
                string key = indices[i] is { } index
                    ? index.Group.KeyAt(positions[free.IndexOf(index)])
                    : fixedKeys[i]!;
                flat = flat * dimensions[i].Members.Length + dimensions[i].PositionOf(key)!.Value;
            }

            return declared.Elements[flat];
        }

        return new Selection(
            declared,
            free,
            [.. Members.Combinations([.. free.Select(index => index.Group)]).Select(at => (ElementAt(at), at))]
        );
    }

    public static bool Contains(Group outer, Group inner) =>
        outer == inner
        || Enumerable.Range(0, inner.Members.Length).All(i => outer.PositionOf(inner.KeyAt(i)) is not null);

    private static bool Fits(ExpressionSyntax syntax, IndexVariable? index, Group dimension, Reporter reporter)
    {
        if (
            index is not null
                ? Contains(dimension, index.Group)
                : Members.KeyOf(syntax) is { } key && dimension.PositionOf(key) is not null
        )
            return true;
        reporter.Report(
            Catalog.NoSuchMember,
            syntax.Span,
            index is null
                ? Members.Unknown(syntax, dimension, reporter)
                : $"'{index.Name}' runs over {index.Group}, but the members here are {dimension}."
        );
        return false;
    }
}
