using System.Text;
using EpiGen.Algebra;
using EpiGen.Compiler.Printing;
using EpiGen.Report.Documents;

namespace EpiGen.Report.Latex;

/// <summary>Renders excerpts as a file of macros, which a manuscript uses as <c>\EpiKind{Model}{Key}</c>.</summary>
internal sealed class LatexMacros(LatexMath math)
{
    // In ems: fits the text of the standard classes, with an equation number.
    private const double Width = 30;
    private const int LongestKey = 200;

    private readonly LatexColumn _page = new(math, new LatexDisplays(LatexColumn.FullWidth));
    private readonly LatexColumn _column = new(math, new LatexDisplays(Width));
    private readonly HashSet<(string Kind, string Key)> _taken = [];

    public static string Render(string modelName, IEnumerable<Excerpt> excerpts, LatexMath math)
    {
        string model = KeyOf(modelName);
        var macros = new LatexMacros(math);
        var contents = new StringBuilder();
        var definitions = new StringBuilder();
        foreach (Excerpt excerpt in excerpts)
        {
            (string kind, string content) = macros.Of(excerpt);
            string key = macros.TakeKey(kind, excerpt.Name);
            contents.Append(content);
            definitions.Line(Tex.Command("EpiDefine", model, kind, key, content) + "%");
        }

        return Header(model) + Preambles.SupportFor(contents.ToString()) + Preambles.Macros + definitions;
    }

    private static string Header(string model) =>
        $$"""
            % Written by EpiGen from the model's file. Edit that file, not this one.
            % \input this file in a manuscript, beside those of any other models, and write for instance
            %   \EpiFormula{{{model}}}{equations}   \EpiValue{{{model}}}{R0}   \EpiTable{{{model}}}{parameters}
            % Each \EpiDefine below gives a kind and a name. A name that the model has lost stops LaTeX with an error.
            % It needs amsmath, amssymb and graphicx; tables also need array and booktabs, and figures pgfplots.

            """.ReplaceLineEndings("\n");

    /// <summary>Text that TeX can take as a name: what it would read as something else becomes a hyphen.</summary>
    private static string KeyOf(string text)
    {
        string spaced = string.Join(' ', text.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        IEnumerable<Rune> runes = spaced.EnumerateRunes().Take(LongestKey);
        return string.Concat(runes.Select(rune => IsSpecial(rune) ? "-" : rune.ToString()));
    }

    private static bool IsSpecial(Rune rune) =>
        Rune.IsControl(rune) || (rune.IsAscii && @"\{}%#^~".Contains((char)rune.Value));

    private (string Kind, string Content) Of(Excerpt excerpt) =>
        excerpt switch
        {
            FormulaExcerpt formula => ("Formula", _column.Displays.Box(_column.Displayed(formula.Formula))),
            EquationsExcerpt equations => ("Formula", Aligned(equations.Equations)),
            ValueExcerpt value => ("Value", _column.Displayed(value.Value).Tex),
            TableExcerpt table => ("Table", new LatexTable(table.Table, _page).Tabular()),
            FigureExcerpt figure => ("Figure", new LatexPictures(_page).Of(figure.Picture)),
            VerdictExcerpt verdict => ("Verdict", VerdictMark.WordOf(verdict.Verdict)),
            _ => throw Unhandled.Case(excerpt),
        };

    private string Aligned(IReadOnlyList<MathNode> equations)
    {
        List<Formula> formulas = [.. equations.Select(_column.Displayed)];
        return Tex.Environment("aligned", Tex.Rows(_column.Displays.AlignedRows(formulas)));
    }

    /// <summary>A second thing of one name, such as a parameter called R0 or a repeated label, gets a number.</summary>
    private string TakeKey(string kind, string name)
    {
        string key = KeyOf(name);
        for (int number = 2; _taken.Contains((kind, key)); number++)
            key = $"{KeyOf(name)} ({Tex.Count(number)})";
        _taken.Add((kind, key));
        return key;
    }
}
