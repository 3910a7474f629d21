using System.Text;
using EpiGen.Algebra;
using EpiGen.Compiler.Printing;
using EpiGen.Report.Documents;

namespace EpiGen.Report.Latex;

/// <summary>Renders a document as a file that one pass of pdflatex typesets.</summary>
internal sealed class LatexDocument
{
    // In ems: a claim's statement hangs beside the word "Claim".
    private const double StatementIndent = 4;

    private readonly StringBuilder _body = new();
    private readonly Numbering _numbering;
    private readonly LatexColumn _column;

    private LatexDocument(Document document, LatexMath math)
    {
        _numbering = new Numbering(document);
        _column = new LatexColumn(math, new LatexDisplays(LatexColumn.FullWidth), _numbering);
    }

    public static string Render(Document document, LatexMath math)
    {
        string body = new LatexDocument(document, math).BodyOf(document);
        return Tex.Lines(Preambles.Packages, Preambles.SupportFor(body), Preambles.Report, body);
    }

    private static string Opening(ParagraphStyle style) =>
        style switch
        {
            ParagraphStyle.Normal => "",

            ParagraphStyle.Interlude => @"\medskip\noindent ",
        };

    private string BodyOf(Document document)
    {
        _body.Line(@"\begin{document}");
        WriteTitle(document);
        foreach (Section section in document.Sections)
            WriteSection(section);
        if (document.References.Count > 0)
            WriteReferences(document.References);
        _body.Line();
        _body.Line(@"\end{document}");
        return _body.ToString();
    }

    private void WriteTitle(Document document)
    {
        _body.Line();
        _body.Line(@"\begin{center}");
        _body.Line($@"{{\LARGE {_column.Of(document.Title)}\par}}");
        _body.Line(@"\medskip");
        _body.Line(_column.Of(document.Subtitle));
        if (document.Source is { } source)
            _body.Line($@"\par\smallskip{{\small {_column.Of(source)}\par}}");
        _body.Line(@"\end{center}");
    }

    private void WriteSection(Section section)
    {
        _body.Line();
        if (section.FollowsAllFloats)
            _body.Line(@"\FlushFloats");
        _body.Line(Tex.Command("section", _column.Of(section.Title)));
        foreach (Block block in section.Blocks)
        {
            _body.Line();
            WriteBlock(block);
            _numbering.Advance();
        }
    }

    private void WriteBlock(Block block)
    {
        switch (block)
        {
            case Paragraph paragraph:
                _body.Append(Opening(paragraph.Style));
                foreach (Passage passage in paragraph.Passages)
                    _body.Line(Of(passage));
                break;
            case TheoremBlock theorem:
                WriteTheorem(theorem);
                break;
            case ClaimBlock claim:
                WriteClaim(claim);
                break;
            case ComparisonTable comparisons:
                _body.Line(new LatexComparisons(_column).Of(comparisons));
                break;
            case Table table:
                _body.Line(new LatexTable(table, _column).WithCaption());
                break;
            case Figure figure:
                _body.Line(Of(figure));
                break;
            default:
                throw Unhandled.Case(block);
        }
    }

    private string Of(Passage passage) =>
        passage switch
        {
            Sentence sentence => _column.Of(sentence.Phrase),
            Display display => _column.Of(display),
            BulletList list => Tex.Environment("itemize", Tex.Lines(list.Items.Select(Item))),
            _ => throw Unhandled.Case(passage),
        };

    private string Item(Phrase item) => $@"\item {_column.Of(item)}";

    private string Of(Figure figure)
    {
        string picture = new LatexPictures(_column).Of(figure.Picture);
        string caption = Tex.Command("caption", _column.Of(figure.Caption));
        return Tex.Environment("figure", Tex.Lines(@"\centering", picture, caption), "[!htbp]");
    }

    private void WriteTheorem(TheoremBlock theorem)
    {
        string verdict = VerdictMark.WordOf(theorem.Verdict);
        _body.Line(Tex.Command("Theorem", Tex.Count(theorem.Number), _column.Of(theorem.Statement), verdict));
        WriteArgument([.. theorem.Argument.Select(_column.Of)]);
    }

    private void WriteClaim(ClaimBlock claim)
    {
        string verdict = (claim.IsErratum ? "known erratum, " : "") + LatexColumn.Of(new VerdictMark(claim.Verdict));
        LatexColumn indented = _column.WithWidth(LatexColumn.FullWidth - StatementIndent);
        _body.Line(Tex.Command("Claim", LatexColumn.Label(claim.Label), verdict));
        _body.Line(Tex.Command("Stated", indented.Of(claim.Statement)));

        List<string> argument = [.. claim.Argument.Select(_column.Of)];
        if (claim.Derived is { } derived)
            argument[0] = Tex.Lines(argument[0], _column.Of(derived));
        WriteArgument(argument);
    }

    private void WriteArgument(List<string> paragraphs)
    {
        foreach (string paragraph in paragraphs)
        {
            _body.Line();
            _body.Line($@"\noindent {paragraph}");
        }
    }

    private void WriteReferences(IReadOnlyList<Work> works)
    {
        _body.Line();
        _body.Line(@"\FlushFloats");
        _body.Line(@"\section*{References}");
        _body.Line(@"\begingroup\small\setlength\parindent{-1.5em}\setlength\leftskip{1.5em}\setlength\parskip{2pt}");
        foreach (Work work in works)
        {
            _body.Line();
            _body.Line(@"\noindent\hspace*{-1.5em}" + Of(work));
        }

        _body.Line(@"\par\endgroup");
    }

    private string Of(Work work)
    {
        string place = Tex.Command("emph", LatexText.Escape(work.Container));
        if (work.Volume is { } volume)
            place += " " + Tex.Count(volume);
        if (work.Publisher is { } publisher)
            place = $"In {place}, {LatexText.Escape(publisher)}";
        string pages = $"{Tex.Count(work.FirstPage)}--{Tex.Count(work.LastPage)}";
        string authors = LatexText.Escape(work.Authors);
        return $"{authors} ({Tex.Count(work.Year)}). {_column.Of(work.Title)}. {place}, {pages}.";
    }
}
