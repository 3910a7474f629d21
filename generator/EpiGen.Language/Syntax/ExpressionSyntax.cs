using EpiGen.Language.Binding.Expressions;
using EpiGen.Text;

namespace EpiGen.Language.Syntax;

/// <summary>An expression as far as it can be read without knowing the declared names.</summary>
internal abstract record ExpressionSyntax(TextSpan Span)
{
    /// <summary>The expressions directly within it.</summary>
    public abstract IEnumerable<ExpressionSyntax> Children { get; }
}

/// <summary>Stands for an expression whose mistake is already reported.</summary>
internal sealed record ErrorSyntax(TextSpan Span) : ExpressionSyntax(Span)
{
    /// <summary>What <see cref="Salvage"/> could read of it.</summary>
    public ImmutableArray<ExpressionSyntax> Fragments { get; init; } = [];

    public override IEnumerable<ExpressionSyntax> Children => Fragments;
}

/// <param name="Suffix">The <c>e-5</c> of <c>1e-5</c>, which could also start a name; otherwise empty.</param>
internal sealed record NumberSyntax(string Digits, int Exponent, string Suffix, TextSpan Span) : ExpressionSyntax(Span)
{
    public override IEnumerable<ExpressionSyntax> Children => [];

    public Rational Value => Rational.Parse(FormattableString.Invariant($"{Digits}e{Exponent}"));
}

internal sealed record InfinitySyntax(TextSpan Span) : ExpressionSyntax(Span)
{
    public override IEnumerable<ExpressionSyntax> Children => [];
}

internal sealed record WordSyntax(Token Word) : ExpressionSyntax(Word.Span)
{
    public override IEnumerable<ExpressionSyntax> Children => [];
}

/// <summary>Brackets of any kind: a group, arguments, indices, a list or a matrix. Semicolons part the rows.</summary>
internal sealed record BracketSyntax(char Open, ImmutableArray<ImmutableArray<ExpressionSyntax>> Rows, TextSpan Span)
    : ExpressionSyntax(Span)
{
    public override IEnumerable<ExpressionSyntax> Children => Rows.SelectMany(row => row);

    public ExpressionSyntax? Only => Rows is [[var only]] ? only : null;

    public bool IsTime => Open == '(' && Only is WordSyntax { Word.Text: "t" };

    public bool IsZero => Open == '(' && Only is NumberSyntax { Digits: "0" or "0.0" };
}

/// <summary>A power of the last factor that <paramref name="Base"/> turns out to be, or to complete.</summary>
/// <param name="IsBare">Whether the exponent has no brackets, and so must be a single factor.</param>
internal sealed record PowerSyntax(ExpressionSyntax Base, ExpressionSyntax Exponent, bool IsBare, TextSpan Span)
    : ExpressionSyntax(Span)
{
    public override IEnumerable<ExpressionSyntax> Children => [Base, Exponent];
}

/// <summary>Two or more things side by side: factors, or names with their arguments and indices.</summary>
internal sealed record AdjacentSyntax(ImmutableArray<ExpressionSyntax> Items, TextSpan Span) : ExpressionSyntax(Span)
{
    public override IEnumerable<ExpressionSyntax> Children => Items;
}

internal sealed record ProductSyntax(ImmutableArray<(ExpressionSyntax Operand, bool IsDivisor)> Factors, TextSpan Span)
    : ExpressionSyntax(Span)
{
    public override IEnumerable<ExpressionSyntax> Children => Factors.Select(factor => factor.Operand);
}

internal sealed record SumSyntax(ImmutableArray<(ExpressionSyntax Operand, bool IsNegative)> Terms, TextSpan Span)
    : ExpressionSyntax(Span)
{
    public override IEnumerable<ExpressionSyntax> Children => Terms.Select(term => term.Operand);
}

internal sealed record FractionSyntax(ExpressionSyntax Numerator, ExpressionSyntax Denominator, TextSpan Span)
    : ExpressionSyntax(Span)
{
    public override IEnumerable<ExpressionSyntax> Children => [Numerator, Denominator];
}

/// <param name="Degree">Null for a square root.</param>
internal sealed record RootSyntax(ExpressionSyntax Operand, ExpressionSyntax? Degree, TextSpan Span)
    : ExpressionSyntax(Span)
{
    public override IEnumerable<ExpressionSyntax> Children => Degree is null ? [Operand] : [Degree, Operand];
}

internal sealed record AbsoluteSyntax(ExpressionSyntax Operand, TextSpan Span) : ExpressionSyntax(Span)
{
    public override IEnumerable<ExpressionSyntax> Children => [Operand];
}

/// <summary>The time derivative, in any notation.</summary>
internal sealed record DerivativeSyntax(ExpressionSyntax Operand, TextSpan Span) : ExpressionSyntax(Span)
{
    public override IEnumerable<ExpressionSyntax> Children => [Operand];
}

/// <summary>One comparison, or a chain such as <c>a &lt; t ≤ b</c>.</summary>
internal sealed record ComparisonSyntax(
    ImmutableArray<ExpressionSyntax> Operands,
    ImmutableArray<TokenKind> Operators,
    TextSpan Span
) : ExpressionSyntax(Span)
{
    public override IEnumerable<ExpressionSyntax> Children => Operands;
}

/// <param name="Operator">
/// <see cref="TokenKind.And"/>, <see cref="TokenKind.Or"/> or <see cref="TokenKind.Not"/>.
/// </param>
internal sealed record LogicalSyntax(TokenKind Operator, ImmutableArray<ExpressionSyntax> Operands, TextSpan Span)
    : ExpressionSyntax(Span)
{
    public override IEnumerable<ExpressionSyntax> Children => Operands;
}
