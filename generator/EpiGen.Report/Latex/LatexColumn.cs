using System.Text;
using EpiGen.Algebra;
using EpiGen.Compiler.Printing;
using EpiGen.Report.Documents;

namespace EpiGen.Report.Latex;

/// <summary>Sets text and formulas in a column of a given width. Widths are in ems.</summary>
/// <param name="Numbering">Null outside a document, where there is nothing to refer to.</param>
internal sealed record LatexColumn(LatexMath Math, LatexDisplays Displays, Numbering? Numbering = null)
{
    /// <summary>The report's text width, which its preamble sets.</summary>
    public const double FullWidth = 44;

    private const double WidestUnboxed = 12;
    private const double WidestUndisplayed = 20;

    /// <summary>Decides which fractions are too wide to be stacked.</summary>
    public Typesetter Setter { get; init; } = Displays.Setter;

    /// <summary>A formula in the text is scaled down if a piece of it that cannot break is wider than this.</summary>
    public double WidestInLine { get; init; } = Displays.WidestInLine;

    public LatexColumn WithWidth(double width) => new(Math, new LatexDisplays(width), Numbering);

    public Formula Displayed(MathNode formula) => Math.Of(formula, Setter);

    /// <summary>A formula for running text, scaled down if need be.</summary>
    public Formula InLine(MathNode formula) => Fitted(Math.Of(formula, Setter.InLine));

    /// <summary>A formula in display style that stands in the line, broken or scaled to fit the column.</summary>
    public string Box(Formula formula, string punctuation = "") =>
        Tex.Command("EpiFit", $@"$\displaystyle {Displays.Box(formula, punctuation)}$");

    public string Of(Phrase phrase)
    {
        var tex = new StringBuilder();
        foreach (Inline part in phrase.Parts)
        {
            string text = Of(part);

            // A display ends the line before it, which then needs no space at its end.
            if (part is InlineMath && text.StartsWith('\n'))
                tex.TrimEnd();
            tex.Append(text);
        }

        return tex.ToString();
    }

    public string Of(Display display)
    {
        List<Formula> formulas = [.. display.Formulas.Select(Displayed)];
        return display.Arrangement switch
        {
            Arrangement.Stacked => Displays.Stacked(formulas, display.Punctuation),
            Arrangement.Numbered => Displays.Numbered(formulas, display.Punctuation),
            Arrangement.Packed => Displays.Packed(formulas, display.Punctuation),
            Arrangement.Paired => Displays.Paired(formulas, display.Punctuation),
            Arrangement.SideBySide => LatexDisplays.SideBySide(formulas, display.Punctuation),
        };
    }

    public static string Of(VerdictMark mark)
    {
        string word = VerdictMark.WordOf(mark.Verdict);
        return mark.Wording is null
            ? Tex.Command("Verdict", word)
            : Tex.Command("Tinted", word, LatexText.Escape(mark.Wording));
    }

    /// <summary>A claim's label, in which a full stop ends an abbreviation and not a sentence.</summary>
    public static string Label(Words label) =>
        LatexText.Escape(label.Text).Replace(". ", @".\ ", StringComparison.Ordinal);

    private static string Of(SpaceKind kind) =>
        kind switch
        {
            SpaceKind.NoBreak => "~",
            SpaceKind.BetweenSentences => "\n",
        };

    private string Of(Inline inline) =>
        inline switch
        {
            Phrase phrase => Of(phrase),
            Words words => LatexText.Escape(words.Text),
            ProseInline prose => new LatexProse(Math, Displays).Paragraph(prose.Prose),
            Identifier name => Tex.Command("textsf", LatexText.Escape(name.Text)),
            Emphasis emphasis => Tex.Command("emph", Of(emphasis.Content)),
            Space space => Of(space.Kind),
            InlineMath math => Of(math),
            VerdictMark mark => Of(mark),
            FigureReference reference => $"Figure~{Numbering!.Of(reference.Figure)}",
            TableReference reference => $"Table~{Numbering!.Of(reference.Table)}",
            SectionReference reference => $"Section~{Numbering!.OfSection(reference.Id)}",
            TheoremReference reference => $"Statement~{Tex.Count(reference.Number)}",
            Citation citation => LatexText.Escape(citation.Wording),
            _ => throw Unhandled.Case(inline),
        };

    private string Of(InlineMath math)
    {
        Formula formula = Math.Of(math.Formula, Setter.InLine);
        bool isLow = formula.Height < Formula.Tall;
        string InText() => LatexProse.InLine(Fitted(formula)) + math.Punctuation;

        return math.Overflow switch
        {
            Overflow.Wrap => InText(),
            Overflow.Box when isLow && formula.Width <= WidestUnboxed => InText(),
            Overflow.Box => Box(Displayed(math.Formula), math.Punctuation),
            Overflow.Display when isLow && formula.Width < WidestUndisplayed => InText(),
            Overflow.Display => "\n" + Displays.Display(Displayed(math.Formula), math.Punctuation),
        };
    }

    private Formula Fitted(Formula formula) =>
        LineBreaker.Widest(formula) > WidestInLine ? formula.ShrunkTo(WidestInLine) : formula;
}
