using System.Text;
using EpiGen.Analysis;
using EpiGen.Compiler.Printing;
using EpiGen.Report.Documents;

namespace EpiGen.Report.Latex;

/// <summary>Writes <see cref="Prose"/> as a paragraph. A formula too large for a line of text is displayed.</summary>
internal sealed class LatexProse(LatexMath math, LatexDisplays displays)
{
    private const double WidestInLine = 22;

    public string Paragraph(Prose prose)
    {
        var tex = new StringBuilder();
        List<ProsePiece> pieces = ProseReader.Gather(prose);
        for (int i = 0; i < pieces.Count; i++)
        {
            if (pieces[i] is not MathPiece piece)
            {
                tex.Append(LatexText.Escape(pieces[i].Plain));
            }
            else if (InLine(piece) is { } inLine)
            {
                tex.Append(inLine);
            }
            else
            {
                string punctuation = TakePunctuation(pieces, i + 1);
                Formula formula = math.Of(new ProseMath(piece.Formula), displays.Setter);
                tex.TrimEnd();
                tex.Line();
                tex.Line(displays.Display(formula, punctuation));
            }
        }

        return tex.ToString().Trim();
    }

    /// <summary>Between dollar signs. TeX breaks it after operators, and a list after its commas.</summary>
    public static string InLine(Formula formula)
    {
        IEnumerable<string> runs = formula.Runs.Select(run => run.IsBreakingSpace ? @"\allowbreak " : run.Tex);
        return $"${string.Concat(runs).Trim()}$";
    }

    /// <summary>The punctuation that follows a display belongs on its last line, so it leaves the text.</summary>
    private static string TakePunctuation(List<ProsePiece> pieces, int place)
    {
        if (pieces.ElementAtOrDefault(place) is not TextPiece { Text: [var first, ..] text })
            return "";
        int length = ",.;:".Contains(first) ? 1 : 0;
        pieces[place] = new TextPiece(text[length..].TrimStart());
        return text[..length];
    }

    /// <returns>Null if it needs a line of its own.</returns>
    private string? InLine(MathPiece piece)
    {
        if (piece.IsDisplayed)
            return null;
        Formula formula = math.Of(new ProseMath(piece.Formula), displays.Setter.InLine);
        bool fits = formula.Height < Formula.Tall && formula.Width <= Math.Min(WidestInLine, displays.WidestInLine);
        return fits ? InLine(formula) : null;
    }
}
