namespace EpiGen.Text.Diagnostics;

internal enum Severity
{
    Info,
    Warning,
    Error,
}

/// <summary>One message about a model, at the text that caused it.</summary>
internal sealed record Diagnostic(DiagnosticDescriptor Descriptor, TextSpan Span, string Message)
{
    public string Code => Descriptor.Code;

    public Severity Severity => Descriptor.Severity;

    /// <summary>Other places that take part in the mistake, such as the first of two declarations.</summary>
    public ImmutableArray<RelatedSpan> Related { get; init; } = [];

    public override string ToString() => $"{Code}: {Message}";
}

internal readonly record struct RelatedSpan(TextSpan Span, string Message);
