using EpiGen.Claims;

namespace EpiGen.Report.Documents;

/// <summary>What a section is made of.</summary>
internal abstract record Block : Node;

internal enum ParagraphStyle
{
    Normal,

    /// <summary>It stands apart between two claims.</summary>
    Interlude,
}

internal sealed record Paragraph(IReadOnlyList<Passage> Passages, ParagraphStyle Style) : Block
{
    protected override IEnumerable<Node?> Children => Passages;
}

/// <summary>A numbered statement that the analysis decided unasked.</summary>
/// <param name="Argument">The paragraphs of the proof, of the counterexample, or of what was tried.</param>
internal sealed record TheoremBlock(int Number, Phrase Statement, Verdict Verdict, IReadOnlyList<Phrase> Argument)
    : Block
{
    protected override IEnumerable<Node?> Children => [Statement, .. Argument];
}

/// <summary>A claim of the file, with its verdict.</summary>
/// <param name="Derived">What the model gives instead. It ends the first paragraph of the argument.</param>
internal sealed record ClaimBlock(
    Words Label,
    Verdict Verdict,
    bool IsErratum,
    Phrase Statement,
    IReadOnlyList<Phrase> Argument,
    Phrase? Derived
) : Block
{
    protected override IEnumerable<Node?> Children => [Label, Statement, .. Argument, Derived];
}

/// <summary>Each refuted claim beside what the model gives.</summary>
internal sealed record ComparisonTable(IReadOnlyList<ComparisonRow> Rows) : Block
{
    public static IReadOnlyList<string> Headings { get; } = ["Claim", "As stated", "From the model"];

    protected override IEnumerable<Node?> Children => Rows;
}

/// <param name="Where">Ends the stated side, and explains the names that only this row uses.</param>
internal sealed record ComparisonRow(Words Label, ComparedSide Stated, Phrase? Where, ComparedSide Derived) : Node
{
    protected override IEnumerable<Node?> Children => [Label, Stated.Words, Where, Derived.Words];
}

/// <summary>A formula, words, or a formula with words below it.</summary>
internal sealed record ComparedSide(MathNode? Formula, Phrase? Words);

/// <summary>A numbered picture.</summary>
internal sealed record Figure(Picture Picture, Phrase Caption) : Block
{
    protected override IEnumerable<Node?> Children => [Caption];
}
