using EpiGen.Text;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Binding;

/// <summary>
/// What the command line adds to a file. Mistakes here are reported as <see cref="Catalog.BadOption"/>, at the start of
/// the file.
/// </summary>
internal sealed record BindOptions
{
    public static BindOptions None { get; } = new();

    /// <summary>
    /// Values that replace the file's, as typed after <c>--set</c>: <c>β=0.3</c>, <c>N[adult]=5</c>, <c>I(0)=5</c>,
    /// <c>I=5</c>.
    /// </summary>
    public ImmutableArray<string> Overrides { get; init; } = [];

    /// <summary>Further outputs. Their names are any text, and the file cannot refer to them.</summary>
    public ImmutableArray<(string Name, string Expression)> ExtraDefinitions { get; init; } = [];

    /// <summary>
    /// States whose initial values become further, last parameters, named like <c>I(0)</c>. Other names are ignored.
    /// </summary>
    public ImmutableArray<string> InitialsAsParameters { get; init; } = [];
}
