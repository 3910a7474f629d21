using System.Globalization;
using EpiGen.Language.Semantics;
using EpiGen.Language.Syntax;
using EpiGen.Systems;
using EpiGen.Text;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Binding.Names;

/// <summary>The member that an index stands for, by its position in the group.</summary>
internal readonly record struct IndexValue(IndexVariable Index, int Position)
{
    public string Text => Index.Group.Members[Position];

    public static IEnumerable<IndexValue> Pair(IEnumerable<IndexVariable> indices, int[] positions) =>
        indices.Zip(positions, (index, position) => new IndexValue(index, position));
}

/// <summary>Reads what stands between square brackets, and counts through groups.</summary>
internal static class Members
{
    public const int MostIndices = 8;

    public static IndexVariable? IndexOf(ExpressionSyntax syntax, NameTable names) =>
        syntax is WordSyntax word && names.Find(word.Word.Text) is DeclaredIndex declared ? declared.Index : null;

    /// <summary>How many of the indices on a left side run over a group, and are not members.</summary>
    public static int CountIndices(TargetSyntax target, NameTable names) =>
        target.Indices.Count(index => IndexOf(index, names) is not null);

    /// <summary>The group of named members in <c>a == b</c> or <c>a ≠ child</c>; null for other comparisons.</summary>
    public static Group? ComparedGroup(ComparisonSyntax chain, NameTable names)
    {
        if (chain.Operators is not [TokenKind.Equals or TokenKind.DoubleEquals or TokenKind.NotEquals])
            return null;
        var groups = chain.Operands.Select(operand => IndexOf(operand, names)?.Group);
        return groups.FirstOrDefault(group => group is { First: null });
    }

    /// <summary>The key of the member that is named outright; null for anything else.</summary>
    public static string? KeyOf(ExpressionSyntax syntax)
    {
        if (syntax is WordSyntax word)
            return Name.KeyOf(word.Word.Text);
        if (syntax is SumSyntax { Terms: [(NumberSyntax { Exponent: 0 } negated, IsNegative: true)] })
            return "-" + negated.Digits;
        return syntax is NumberSyntax { Exponent: 0 } number ? number.Digits : null;
    }

    /// <summary>The position of the member that is named outright; null if the group has no such member.</summary>
    public static int? PositionOf(ExpressionSyntax syntax, Group group) =>
        KeyOf(syntax) is { } key ? group.PositionOf(key) : null;

    public static List<Group> GroupsOf(IEnumerable<IndexVariable> indices) => [.. indices.Select(index => index.Group)];

    public static string KeyOf(long number) => number.ToString(CultureInfo.InvariantCulture);

    /// <summary>The number of combinations, as a double because it can be vast.</summary>
    public static double CountOf(IEnumerable<Group> groups) =>
        groups.Aggregate(1.0, (count, group) => count * group.Members.Length);

    /// <summary>Every combination of positions, with the last varying fastest.</summary>
    public static IEnumerable<int[]> Combinations(IReadOnlyList<Group> groups)
    {
        long count = (long)CountOf(groups);
        for (long flat = 0; flat < count; flat++)
        {
            int[] positions = new int[groups.Count];
            long rest = flat;
            for (int i = groups.Count - 1; i >= 0; i--)
            {
                positions[i] = (int)(rest % groups[i].Members.Length);
                rest /= groups[i].Members.Length;
            }

            yield return positions;
        }
    }

    /// <summary>Every way to give each index a member. For no indices there is one way.</summary>
    public static IEnumerable<List<IndexValue>> ValuesOf(List<IndexVariable> indices)
    {
        foreach (int[] positions in Combinations(GroupsOf(indices)))
            yield return [.. IndexValue.Pair(indices, positions)];
    }

    public static string Label(Name name, IReadOnlyList<string> members) =>
        members.Count == 0 ? name.Text : $"{name}[{string.Join(",", members)}]";

    public static string WrongCount(Declared array, int given)
    {
        if (array.Dimensions.IsEmpty)
            return $"'{array.Name}' is declared without indices, and has {given} here.";
        string wanted = Messages.Count(array.Dimensions.Length, "index", "indices");
        string sample = string.Join(", ", array.Dimensions.Select((_, i) => SampleIndex(array, i)));
        string found = given == 0 ? "none" : KeyOf(given);
        return $"'{array.Name}' has {wanted}, as in {array.Name}[{sample}], and has {found} here.";
    }

    public static string Unknown(ExpressionSyntax syntax, Group group, Reporter reporter)
    {
        string text = reporter.Quote(syntax.Span);
        string? nearest = group.First is null && !reporter.IsFull ? Spelling.Nearest(text, group.Members) : null;
        string advice = nearest is null ? "" : $" Did you mean '{nearest}'?";
        return $"'{text}' is neither an index nor a member of {group}.{advice}";
    }

    /// <summary>A group that stands twice takes its next index, as in C[a, b].</summary>
    private static Name SampleIndex(Declared array, int dimension)
    {
        var group = array.Dimensions[dimension];
        int earlierUses = array.Dimensions.Take(dimension).Count(earlier => earlier == group);
        return group.Indices[earlierUses % group.Indices.Length];
    }
}
