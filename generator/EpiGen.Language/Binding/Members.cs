using System.Globalization;
using EpiGen.Language.Semantics;
using EpiGen.Language.Syntax;
using EpiGen.Systems;
using EpiGen.Text;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Binding;

/// <summary>Reads what stands between square brackets, and counts through groups.</summary>
internal static class Members
{
    public const int MostIndices = 8;

    public static IndexVariable? IndexOf(ExpressionSyntax syntax, NameTable names) =>
        syntax is WordSyntax word && names.Find(word.Word.Text) is DeclaredIndex declared ? declared.Index : null;

    /// <summary>The group of named members in <c>a == b</c> or <c>a ≠ child</c>; null for other comparisons.</summary>
    public static Group? ComparedGroup(ComparisonSyntax chain, NameTable names)
    {
        if (chain.Operators is not [TokenKind.Equals or TokenKind.DoubleEquals or TokenKind.NotEquals])
            return null;
        var groups = chain.Operands.Select(operand => IndexOf(operand, names)?.Group);
        return groups.FirstOrDefault(group => group is { First: null });
    }

    /// <summary>The key of the member that is named outright; null for anything else.</summary>
    public static string? KeyOf(ExpressionSyntax syntax) =>
        syntax switch
        {
            WordSyntax word => Name.KeyOf(word.Word.Text),
            NumberSyntax { Exponent: 0 } number => number.Digits,
            SumSyntax { Terms: [(NumberSyntax { Exponent: 0 } number, true)] } => "-" + number.Digits,
            _ => null,
        };

    public static string KeyOf(long number) => number.ToString(CultureInfo.InvariantCulture);

    /// <summary>The number of combinations, as a double because it can be vast.</summary>
    public static double CountOf(IEnumerable<Group> groups) =>
        groups.Aggregate(1.0, (count, group) => count * group.Members.Length);

    /// <summary>Every combination of positions, with the last varying fastest.</summary>
    public static IEnumerable<int[]> Combinations(IReadOnlyList<Group> groups)
    {
        for (long flat = 0, count = (long)CountOf(groups); flat < count; flat++)
        {
            int[] positions = new int[groups.Count];
            long rest = flat;
            for (int i = groups.Count - 1; i >= 0; i--)
                (positions[i], rest) = ((int)(rest % groups[i].Members.Length), rest / groups[i].Members.Length);
            yield return positions;
        }
    }

    public static string Label(Name name, IReadOnlyList<string> members) =>
        members.Count == 0 ? name.Text : $"{name}[{string.Join(",", members)}]";

    public static string WrongCount(Declared array, int given) =>
        array.Dimensions.IsEmpty
            ? $"'{array.Name}' is declared without indices, and has {given} here."
            : $"'{array.Name}' has {Messages.Count(array.Dimensions.Length, "index", "indices")}, as in "
                + $"{array.Name}[{string.Join(", ", array.Dimensions.Select((group, i) => SampleIndex(array, i)))}], and has "
                + $"{(given == 0 ? "none" : given)} here.";

    public static string Unknown(ExpressionSyntax syntax, Group group, Reporter reporter)
    {
        string text = reporter.Quote(syntax.Span);
        string? nearest = group.First is null && !reporter.IsFull ? Spelling.Nearest(text, group.Members) : null;
        return $"'{text}' is neither an index nor a member of {group}.{(nearest is null ? "" : $" Did you mean '{nearest}'?")}";
    }

    private static Name SampleIndex(Declared array, int dimension)
    {
        var group = array.Dimensions[dimension];
        return group.Indices[
            array.Dimensions.Take(dimension).Count(earlier => earlier == group) % group.Indices.Length
        ];
    }
}
