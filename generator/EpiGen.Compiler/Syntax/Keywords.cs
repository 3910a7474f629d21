namespace EpiGen.Compiler.Syntax;

/// <summary>The words of the language. None is reserved: a declaration beats each of them.</summary>
internal static class Keywords
{
    /// <summary>Words that end an expression.</summary>
    public static ImmutableHashSet<string> Separators { get; } =
        ["and", "or", "not", "in", "at", "when", "with", "until", "numerically", "is", "are", "from"];

    /// <summary>Words that a generated file should not declare, since it could then no longer use them.</summary>
    public static ImmutableHashSet<string> Builtins { get; } =
    [
        .. Separators, "t", "π", "exp", "ln", "log", "sqrt", "sin", "cos", "tan", "tanh", "abs", "min", "max", "if", "new", "sum",
    ];
}
