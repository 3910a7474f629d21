using EpiGen.Text;
using EpiGen.Text.Diagnostics;
using Host = Microsoft.CodeAnalysis;

namespace EpiGen.Generator;

/// <summary>A diagnostic that compares by value.</summary>
internal sealed record Message(string Code, string Text, Place Place, ValueList<Place> Related)
{
    private static readonly Dictionary<string, Host.DiagnosticDescriptor> Descriptors = Catalog.All.ToDictionary(
        entry => entry.Code,
        Describe
    );

    public static Message Of(Diagnostic diagnostic, SourceText source)
    {
        // A build log shows no related locations, so the text names them too.
        IEnumerable<string> notes = diagnostic
            .Related.Take(3)
            .Select(related =>
                FormattableString.Invariant(
                    $" (Line {source.PositionOf(related.Span.Start).Line}: {related.Message.TrimEnd('.')}.)"
                )
            );
        string text = string.Concat(
            (diagnostic.Message + string.Concat(notes)).Select(c =>
                char.IsControl(c) || SourceText.IsLineBreak(c) ? ' ' : c
            )
        );
        return new(
            diagnostic.Code,
            text,
            Place.Of(source, diagnostic.Span),
            new(diagnostic.Related.Select(related => Place.Of(source, related.Span)))
        );
    }

    public Host.Diagnostic ToDiagnostic() =>
        Host.Diagnostic.Create(
            Descriptors[Code],
            Place.ToLocation(),
            Related.Select(place => place.ToLocation()),
            Text
        );

    private static Host.DiagnosticDescriptor Describe(DiagnosticDescriptor entry) =>
        new(
            entry.Code,
            entry.Title,
            "{0}",
            "EpiGen",
            entry.Severity switch
            {
                Severity.Error => Host.DiagnosticSeverity.Error,
                Severity.Warning => Host.DiagnosticSeverity.Warning,
                _ => Host.DiagnosticSeverity.Info,
            },
            isEnabledByDefault: true,
            entry.Explanation
        );
}
