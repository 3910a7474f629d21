using EpiGen.Report.Documents;

namespace EpiGen.Report.Latex;

/// <summary>
/// Gives references their numbers without a second pass of LaTeX. A float is named by how far it lies ahead of LaTeX's
/// own counter, so the numbers stay right if an author adds floats to the report.
/// </summary>
internal sealed class Numbering(Document document)
{
    private readonly List<Block> _blocks = [.. document.Sections.SelectMany(section => section.Blocks)];
    private int _written;

    /// <summary>To be called after each block of the document.</summary>
    public void Advance() => _written++;

    public string Of(Figure figure)
    {
        int ahead = Ahead(figure);
        return ahead == 1 ? @"\NextFigure{}" : $@"\the\numexpr\value{{figure}}+{Tex.Count(ahead)}\relax{{}}";
    }

    public string Of(Table table)
    {
        int ahead = Ahead(table);
        return ahead == 1 ? @"\NextTable{}" : $@"\NextTable[{Tex.Count(ahead)}]";
    }

    public string OfSection(string id) => Tex.Count(document.Sections.Index().Single(s => s.Item.Id == id).Index + 1);

    private int Ahead<T>(T target)
        where T : Block
    {
        int number = 1 + _blocks.OfType<T>().Index().Single(block => ReferenceEquals(block.Item, target)).Index;
        return number - _blocks.Take(_written).OfType<T>().Count();
    }
}
