using System.Numerics;
using EpiGen.Algebra;
using EpiGen.Analysis;
using EpiGen.Analysis.Threshold;
using EpiGen.Report.Documents;

namespace EpiGen.Report.Sections;

/// <summary>The formulas that several sections show.</summary>
internal static class Formulas
{
    private const int LongestR0 = 300;
    private const int EigenvalueDigits = 5;

    public static MathNode R0IsOne { get; } = Symbols.R0.Equal(1);

    public static bool HasShortR0(Material material) =>
        material.Threshold.R0?.Formula is { } formula && material.ShortLength(formula) <= LongestR0;

    /// <summary>R0, its formula if that can be read, and its value.</summary>
    public static MathNode R0WithValue(Material material)
    {
        ReproductionNumber r0 = material.Threshold.R0!;
        if (!HasShortR0(material))
            return R0Equals(new NumberMath(r0.Value));
        return WithValue(R0Equals(material.Short(r0.Formula!)), r0.Formula!, r0.Value);
    }

    public static MathNode R0Equals(MathNode right) => Of(Notation.R0).Equal(right);

    public static MathNode Of(Notation notation) => new ProseMath($"{notation}");

    /// <summary>An equation and its value, or the equation alone where its formula is a number already.</summary>
    public static MathNode WithValue(MathNode equation, Expr formula, double value) =>
        formula is Number { Value.IsInteger: true } || !double.IsFinite(value) ? equation : equation.Equal(value);

    public static List<MathNode> Meanings(IEnumerable<(Symbol Name, Expr Meaning)> abbreviations) =>
        [.. abbreviations.Select(item => new ExprMath(item.Name).Equal(new ExprMath(item.Meaning)))];

    /// <summary>Ends a list of equations that is cut short.</summary>
    public static MathNode More(int count) => new WordsMath(FormattableString.Invariant($"and {count} more"));

    /// <summary>A real eigenvalue, or a conjugate pair.</summary>
    public static MathNode Eigenvalue(Complex value)
    {
        var real = new NumberMath(value.Real, EigenvalueDigits);
        if (value.Imaginary == 0)
            return real;
        var imaginary = new NumberMath(value.Imaginary, EigenvalueDigits);
        return new InfixMath(real, '±', new RowMath(imaginary, Symbols.ThinSpace, Symbols.Upright("i")));
    }
}
