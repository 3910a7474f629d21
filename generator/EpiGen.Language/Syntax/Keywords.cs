namespace EpiGen.Language.Syntax;

/// <summary>The words of the language. None is reserved: a declaration beats each of them.</summary>
internal static class Keywords
{
    /// <summary>Words that end an expression.</summary>
    public static ImmutableHashSet<string> Separators { get; } =
    ["and", "or", "not", "in", "at", "when", "with", "until", "numerically", "is", "are", "from"];

    /// <summary>Words that a generated file should not declare, since it could then no longer use them.</summary>
    public static ImmutableHashSet<string> Builtins { get; } =
    [.. Separators, "t", "π", .. FunctionTable.All.SelectMany(function => function.Spellings), "new", "sum"];

    /// <summary>The properties that are a fixed phrase.</summary>
    public static ImmutableArray<string> Properties { get; } =
    [
        "solutions are nonnegative",
        "solutions are unique",
        "dfe is locally stable",
        "dfe is unstable",
        "dfe is globally stable",
        "endemic is unique",
        "endemic is locally stable",
        "endemic is globally stable",
        "endemic is unstable",
        "endemic exists",
        "endemic does not exist",
    ];
}
