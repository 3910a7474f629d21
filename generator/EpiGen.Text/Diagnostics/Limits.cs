namespace EpiGen.Text.Diagnostics;

/// <summary>
/// The sizes past which a file is refused. They are far above real use, and keep an editor responsive on any input.
/// </summary>
internal static class Limits
{
    public const int FileLength = 2_000_000;

    /// <summary>Runs of letters, numbers, operators and brackets, as written.</summary>
    public const int Tokens = 300_000;

    public const int Nesting = 256;
    public const int NameLength = 200;
    public const int States = 10_000;

    /// <summary>States, parameters and definitions together, counting each member of an array.</summary>
    public const int Variables = 250_000;

    /// <summary>Names, numbers and operations, once groups are written out.</summary>
    public const int ExpandedSize = 2_000_000;

    public const int Claims = 5_000;
    public const int Digits = 400;
    public const int Exponent = 10_000;

    /// <summary>The nesting of an expression once its lets and functions are written out.</summary>
    public const int InlinedDepth = 5_000;

    /// <summary>The size of all the calls of the file's own functions, written out.</summary>
    public const int InlinedSize = 400_000;

    /// <summary>Operations of the algebra, to build the equations and work out the values.</summary>
    public const int BindingWork = 2_500_000;

    /// <summary>
    /// The same for a file with groups, where a few lines can rightly stand for <see cref="ExpandedSize"/> nodes.
    /// </summary>
    public const int BindingWorkWithGroups = 12_000_000;

    public const int ReportedErrors = 100;
}
