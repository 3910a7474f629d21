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
    private const int MostRows = 10,
        MostStates = 100;
    private readonly LatexPrinter _printer = new(model);

    public void Write()
    {
        code.Summary("Formulas in LaTeX with amsmath, without dollar signs.");
        using (code.Block("public static class Latex"))
        {
            Property(
                "R0",
                "The basic reproduction number, or its definition where it has no short closed form.",
                threshold.R0 switch
                {
                    null => Undefined,
                    { Formula: { } formula } when LatexPrinter.Fits(formula) => _printer.Print(formula),
                    _ => @"\rho(FV^{-1})",
                }
            );
            Property(
                "DiseaseFree",
                "The disease-free state, as a tuple in declaration order.",
                threshold.DiseaseFree switch
                {
                    null => Undefined,
                    { Formulas: var formulas } when formulas.Length <= MostStates && formulas.All(LatexPrinter.Fits) =>
                        $@"\left({string.Join(", ", formulas.Select(_printer.Print))}\right)",
                    _ => LatexPrinter.TooLong.Tex,
                }
            );
            Property("F", "The matrix of new infections.", Matrix(threshold.Linearization?.F));
            Property("V", "The matrix of transfers.", Matrix(threshold.Linearization?.V));
        }
    }

    private string Matrix(ExprMatrix? matrix) =>
        matrix is null ? Undefined
        : matrix.Rows <= MostRows && matrix.Entries.All(entry => LatexPrinter.Fits(entry.Value))
            ? _printer.Print(matrix)
        : LatexPrinter.TooLong.Tex;

    private void Property(string name, string summary, string latex)
    {
        code.Summary(summary);
        code.Line($"public static string {name} => {CSharpText.String(latex)};");
    }
}
