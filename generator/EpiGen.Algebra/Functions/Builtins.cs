namespace EpiGen.Algebra;

/// <summary>Finds the entries of the <see cref="FunctionTable"/>, and tells the kinds of condition apart.</summary>
internal static class Builtins
{
    private static readonly NamedFunction?[] s_byBuiltin = IndexByBuiltin();
    private static readonly Dictionary<string, NamedFunction> s_byName = FunctionTable.All.ToDictionary(f => f.Name);

    /// <summary>The entry of this name, which is not an alias; null where there is none.</summary>
    public static NamedFunction? Named(string name) =>
        s_byName.TryGetValue(name, out NamedFunction? entry) ? entry : null;

    /// <summary>Null for a condition or a constant.</summary>
    public static NamedFunction? Entry(this Builtin function) => s_byBuiltin[(int)function];

    /// <summary>Null for a condition, a constant or a choice among arguments.</summary>
    public static ElementaryFunction? Elementary(this Builtin function) => function.Entry() as ElementaryFunction;

    public static bool IsComparison(this Builtin function) =>
        function is Builtin.Less or Builtin.LessOrEqual or Builtin.Equal or Builtin.NotEqual;

    public static bool IsCondition(this Builtin function) =>
        function.IsComparison() || function is Builtin.And or Builtin.Or or Builtin.Not;

    /// <summary>Whether a comparison holds, given the sign of its left side minus its right.</summary>
    public static bool Holds(this Builtin comparison, int sign) =>
        comparison switch
        {
            Builtin.Less => sign < 0,
            Builtin.LessOrEqual => sign <= 0,
            Builtin.Equal => sign == 0,
            Builtin.NotEqual => sign != 0,
            _ => throw Unhandled.Case(comparison),
        };

    /// <summary>
    /// Whether a comparison holds for all these signs of left minus right, for none, or for only some (null).
    /// </summary>
    public static bool? Holds(this Builtin comparison, Sign difference)
    {
        bool mayHold = false;
        bool mayFail = false;
        for (int sign = -1; sign <= 1; sign++)
        {
            if (!difference.May(Signs.Of(sign)))
                continue;
            if (comparison.Holds(sign))
                mayHold = true;
            else
                mayFail = true;
        }

        return mayHold == mayFail ? null : mayHold;
    }

    private static NamedFunction?[] IndexByBuiltin()
    {
        var entries = new NamedFunction?[Enum.GetValues(typeof(Builtin)).Length];
        foreach (NamedFunction entry in FunctionTable.All)
        {
            if (entry.Builtin is { } function)
                entries[(int)function] = entry;
        }

        return entries;
    }
}
