using System.Globalization;
using EpiGen.Compiler.Printing;
using EpiGen.Systems;
using EpiGen.Text;

namespace EpiGen.Report.Latex;

/// <summary>Prints a derived equation once for an array, where its members differ in their indices only.</summary>
internal static class Members
{
    private const int MostExceptions = 4;
    private const int MostEquations = 24;

    /// <summary>An index for each dimension: a, b for a group that comes twice.</summary>
    public static IEnumerable<Name> IndicesOf(IReadOnlyList<Group> dimensions) =>
        dimensions.Select(
            (group, k) =>
                group.Indices[Math.Min(group.Indices.Length - 1, dimensions.Take(k).Count(earlier => earlier == group))]
        );

    public static List<Formula> Equations<T>(Page page, IEnumerable<T> variables, Func<Page, T, Formula> equation)
        where T : Variable
    {
        List<Formula> equations = [];
        List<T> all = [.. variables];
        int shown = 0;
        foreach (
            List<T> family in all.GroupBy(variable => (object?)variable.Array ?? variable)
                .Select(family => family.ToList())
        )
        {
            if (equations.Count >= MostEquations)
                return [.. equations, More(all.Count - shown)];
            equations.AddRange(Family(page, family, equation));
            shown += family.Count;
        }

        return equations;
    }

    private static List<Formula> Family<T>(Page page, List<T> family, Func<Page, T, Formula> equation)
        where T : Variable
    {
        if (family.Count == 1)
            return [equation(page, family[0])];

        Formula common = equation(Indexed(page, family[family.Count / 2]), family[family.Count / 2]);
        string tex = common.Tex;
        List<T> exceptions =
        [
            .. family.Where(member => equation(Indexed(page, member), member).Tex != tex).Take(MostExceptions + 1),
        ];
        int rest = family.Count - exceptions.Count;
        if (
            family.Count == family[0].Array!.Elements.Length
            && exceptions.Count <= MostExceptions
            && rest > exceptions.Count
            && rest > 1
        )
        {
            Formula note = exceptions.Count == 0 ? Formula.Empty : Formula.Break(@" \quad\text{otherwise}", 5.3, 1);
            return
            [
                .. exceptions.Select(member => equation(page, member)),
                Formula.Concat(Precedence.Relation, common, note),
            ];
        }

        return family.Count <= MostExceptions
            ? [.. family.Select(member => equation(page, member))]
            : [.. family.Take(2).Select(member => equation(page, member)), More(family.Count - 2)];
    }

    private static Formula More(int count) => LatexSymbols.Words($"and {Page.Count(count)} more");

    /// <summary>Writes this variable's members as indices, and their neighbours in a range as j − 1 and the like.</summary>
    public static Page Indexed(Page page, Variable variable)
    {
        List<(Group Group, string Member, Name Index)> places =
        [
            .. variable.Array!.Dimensions.Zip(variable.Members, IndicesOf(variable.Array.Dimensions)),
        ];
        Formula? IndexOf(Group group, string member)
        {
            foreach (
                (_, string own, Name index) in places
                    .Where(place => place.Group == group)
                    .OrderBy(place => place.Member != member)
            )
            {
                long offset =
                    own == member ? 0
                    : group.First is null ? int.MaxValue
                    : Whole(member) - Whole(own);
                if (Math.Abs(offset) <= 1)
                    return page.Setter.Sum([
                        (false, page.Printer.Names.Of(index)),
                        .. offset == 0 ? [] : new[] { (offset < 0, LatexNumbers.Of(1)) },
                    ]);
            }

            return null;
        }

        return page with
        {
            Printer = new LatexPrinter(page.Model) { Names = new LatexNames(page.Model, IndexOf) },
        };
    }

    private static long Whole(string member) => long.Parse(member, CultureInfo.InvariantCulture);
}
