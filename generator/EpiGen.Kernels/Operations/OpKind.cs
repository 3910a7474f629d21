namespace EpiGen.Kernels;

/// <summary>
/// The runtime's tables use the same numbers. From <see cref="MultiplyAdd"/> to <see cref="Pow"/>, the names are those
/// of its functions.
/// </summary>
internal enum OpKind
{
    Literal,
    Input,
    Negate,
    Add,
    Subtract,
    Multiply,
    Divide,
    Less,
    LessOrEqual,
    Equal,
    MultiplyAdd,

    /// <summary>The second operand where the first is not zero, and else the third.</summary>
    If,
    Min,
    Max,
    Pow,

    /// <summary>A function of the <see cref="FunctionTable"/>. They are numbered on from here, in its order.</summary>
    Elementary,
}

/// <summary>What a value depends on, besides parameters.</summary>
[Flags]
internal enum Reads
{
    ParametersOnly = 0,
    Switch = 1,
    Time = 2,
    State = 4,

    /// <summary>A direction or a weight of a derivative.</summary>
    Seed = 8,
}
