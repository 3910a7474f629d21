using EpiGen.Language.Semantics;

namespace EpiGen.Report.Documents;

/// <summary>A part of a document's text. Formulas and pictures are trees of their own.</summary>
internal abstract record Node
{
    protected virtual IEnumerable<Node?> Children => [];

    /// <summary>This node and all within it, in the order of reading.</summary>
    public IEnumerable<Node> DescendantsAndSelf() =>
        Children.OfType<Node>().SelectMany(child => child.DescendantsAndSelf()).Prepend(this);
}

/// <summary>A report as plain data: all that it says, and nothing of how a format writes it.</summary>
/// <param name="Model">Gives the symbols in the formulas their names.</param>
/// <param name="Source">Where the model was published.</param>
/// <param name="References">The works that the sections cite.</param>
internal sealed record Document(
    Model Model,
    Phrase Title,
    Phrase Subtitle,
    Phrase? Source,
    IReadOnlyList<Section> Sections,
    IReadOnlyList<Work> References
) : Node
{
    protected override IEnumerable<Node?> Children => [Title, Subtitle, Source, .. Sections];
}

/// <param name="Id">What a <see cref="SectionReference"/> calls it.</param>
internal sealed record Section(string Id, Phrase Title, IReadOnlyList<Block> Blocks) : Node
{
    /// <summary>Whether all earlier figures and tables must come before it, in a format where they float.</summary>
    public bool FollowsAllFloats { get; init; }

    protected override IEnumerable<Node?> Children => [Title, .. Blocks];
}

/// <summary>An entry of the list of references.</summary>
/// <param name="Container">The journal or the book.</param>
internal sealed record Work(string Authors, int Year, Phrase Title, string Container, int FirstPage, int LastPage)
{
    public int? Volume { get; init; }

    /// <summary>Only a book has one.</summary>
    public string? Publisher { get; init; }
}
