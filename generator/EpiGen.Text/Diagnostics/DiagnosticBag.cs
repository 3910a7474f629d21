namespace EpiGen.Text.Diagnostics;

/// <summary>Collects the diagnostics of one compilation.</summary>
internal sealed class DiagnosticBag
{
    private readonly List<Diagnostic> _diagnostics = [];
    private readonly HashSet<(string Code, TextSpan Span, string Message)> _seen = [];
    private readonly HashSet<string> _allowed = [];

    /// <summary>
    /// How many errors were reported, repeats included, so that a caller can tell whether a step failed.
    /// </summary>
    public int ErrorCount { get; private set; }

    public bool HasErrors => ErrorCount > 0;

    public void Report(DiagnosticDescriptor descriptor, TextSpan span, string message, params RelatedSpan[] related) =>
        Add(new Diagnostic(descriptor, span, message) { Related = [.. related] });

    /// <summary>Adds a diagnostic, unless the same one is already there.</summary>
    public void Add(Diagnostic diagnostic)
    {
        if (diagnostic.Severity == Severity.Error)
            ErrorCount++;
        bool isNew = _seen.Add((diagnostic.Code, diagnostic.Span, diagnostic.Message));
        if (isNew)
            _diagnostics.Add(diagnostic);
    }

    public void AddRange(IEnumerable<Diagnostic> more)
    {
        foreach (var diagnostic in more)
            Add(diagnostic);
    }

    /// <summary>
    /// Silences a warning or an info for the file, as an <c>allow</c> line asks. Errors cannot be silenced.
    /// </summary>
    public void Allow(string code) => _allowed.Add(code);

    public DiagnosticBag Copy()
    {
        var copy = new DiagnosticBag();
        copy.AddRange(_diagnostics);
        copy._allowed.UnionWith(_allowed);
        copy.ErrorCount = ErrorCount;
        return copy;
    }

    /// <summary>The diagnostics that are not silenced, in the order of the file.</summary>
    public ImmutableArray<Diagnostic> ToImmutable() =>
        [.. _diagnostics.Where(IsShown).OrderBy(each => each.Span.Start)];

    private bool IsShown(Diagnostic diagnostic) =>
        diagnostic.Severity == Severity.Error || !_allowed.Contains(diagnostic.Code);
}
