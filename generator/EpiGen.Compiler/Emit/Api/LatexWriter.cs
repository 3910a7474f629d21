using EpiGen.Analysis.Threshold;
using EpiGen.Compiler.Emit.Code;
using EpiGen.Compiler.Printing;
using EpiGen.Language.Semantics;

namespace EpiGen.Compiler.Emit.Api;

/// <summary>Writes the class of a generated type that holds its formulas in LaTeX.</summary>
internal sealed class LatexWriter(CodeWriter code, Model model, ThresholdAnalysis threshold)
{
    private const string Undefined = @"\text{undefined}";

    // The columns that amsmath allows a matrix.
    private const int MostRows = 10;
    private const int MostStates = 100;

    private readonly LatexPrinter _printer = new(model);

    public void Write()
    {
        code.Summary("Formulas in LaTeX with amsmath, without dollar signs.");
        using (code.Block("public static class Latex"))
        {
            Property("R0", "The basic reproduction number, or its definition where it has no short closed form.", R0());
            Property("DiseaseFree", "The disease-free state, as a tuple in declaration order.", DiseaseFree());
            Property("F", "The matrix of new infections.", Matrix(threshold.Linearization?.F));
            Property("V", "The matrix of transfers.", Matrix(threshold.Linearization?.V));
        }
    }

    private string R0()
    {
        if (threshold.R0 is null)
            return Undefined;
        if (threshold.R0.Formula is { } formula && LatexPrinter.Fits(formula))
            return _printer.Print(formula);
        return @"\rho(FV^{-1})";
    }

    private string DiseaseFree()
    {
        if (threshold.DiseaseFree is not { } state)
            return Undefined;
        if (state.Formulas.Length > MostStates || !state.Formulas.All(LatexPrinter.Fits))
            return LatexPrinter.TooLong.Tex;
        return $@"\left({string.Join(", ", state.Formulas.Select(_printer.Print))}\right)";
    }

    private string Matrix(ExprMatrix? matrix)
    {
        if (matrix is null)
            return Undefined;
        bool fits = matrix.Rows <= MostRows && matrix.Entries.All(entry => LatexPrinter.Fits(entry.Value));
        return fits ? _printer.Print(matrix) : LatexPrinter.TooLong.Tex;
    }

    private void Property(string name, string summary, string latex)
    {
        code.Summary(summary);
        code.Line($"public static string {name} => {CSharpText.String(latex)};");
    }
}
