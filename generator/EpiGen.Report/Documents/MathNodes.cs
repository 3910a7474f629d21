using EpiGen.Algebra;
using EpiGen.Analysis;
using EpiGen.Language.Semantics;
using EpiGen.Systems;
using EpiGen.Text;

namespace EpiGen.Report.Documents;

/// <summary>
/// A formula as a tree. Whether its fractions are stacked, and where it breaks, is the renderer's choice.
/// </summary>
internal abstract record MathNode
{
    public MathNode Equal(MathNode right) => new InfixMath(this, '=', right);

    public MathNode Equal(double value) => Equal(new NumberMath(value));

    public MathNode Bracketed() => new BracketMath(this, Brackets.Round);
}

/// <summary>An expression that the analysis derived.</summary>
internal sealed record ExprMath(Expr Expression) : MathNode;

internal sealed record MatrixMath(ExprMatrix Matrix) : MathNode;

/// <summary>An expression as the modeller wrote it: nothing is reordered or simplified.</summary>
internal sealed record WrittenMath(BoundExpression Expression) : MathNode;

/// <summary>The values of an array of two indices, row by row.</summary>
internal sealed record ValueMatrixMath(int Columns, IReadOnlyList<MathNode> Entries) : MathNode;

/// <summary>A formula from the analysis's prose. <see cref="ProseReader.Tokens"/> splits its literal text.</summary>
internal sealed record ProseMath(Prose Formula) : MathNode;

/// <summary>A number, rounded to significant digits.</summary>
internal sealed record NumberMath(double Value, int Digits = 7) : MathNode;

/// <summary>A number with its sign and four decimals, so that a column lines up.</summary>
internal sealed record SignedNumberMath(double Value) : MathNode;

/// <summary>An unsigned number with all its digits.</summary>
internal sealed record ExactNumberMath(Rational Value) : MathNode;

internal sealed record PercentMath(MathNode Amount) : MathNode;

/// <param name="Mark">A superscript, such as the star of an equilibrium.</param>
internal sealed record VariableMath(Variable Variable, string Mark = "") : MathNode;

/// <summary>A declared name, with indices in its subscript.</summary>
internal sealed record NameMath(Name Name, IReadOnlyList<MathNode> Indices) : MathNode
{
    public static MathNode Of(Name name) => new NameMath(name, []);
}

/// <summary>A name that is known only by its text, such as <c>k[child]</c>.</summary>
internal sealed record SpelledNameMath(string Text) : MathNode;

/// <summary>A member of a group.</summary>
internal sealed record MemberMath(string Text) : MathNode;

/// <summary>Upright words inside a formula.</summary>
internal sealed record WordsMath(string Text) : MathNode;

internal enum MathFont
{
    Italic,
    Upright,
    Bold,
    Calligraphic,

    /// <summary>Upright, and spaced as the name of a function.</summary>
    Operator,
}

/// <summary>Letters, digits or signs of the report's own notation, in Unicode.</summary>
internal sealed record SymbolMath(string Text, MathFont Font = MathFont.Italic) : MathNode;

internal sealed record ScriptMath(MathNode Base, MathNode? Below, MathNode? Above = null) : MathNode;

/// <summary>Parts that follow each other.</summary>
internal sealed record RowMath(params IReadOnlyList<MathNode> Parts) : MathNode;

/// <param name="IsVisible">True for a thin space. Otherwise it only marks where one term ends.</param>
internal sealed record GapMath(bool IsVisible) : MathNode;

/// <summary>A relation or an operator between two parts, neither of which gets brackets.</summary>
internal sealed record InfixMath(MathNode Left, char Operator, MathNode Right) : MathNode;

/// <summary>A claim's relation. A side that is itself a condition gets brackets.</summary>
internal sealed record ComparisonMath(MathNode Left, Relation Relation, MathNode Right) : MathNode;

/// <summary>Items with commas between them.</summary>
internal sealed record ListMath(IReadOnlyList<MathNode> Items) : MathNode;

internal enum Brackets
{
    Round,
    Curly,
}

internal sealed record BracketMath(MathNode Inner, Brackets Brackets) : MathNode;

internal sealed record CallMath(MathNode Function, IReadOnlyList<MathNode> Arguments) : MathNode;

internal sealed record FractionMath(MathNode Above, MathNode Below) : MathNode;

internal sealed record RootMath(MathNode Radicand) : MathNode;

/// <summary>The time derivative.</summary>
internal sealed record RateMath(MathNode Subject) : MathNode;

/// <summary>The normalised sensitivity index of R0 to a parameter: Υ with the parameter as its subscript.</summary>
internal sealed record SensitivityMath(MathNode Parameter) : MathNode;

/// <summary>An equation with "otherwise" after it, for the members that have none of their own.</summary>
internal sealed record OtherwiseMath(MathNode Equation) : MathNode;

/// <summary>An equation for one term of a sum, with its share of that sum in brackets after it.</summary>
internal sealed record ShareMath(MathNode Equation, NumberMath Percentage) : MathNode;
