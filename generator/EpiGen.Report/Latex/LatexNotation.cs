using EpiGen.Analysis;
using EpiGen.Compiler.Printing;

namespace EpiGen.Report.Latex;

/// <summary>Sets the symbols that the analysis brings in, and the model does not declare.</summary>
internal static class LatexNotation
{
    private const double WidestLetter = 0.8;

    public static Formula Of(Notation notation)
    {
        double letters = notation.Text.Sum(c => Math.Min(WidestLetter, LatexSymbols.LetterWidth(c)));
        return Formula.Atom(notation.Latex + " ", 0.2 + letters);
    }
}
