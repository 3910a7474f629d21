namespace EpiGen.Text;

/// <summary>A range of UTF-16 units in a <see cref="SourceText"/>.</summary>
internal readonly record struct TextSpan(int Start, int Length)
{
    public int End => Start + Length;

    public static TextSpan FromBounds(int start, int end) => new(start, end - start);

    /// <summary>Whether a position lies within the span or at one of its ends.</summary>
    public bool Touches(int position) => Start <= position && position <= End;

    /// <summary>The smallest span that covers this one and <paramref name="other"/>.</summary>
    public TextSpan To(TextSpan other) => FromBounds(Math.Min(Start, other.Start), Math.Max(End, other.End));
}

/// <summary>A line and a column, both counted from 1; columns are in UTF-16 units, as Roslyn's are.</summary>
internal readonly record struct LinePosition(int Line, int Column);
