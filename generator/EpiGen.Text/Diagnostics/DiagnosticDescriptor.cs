namespace EpiGen.Text.Diagnostics;

/// <summary>A kind of message: an entry of the <see cref="Catalog"/>.</summary>
/// <param name="Explanation">What is wrong and how to mend it, as Markdown paragraphs.</param>
/// <param name="Example">
/// A whole model that gives this code at the span between ⟦ and ⟧; null where no single short file can show it.
/// </param>
internal sealed record DiagnosticDescriptor(
    string Code,
    Severity Severity,
    string Title,
    string Explanation,
    string? Example
)
{
    /// <summary>The example without its marks.</summary>
    public string? ExampleText => Example?.Replace("⟦", "").Replace("⟧", "");

    /// <summary>The marked span within <see cref="ExampleText"/>.</summary>
    public TextSpan ExampleSpan =>
        Example is null ? default : TextSpan.FromBounds(Example.IndexOf('⟦'), Example.IndexOf('⟧') - 1);
}
