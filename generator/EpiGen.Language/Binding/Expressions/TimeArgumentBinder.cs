using EpiGen.Language.Binding.Names;
using EpiGen.Language.Semantics;
using EpiGen.Language.Syntax;
using EpiGen.Systems;
using EpiGen.Text;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Binding.Expressions;

/// <summary>
/// Reads round brackets after a variable: <c>S(t)</c>, <c>S(0)</c>, a delay, which is refused, or else a factor.
/// </summary>
internal sealed class TimeArgumentBinder(Reporter reporter, NameTable names)
{
    public BoundExpression Bind(BoundExpression bound, Declared declared, FactorCursor items)
    {
        if (items.NextBracket is not { Open: '(' } bracket)
            return bound;

        var span = bound.Span.To(bracket.Span);
        if (bracket.IsTime)
        {
            items.MoveNext();
            return bound with { Span = span };
        }

        if (declared is not DeclaredVariable { Kind: not VariableKind.Parameter } variable)
            return bound;
        if (bracket.IsZero)
        {
            items.MoveNext();
            return new BoundQuantity(Quantity.Initial, [bound], span);
        }

        return RefuseOtherTime(variable, bound.Span, bracket, items.IsNextRaised) ?? bound;
    }

    /// <summary>Null where the brackets are plainly a factor.</summary>
    private BoundError? RefuseOtherTime(DeclaredVariable variable, TextSpan at, BracketSyntax bracket, bool isRaised)
    {
        var span = at.To(bracket.Span);
        if (bracket.Rows is [[var first, var second]] && (IsTime(first) || IsTime(second)))
            return reporter.Error(Catalog.Unsupported, span, Messages.Space);

        bool isOfTime = variable is { Kind: VariableKind.Definition, Statements: [{ Target.IsOfTime: true }, ..] };
        bool isDelay = bracket.Only is SumSyntax sum && sum.Terms.Any(term => !term.IsNegative && IsTime(term.Operand));
        bool isAmbiguous = bracket.Only is NumberSyntax || (isOfTime && !isRaised && IsMoment(bracket.Only));
        if (!isDelay && !isAmbiguous)
            return null;

        string name = reporter.Quote(at);
        string argument = reporter.Quote(bracket.Span);
        string advice = $"For a product, write {name}*{argument}";
        if (isOfTime)
            advice += $"; for a function of any time, define it with another letter, as in {variable.Name}(x) = …";
        if (isDelay)
        {
            return reporter.Error(
                Catalog.Unsupported,
                span,
                $"'{name}{argument}' is {name} at another time, and delays are not supported. "
                    + $"A chain of stages can stand in for one. {advice}."
            );
        }

        return reporter.Error(
            Catalog.AmbiguousText,
            span,
            $"'{name}{argument}' can be read as {name} at another time, which is not supported, "
                + $"or as a product. {advice}."
        );
    }

    private bool IsTime(ExpressionSyntax syntax) =>
        syntax is WordSyntax { Word.Text: "t" } && names.Find("t") is null or DeclaredArgument;

    /// <summary>
    /// Whether brackets could hold a time: t scaled, or something that a product would need no brackets for and that
    /// reads no state.
    /// </summary>
    private bool IsMoment(ExpressionSyntax? syntax) => syntax is not null && (IsScaledTime(syntax) || IsFixed(syntax));

    private bool IsFixed(ExpressionSyntax syntax)
    {
        if (syntax is WordSyntax word)
            return names.Find(word.Word.Text) is DeclaredVariable { Kind: VariableKind.Parameter };
        if (syntax is AdjacentSyntax or ProductSyntax)
            return syntax.Children.All(IsFixed);
        return syntax is NumberSyntax;
    }

    private bool IsScaledTime(ExpressionSyntax syntax) =>
        syntax is AdjacentSyntax or ProductSyntax
        && syntax.Children.Any(factor => IsTime(factor) || IsScaledTime(factor));
}
