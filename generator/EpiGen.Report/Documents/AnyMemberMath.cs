using System.Globalization;
using EpiGen.Systems;
using EpiGen.Text;

namespace EpiGen.Report.Documents;

/// <summary>
/// A formula of one member of an array that stands for all members. Its own subscripts are written as indices, and
/// their neighbours in a range as j − 1 and j + 1.
/// </summary>
internal sealed record AnyMemberMath(Variable Member, MathNode Formula) : MathNode
{
    /// <summary>An index for each dimension: a, b for a group that comes twice.</summary>
    public static List<Name> IndicesOf(IReadOnlyList<Group> dimensions)
    {
        List<Name> indices = [];
        foreach ((int place, Group group) in dimensions.Index())
        {
            int earlierUses = dimensions.Take(place).Count(earlier => earlier == group);
            indices.Add(group.Indices[Math.Min(group.Indices.Length - 1, earlierUses)]);
        }

        return indices;
    }

    /// <summary>What to write for a member of a group anywhere in the formula; null keeps the member.</summary>
    /// <returns>An index, and −1, 0 or 1 to add to it.</returns>
    public (Name Index, int Offset)? IndexFor(Group group, string member)
    {
        IReadOnlyList<Group> dimensions = Member.Array!.Dimensions;
        List<Name> indices = IndicesOf(dimensions);
        List<int> places = [.. Enumerable.Range(0, dimensions.Count).Where(place => dimensions[place] == group)];
        foreach (int place in places)
        {
            if (Member.Members[place] == member)
                return (indices[place], 0);
        }

        bool isRange = group.First is not null;
        if (!isRange)
            return null;
        foreach (int place in places)
        {
            long offset = Whole(member) - Whole(Member.Members[place]);
            if (Math.Abs(offset) <= 1)
                return (indices[place], (int)offset);
        }

        return null;
    }

    private static long Whole(string member) => long.Parse(member, CultureInfo.InvariantCulture);
}
