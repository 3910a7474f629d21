using EpiGen.Systems;

namespace EpiGen.Report.Documents;

/// <summary>The names of variables, where an array stands once for all its members.</summary>
internal static class Names
{
    /// <summary>The name of a variable's array with its indices, or the name of a scalar.</summary>
    public static MathNode OfFamily(Variable variable)
    {
        IEnumerable<MathNode> indices = AnyMemberMath.IndicesOf(variable.Array?.Dimensions ?? []).Select(NameMath.Of);
        return new NameMath(variable.Name, [.. indices]);
    }

    /// <summary>"a, b and c", with each array once if it is there whole.</summary>
    public static Phrase List(IEnumerable<Variable> variables)
    {
        List<MathNode> names = [];
        foreach (List<Variable> family in Families(variables))
        {
            if (family.Count == family[0].Array?.Elements.Length)
                names.Add(OfFamily(family[0]));
            else
                names.AddRange(family.Select(variable => new VariableMath(variable)));
        }

        return Phrase.List(names.Select(Phrase.Of));
    }

    /// <summary>The members of each array together, and each scalar by itself.</summary>
    public static List<List<T>> Families<T>(IEnumerable<T> variables)
        where T : Variable =>
        [.. variables.GroupBy(variable => (object?)variable.Array ?? variable).Select(family => family.ToList())];
}
