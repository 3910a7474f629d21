using EpiGen.Report.Documents;

namespace EpiGen.Report.Sections;

/// <summary>
/// Collects a section in the order of reading. It starts with an open paragraph, which any block ends.
/// </summary>
internal sealed class SectionBuilder
{
    private readonly string _id;
    private readonly Phrase _title;
    private readonly List<Block> _blocks = [];
    private List<Passage>? _paragraph;

    public SectionBuilder(string id, Phrase title)
    {
        _id = id;
        _title = title;
        StartParagraph();
    }

    public void StartParagraph(ParagraphStyle style = ParagraphStyle.Normal)
    {
        _paragraph = [];
        _blocks.Add(new Paragraph(_paragraph, style));
    }

    public void Write(Phrase sentence) => Write(new Sentence(sentence));

    public void Write(Passage passage)
    {
        if (_paragraph is null)
            StartParagraph();
        _paragraph!.Add(passage);
    }

    /// <summary>A display, and after it the meanings of the names that it uses, if there are any.</summary>
    public void Write(Display display, Phrase link, IReadOnlyList<MathNode> meanings)
    {
        if (meanings.Count == 0)
        {
            Write(display);
            return;
        }

        Write(display with { Punctuation = "," });
        Write(link);
        Write(Display.Packed(meanings));
    }

    /// <summary>Defines abbreviations in a sentence of their own, which goes before their first use.</summary>
    public void WriteAbbreviations(IReadOnlyList<MathNode> meanings)
    {
        if (meanings.Count == 0)
            return;
        Write($"For short, we write");
        Write(Display.Packed(meanings));
    }

    public void Add(params IEnumerable<Block> blocks)
    {
        _blocks.AddRange(blocks);
        _paragraph = null;
    }

    public Section Build() => new(_id, _title, _blocks);
}
