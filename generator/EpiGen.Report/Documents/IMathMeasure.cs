using EpiGen.Algebra;

namespace EpiGen.Report.Documents;

/// <summary>
/// What must be known of typeset formulas to compose a document: a diagram needs room for its labels, and equations
/// that would read alike are given once. The answers only guide choices, so any renderer can show the result.
/// </summary>
internal interface IMathMeasure
{
    /// <summary>Its size in a line of text.</summary>
    MathSize InLine(MathNode formula);

    /// <summary>Its size in a display, before any line is broken.</summary>
    MathSize Displayed(MathNode formula);

    /// <summary>A key that is equal for two formulas just when a reader could not tell them apart.</summary>
    object Appearance(MathNode formula);

    /// <summary>Whether it is short enough to be printed at all.</summary>
    bool Fits(Expr expression);
}

/// <param name="Width">An estimate, in ems.</param>
/// <param name="IsTall">Whether it is taller than plain symbols, as brackets and roots are.</param>
internal readonly record struct MathSize(double Width, bool IsTall);
