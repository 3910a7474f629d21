using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace EpiGen.Generator;

/// <summary>A span of a model's file that compares by value.</summary>
internal sealed record Place(string Path, TextSpan Span, LinePositionSpan Lines)
{
    public static Place Of(EpiGen.Text.SourceText source, EpiGen.Text.TextSpan span)
    {
        static LinePosition FromZero(EpiGen.Text.LinePosition position) => new(position.Line - 1, position.Column - 1);
        return new(
            source.Path,
            new(span.Start, span.Length),
            new(FromZero(source.PositionOf(span.Start)), FromZero(source.PositionOf(span.End)))
        );
    }

    public Location ToLocation() => Location.Create(Path, Span, Lines);
}
