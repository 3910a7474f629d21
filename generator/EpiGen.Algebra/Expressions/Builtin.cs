namespace EpiGen.Algebra;

/// <summary>The functions of a <see cref="Call"/>. A condition has the value one when it holds and zero otherwise.</summary>
internal enum Builtin
{
    Exp,
    Ln,
    Sin,
    Cos,
    Tan,
    Tanh,
    Abs,

    /// <summary>Two or more arguments.</summary>
    Min,

    /// <summary>Two or more arguments.</summary>
    Max,

    /// <summary>A condition, the value where it holds, and the value elsewhere.</summary>
    If,

    /// <summary>Also stands for "greater", with the arguments exchanged.</summary>
    Less,
    LessOrEqual,
    Equal,
    NotEqual,

    /// <summary>Two or more arguments.</summary>
    And,

    /// <summary>Two or more arguments.</summary>
    Or,
    Not,

    /// <summary>The constant; no arguments.</summary>
    Pi,

    /// <summary>The result of a division by zero or the like; no arguments. Whatever is built on it is undefined too.</summary>
    Undefined,
}

internal static class Builtins
{
    public static bool IsComparison(this Builtin function) => function is >= Builtin.Less and <= Builtin.NotEqual;

    public static bool IsCondition(this Builtin function) => function is >= Builtin.Less and <= Builtin.Not;

    /// <summary>Whether a comparison holds, given the sign of its left side minus its right.</summary>
    public static bool Holds(this Builtin comparison, int sign) =>
        comparison switch
        {
            Builtin.Less => sign < 0,
            Builtin.LessOrEqual => sign <= 0,
            Builtin.Equal => sign == 0,
            _ => sign != 0,
        };

    /// <summary>Whether a comparison holds for all these signs of left minus right, for none, or for only some (null).</summary>
    public static bool? Holds(this Builtin comparison, Sign difference)
    {
        List<bool> outcomes =
        [
            .. Enumerable
                .Range(-1, 3)
                .Where(sign => difference.May(Signs.Of(sign)))
                .Select(sign => comparison.Holds(sign)),
        ];
        return outcomes.Distinct().Count() == 1 ? outcomes[0] : null;
    }
}
