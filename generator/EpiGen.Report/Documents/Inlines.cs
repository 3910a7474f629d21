using EpiGen.Analysis;
using EpiGen.Claims;

namespace EpiGen.Report.Documents;

/// <summary>What a <see cref="Phrase"/> is made of.</summary>
internal abstract record Inline : Node;

/// <summary>Plain text. It may come from the model's file, so a renderer escapes it.</summary>
internal sealed record Words(string Text) : Inline;

/// <summary>Words and mathematics that the analysis wrote. <see cref="ProseReader"/> takes them apart.</summary>
internal sealed record ProseInline(Prose Prose) : Inline;

/// <summary>The name of a thing in a program, such as a model.</summary>
internal sealed record Identifier(string Text) : Inline;

internal sealed record Emphasis(Phrase Content) : Inline
{
    protected override IEnumerable<Node?> Children => [Content];
}

internal enum SpaceKind
{
    NoBreak,
    BetweenSentences,
}

internal sealed record Space(SpaceKind Kind) : Inline
{
    public static Space NoBreak { get; } = new(SpaceKind.NoBreak);

    public static Space BetweenSentences { get; } = new(SpaceKind.BetweenSentences);
}

/// <summary>What becomes of a formula that is too large for a line of text.</summary>
internal enum Overflow
{
    /// <summary>It stays in the text, and breaks with it.</summary>
    Wrap,

    /// <summary>It is set like a display, in a box that stands in the line.</summary>
    Box,

    /// <summary>It gets a line of its own.</summary>
    Display,
}

/// <param name="Punctuation">What follows the formula, and so must move with it.</param>
internal sealed record InlineMath(MathNode Formula, Overflow Overflow = Overflow.Wrap, string Punctuation = "")
    : Inline;

/// <summary>A verdict in its own colour.</summary>
/// <param name="Wording">Stands in place of the verdict's word, where the grammar needs another form.</param>
internal sealed record VerdictMark(Verdict Verdict, string? Wording = null) : Inline
{
    public static string WordOf(Verdict verdict) => verdict.ToString().ToLowerInvariant();
}

/// <summary>"Figure 2", for this very object.</summary>
internal sealed record FigureReference(Figure Figure) : Inline;

/// <summary>"Table 2", for this very object.</summary>
internal sealed record TableReference(Table Table) : Inline;

/// <summary>"Section 2".</summary>
internal sealed record SectionReference(string Id) : Inline;

/// <summary>"Statement 2", for the <see cref="TheoremBlock"/> of that number.</summary>
internal sealed record TheoremReference(int Number) : Inline;

/// <param name="Wording">The authors and the year, as the sentence has them.</param>
internal sealed record Citation(Work Work, string Wording) : Inline;
