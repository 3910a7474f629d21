using EpiGen.Algebra;
using EpiGen.Compiler.Printing;
using EpiGen.Report.Documents;

namespace EpiGen.Report.Latex;

/// <summary>Measures formulas by setting them as the report would, in Computer Modern.</summary>
internal sealed class LatexMeasure(LatexMath math) : IMathMeasure
{
    private readonly Typesetter _setter = new LatexDisplays(LatexColumn.FullWidth).Setter;

    public MathSize InLine(MathNode formula) => SizeOf(math.Of(formula, _setter.InLine));

    public MathSize Displayed(MathNode formula) => SizeOf(math.Of(formula, _setter));

    public object Appearance(MathNode formula) => math.Of(formula, _setter).Tex;

    public bool Fits(Expr expression) => LatexPrinter.Fits(expression);

    private static MathSize SizeOf(Formula formula) => new(formula.Width, IsTall: formula.Height > 0);
}
