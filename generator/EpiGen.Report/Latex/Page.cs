using System.Globalization;
using EpiGen.Algebra;
using EpiGen.Analysis;
using EpiGen.Analysis.Threshold;
using EpiGen.Compiler;
using EpiGen.Compiler.Printing;
using EpiGen.Language.Semantics;
using EpiGen.Systems;

namespace EpiGen.Report.Latex;

/// <summary>Sets the parts of one analysis in a column of a given width.</summary>
internal sealed record Page(ModelAnalysis Analysis, LatexPrinter Printer, LatexDisplays Displays)
{
    /// <summary>The report's text width in ems, which its preamble sets.</summary>
    public const double FullWidth = 44;

    public static Formula R0 { get; } = LatexPrinter.Of(Notation.R0);

    public Model Model => Analysis.Model;

    public ThresholdAnalysis Threshold => Analysis.Threshold;

    public Abbreviations Abbreviations => Threshold.R0?.Abbreviations ?? Abbreviations.None;

    public Typesetter Setter => Displays.Setter;

    public static Page Of(ModelAnalysis analysis) =>
        new(analysis, new LatexPrinter(analysis.Model), new LatexDisplays(FullWidth));

    public Page WithWidth(double width) => this with { Displays = new LatexDisplays(width) };

    public Formula Name(Variable variable, string mark = "") => Printer.Names.Of(variable, mark);

    /// <summary>The name of an array with its indices, or of a scalar.</summary>
    public Formula Family(Variable variable) =>
        Printer.Names.Of(
            variable.Name,
            [.. Members.IndicesOf(variable.Array?.Dimensions ?? []).Select(index => Printer.Names.Of(index))]
        );

    public Formula Math(Expr expression) => Printer.Of(expression, Setter);

    public Formula Math(BoundExpression expression) => Printer.Of(expression, Setter);

    /// <summary>With the short names for sums of parameters.</summary>
    public Formula Short(Expr expression) => Math(Abbreviations.Apply(expression));

    public Formula Short(ExprMatrix matrix) => Printer.Of(matrix.Select(Abbreviations.Apply), Setter);

    public string Paragraph(Prose prose) => new LatexProse(Printer, Displays).Paragraph(prose);

    public List<string> Paragraphs(IEnumerable<Prose> paragraphs) => [.. paragraphs.Select(Paragraph)];

    /// <summary>A formula in running text. A piece that is wider than the column is scaled down.</summary>
    public string InLine(Formula formula) =>
        LatexProse.InLine(
            LineBreaker.Widest(formula) > 0.9 * Displays.Width ? formula.ShrunkTo(0.9 * Displays.Width) : formula
        );

    /// <summary>A formula in display style that stands in the line, broken or scaled to fit the column.</summary>
    public string Box(Formula formula, string punctuation = "") =>
        $@"\EpiFit{{$\displaystyle {Displays.Box(formula, punctuation)}$}}";

    /// <summary>The names in a sentence, each array once if it is there whole.</summary>
    public string NameList(IEnumerable<Variable> variables) =>
        Sentence(
            variables
                .GroupBy(variable => (object?)variable.Array ?? variable)
                .SelectMany(family =>
                    family.Count() == family.First().Array?.Elements.Length
                        ? [Family(family.First())]
                        : family.Select(variable => Name(variable))
                )
                .Select(InLine)
        );

    public static string Number(double value, int digits = 7) => LatexProse.InLine(LatexNumbers.Of(value, digits));

    public static string Count(int count) => count.ToString(CultureInfo.InvariantCulture);

    /// <summary>"a, b and c". A long list is cut short, with the count of what is left.</summary>
    public static string Sentence(IEnumerable<string> items, int most = 16)
    {
        List<string> all = [.. items];
        if (all.Count > most)
            all = [.. all.Take(most - 1), $"{Count(all.Count - most + 1)} more"];
        return all.Count < 2 ? string.Concat(all) : $"{string.Join(", ", all[..^1])} and {all[^1]}";
    }

    /// <summary>A formula and its value, or the formula alone where it is a number already.</summary>
    public static Formula WithValue(Formula equation, Expr formula, double value) =>
        formula is Algebra.Number { Value.IsInteger: true } || !double.IsFinite(value)
            ? equation
            : equation.Equal(LatexNumbers.Of(value));
}
