using EpiGen.Text;
using EpiGen.Text.Diagnostics;
using Host = Microsoft.CodeAnalysis;

namespace EpiGen.Generator;

/// <summary>A diagnostic that compares by value.</summary>
internal sealed record Message(string Code, string Text, Place Place, ValueList<Place> Related)
{
    private const int MostLinesNamed = 3;

    private static readonly Dictionary<string, Host.DiagnosticDescriptor> Descriptors = Catalog.All.ToDictionary(
        entry => entry.Code,
        Describe
    );

    public static Message Of(Diagnostic diagnostic, SourceText source)
    {
        // A build log shows no related locations, so the text names them too.
        string text = diagnostic.Message;
        foreach (var related in diagnostic.Related.Take(MostLinesNamed))
        {
            int line = source.PositionOf(related.Span.Start).Line;
            text += FormattableString.Invariant($" (Line {line}: {related.Message.TrimEnd('.')}.)");
        }

        var relatedPlaces = new ValueList<Place>(diagnostic.Related.Select(related => Place.Of(source, related.Span)));
        return new Message(diagnostic.Code, OnOneLine(text), Place.Of(source, diagnostic.Span), relatedPlaces);
    }

    public Host.Diagnostic ToDiagnostic()
    {
        IEnumerable<Host.Location> related = Related.Select(place => place.ToLocation());
        return Host.Diagnostic.Create(Descriptors[Code], Place.ToLocation(), related, Text);
    }

    private static string OnOneLine(string text) =>
        string.Concat(text.Select(c => char.IsControl(c) || SourceText.IsLineBreak(c) ? ' ' : c));

    private static Host.DiagnosticSeverity HostSeverityOf(Severity severity) =>
        severity switch
        {
            Severity.Error => Host.DiagnosticSeverity.Error,
            Severity.Warning => Host.DiagnosticSeverity.Warning,
            Severity.Info => Host.DiagnosticSeverity.Info,
        };

    private static Host.DiagnosticDescriptor Describe(DiagnosticDescriptor entry) =>
        new(
            entry.Code,
            entry.Title,
            messageFormat: "{0}",
            category: "EpiGen",
            HostSeverityOf(entry.Severity),
            isEnabledByDefault: true,
            entry.Explanation
        );
}
