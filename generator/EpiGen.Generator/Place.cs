using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace EpiGen.Generator;

/// <summary>A span of a model's file that compares by value.</summary>
internal sealed record Place(string Path, TextSpan Span, LinePositionSpan Lines)
{
    public static Place Of(EpiGen.Text.SourceText source, EpiGen.Text.TextSpan span)
    {
        LinePosition start = FromZero(source.PositionOf(span.Start));
        LinePosition end = FromZero(source.PositionOf(span.End));
        return new Place(source.Path, new TextSpan(span.Start, span.Length), new LinePositionSpan(start, end));
    }

    public Location ToLocation() => Location.Create(Path, Span, Lines);

    private static LinePosition FromZero(EpiGen.Text.LinePosition position) =>
        new(position.Line - 1, position.Column - 1);
}
