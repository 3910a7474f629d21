using EpiGen.Report.Documents;
using EpiGen.Systems;

namespace EpiGen.Report.Sections;

/// <summary>Gives a derived equation once for an array, where its members differ in their indices only.</summary>
internal static class Members
{
    private const int MostExceptions = 4;
    private const int MostEquations = 24;
    private const int Examples = 2;

    public static List<MathNode> Equations<T>(IMathMeasure measure, IReadOnlyList<T> variables, Func<T, MathNode> of)
        where T : Variable
    {
        List<MathNode> equations = [];
        int shown = 0;
        foreach (List<T> family in Names.Families(variables))
        {
            if (equations.Count >= MostEquations)
                return [.. equations, Formulas.More(variables.Count - shown)];
            equations.AddRange(OfFamily(measure, family, of));
            shown += family.Count;
        }

        return equations;
    }

    private static List<MathNode> OfFamily<T>(IMathMeasure measure, List<T> family, Func<T, MathNode> of)
        where T : Variable
    {
        if (family.Count == 1)
            return [of(family[0])];

        MathNode Indexed(T member) => new AnyMemberMath(member, of(member));

        // The ends of a range are the likeliest exceptions, so the member in the middle sets the rule.
        MathNode common = Indexed(family[family.Count / 2]);
        object usual = measure.Appearance(common);
        IEnumerable<T> different = family.Where(member => !usual.Equals(measure.Appearance(Indexed(member))));
        List<T> exceptions = [.. different.Take(MostExceptions + 1)];
        int alike = family.Count - exceptions.Count;
        bool isWhole = family.Count == family[0].Array!.Elements.Length;
        if (isWhole && exceptions.Count <= MostExceptions && alike > exceptions.Count && alike > 1)
            return [.. exceptions.Select(of), exceptions.Count == 0 ? common : new OtherwiseMath(common)];
        if (family.Count <= MostExceptions)
            return [.. family.Select(of)];
        return [.. family.Take(Examples).Select(of), Formulas.More(family.Count - Examples)];
    }
}
