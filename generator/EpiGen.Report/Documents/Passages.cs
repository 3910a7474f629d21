namespace EpiGen.Report.Documents;

/// <summary>What a paragraph is made of: sentences, and the displays and lists that interrupt them.</summary>
internal abstract record Passage : Node;

/// <summary>A sentence, or the part of one that stands before or after a display.</summary>
internal sealed record Sentence(Phrase Phrase) : Passage
{
    protected override IEnumerable<Node?> Children => [Phrase];
}

internal sealed record BulletList(IReadOnlyList<Phrase> Items) : Passage
{
    protected override IEnumerable<Node?> Children => Items;
}

internal enum Arrangement
{
    /// <summary>One below the other, aligned at their first relation.</summary>
    Stacked,

    /// <summary>The same, each with a number.</summary>
    Numbered,

    /// <summary>As many to a line as fit.</summary>
    Packed,

    /// <summary>The first half beside the second half, row by row, if there is room.</summary>
    Paired,

    /// <summary>All on one line.</summary>
    SideBySide,
}

/// <summary>Formulas on lines of their own, with commas between them.</summary>
/// <param name="Punctuation">What follows the last.</param>
internal sealed record Display(IReadOnlyList<MathNode> Formulas, Arrangement Arrangement, string Punctuation) : Passage
{
    public static Display Of(MathNode formula, string punctuation = ".") => Stacked([formula], punctuation);

    public static Display Stacked(IEnumerable<MathNode> formulas, string punctuation = ".") =>
        new([.. formulas], Arrangement.Stacked, punctuation);

    public static Display Packed(IEnumerable<MathNode> formulas, string punctuation = ".") =>
        new([.. formulas], Arrangement.Packed, punctuation);
}
