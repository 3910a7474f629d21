namespace EpiGen.Compiler.Diagnostics;

// EPI01xx: names and what they stand for.
internal static partial class Catalog
{
    public static readonly DiagnosticDescriptor BadOption = new(
        "EPI0190", Severity.Error, "A value or an output on the command line is wrong",
        """
        `--set` takes `name=value` for a parameter, an array, one member of it, or the initial value of a state.
        An output is an expression in the model's names. The message quotes the option and says what is wrong with it.
        """,
        null);
}
