using EpiGen.Language.Semantics;
using EpiGen.Language.Syntax;
using EpiGen.Systems;
using EpiGen.Text;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Binding;

// Things side by side. Only the declarations tell whether the brackets after a name are a factor, arguments or indices.
internal sealed partial class ExpressionBinder
{
    /// <summary>At least one factor.</summary>
    private List<BoundExpression> BindFactors(ExpressionSyntax syntax)
    {
        var items = FactorCursor.Over(syntax);
        List<BoundExpression> factors = [];
        while (items.MoveNext())
        {
            if (
                items.Current is NumberSyntax number
                && HidesSum(number, items.Next is WordSyntax { Word.AfterSpace: false })
            )
                factors.Add(
                    AmbiguousNumber(
                        number,
                        $"{number.Digits}{number.Suffix[0]} {number.Suffix[1]} {number.Suffix.Substring(2)}"
                    )
                );
            else if (
                items.Current is NumberSyntax cited
                && items.Power is null
                && !items.IsNextRaised
                && items.Next is BracketSyntax { Only: NumberSyntax }
            )
                factors.Add(Annotated(cited, items.TakeBracket()!));
            else if (items.Current is NumberSyntax literal)
                factors.Add(Raise(BindNumber(literal), items.Power));
            else if (items.Current is WordSyntax word)
                BindRun(word.Word, items, factors);
            else
                factors.Add(
                    Raise(
                        items.Current is FractionSyntax ? BindGrouped(items.Current) : Bind(items.Current),
                        items.Power
                    )
                );
        }

        return factors;
    }

    private BoundError Annotated(NumberSyntax number, BracketSyntax note) =>
        Error(
            Catalog.AmbiguousText,
            number.Span.To(note.Span),
            $"'{_reporter.Quote(note.Span)}' can be read as a citation or an uncertainty, or as a factor. Delete it, or write '*' before it."
        );

    // 2E-3 or 2e-3i, where E or e is a state. Nobody writes the product 1E or the term 03, and a constant holds no state.
    private bool HidesSum(NumberSyntax number, bool touchesName) =>
        number is { Suffix: [var e, '+' or '-', not '0', ..], Digits: not ("1" or "1.0") }
        && (touchesName || (e == 'E' && place == Place.Equation))
        && names.Find(e.ToString()) is DeclaredVariable { Kind: VariableKind.State };

    private void BindRun(Token word, FactorCursor items, List<BoundExpression> factors)
    {
        var follower = items.Follower;
        var pieces = context.Runs.Read(new Run(word, follower, names, place == Place.Claim));
        if (pieces.IsEmpty)
        {
            SkipBrackets(items);
            factors.Add(new BoundError(word.Span));
            return;
        }

        WarnOfSwappedVariant(word, pieces[0]);
        for (int i = 0; i < pieces.Length - 1; i++)
            factors.Add(BindPiece(pieces[i], FactorCursor.None));

        var last = pieces[pieces.Length - 1];
        if (last is { Declared: null, Letters: "e" })
        {
            var power = items.Power!;
            factors.Add(
                new BoundCall(
                    BuiltinFunction.Exp,
                    [Bare(BindExponent(last.Span, power))],
                    last.Span.To(power.Exponent.Span)
                )
            );
            return;
        }

        var bound = BindPiece(last, items);
        if (bound is BoundError)
            SkipBrackets(items);
        factors.Add(Raise(bound, items.Power));

        // S²(t)
        if (
            follower == Follower.Power
            && last.Declared is DeclaredVariable or DeclaredLet
            && items.Next is BracketSyntax { IsTime: true }
            && !items.IsNextRaised
        )
            items.MoveNext();
    }

    // Unicode and LaTeX disagree on which shape of phi and of epsilon is the variant.
    private void WarnOfSwappedVariant(Token word, Piece piece)
    {
        const string Shapes = "φϕεϵ";
        if (
            word.Spelling[0] == '\\'
            && piece.Declared?.Name is { } name
            && Shapes.IndexOf(name.Text[0]) is >= 0 and var shape
            && names.FindExactly(Shapes[shape ^ 1] + name.Key.Substring(1)) is { } twin
        )
        {
            _reporter.Report(
                Catalog.SwappedVariant,
                piece.Span,
                $"'{_reporter.Quote(piece.Span)}' is read as '{name}', but LaTeX prints it like '{twin.Name}'. "
                    + "Type the letter itself, or declare both by their commands."
            );
        }
    }

    // After an unknown name, brackets may be its arguments or indices, and would only give further messages.
    private static void SkipBrackets(FactorCursor items)
    {
        while (
            items.Next is BracketSyntax bracket
            && (bracket.Only is null or WordSyntax or ComparisonSyntax || bracket.Open == '[')
        )
            items.MoveNext();
    }

    private BoundExpression BindPiece(Piece piece, FactorCursor items)
    {
        switch (piece.Declared)
        {
            case null:
                return BindBuiltin(piece, items);
            case DeclaredFunction function:
                return BindUserCall(function, piece.Span, items.TakeBracket());
            case DeclaredIndex index:
                return BindIndexAsNumber(index.Index, piece.Span);
            case DeclaredArgument argument:
                items.TakeBracket(bracket => bracket.IsTime && names.Find("t") is not DeclaredArgument);
                return new BoundArgument(argument.Name, argument.Position, piece.Span);
            case DeclaredVariable { Elements.IsEmpty: true } or DeclaredLet { Elements.IsEmpty: true }:
                return Silent(piece.Span);
        }

        // Both S[a](t) and S(t)[a].
        bool hasTime = !piece.Declared.Dimensions.IsEmpty && items.TakeBracket(bracket => bracket.IsTime) is not null;
        var bound = piece.Declared switch
        {
            { Dimensions.IsEmpty: false } => BindElement(piece, items),
            DeclaredLet let => new BoundLet(let.Elements[0], piece.Span),
            var variable => new BoundVariable(((DeclaredVariable)variable).Elements[0], piece.Span),
        };
        return hasTime || bound is BoundError ? bound : BindTimeArgument(bound, piece.Declared, items);
    }

    private BoundExpression BindTimeArgument(BoundExpression bound, Declared declared, FactorCursor items)
    {
        if (items.TakeBracket(bracket => bracket.IsTime) is { } time)
            return bound with { Span = bound.Span.To(time.Span) };
        if (
            declared is not DeclaredVariable { Kind: not VariableKind.Parameter } variable
            || items.Power is not null
            || items.Next is not BracketSyntax { Open: '(' } next
        )
        {
            return bound;
        }

        var span = bound.Span.To(next.Span);
        var (name, argument) = (_reporter.Quote(bound.Span), _reporter.Quote(next.Span));
        bool isOfTime = variable is { Kind: VariableKind.Definition, Statements: [{ Target.IsOfTime: true }, ..] };
        string advice =
            $"For a product, write {name}*{argument}"
            + (
                isOfTime
                    ? $"; for a function of any time, define it with another letter, as in {variable.Name}(x) = …."
                    : "."
            );
        if (next.IsZero)
            return new BoundQuantity(Quantity.Initial, [bound], bound.Span.To(items.TakeBracket()!.Span));
        if (next.Only is SumSyntax sum && sum.Terms.Any(term => !term.IsNegative && IsTime(term.Operand)))
        {
            return Error(
                Catalog.Unsupported,
                span,
                $"'{name}{argument}' is {name} at another time, and delays are not supported. "
                    + $"A chain of stages can stand in for one. {advice}"
            );
        }

        if (next.Rows is [[var first, var second]] && (IsTime(first) || IsTime(second)))
            return Error(Catalog.Unsupported, span, Messages.Space);
        if (next.Only is NumberSyntax || (isOfTime && next.Only is { } only && !items.IsNextRaised && IsMoment(only)))
        {
            return Error(
                Catalog.AmbiguousText,
                span,
                $"'{name}{argument}' can be read as {name} at another time, which is not supported, or as a product. {advice}"
            );
        }

        return bound;
    }

    private bool IsTime(ExpressionSyntax syntax) =>
        syntax is WordSyntax { Word.Text: "t" } && names.Find("t") is null or DeclaredArgument;

    /// <summary>Whether brackets could hold a time: t scaled, or something that a product would need no brackets for and that reads no state.</summary>
    private bool IsMoment(ExpressionSyntax syntax) => IsScaledTime(syntax) || IsFixed(syntax);

    private bool IsFixed(ExpressionSyntax syntax) =>
        syntax switch
        {
            NumberSyntax => true,
            WordSyntax word => names.Find(word.Word.Text) is DeclaredVariable { Kind: VariableKind.Parameter },
            AdjacentSyntax adjacent => adjacent.Items.All(IsFixed),
            ProductSyntax product => product.Factors.All(factor => IsFixed(factor.Operand)),
            _ => false,
        };

    private bool IsScaledTime(ExpressionSyntax? syntax) =>
        syntax switch
        {
            AdjacentSyntax adjacent => adjacent.Items.Any(IsTime),
            ProductSyntax product => product.Factors.Any(factor =>
                IsTime(factor.Operand) || IsScaledTime(factor.Operand)
            ),
            _ => false,
        };

    private BoundExpression Raise(BoundExpression operand, PowerSyntax? power)
    {
        if (power is null)
            return operand;
        var exponent = BindExponent(operand.Span, power);
        var span = TextSpan.FromBounds(operand.Span.Start, power.Span.End);
        if (operand is BoundError || exponent is BoundError)
            return new BoundError(span);
        if (
            operand.Shape == Shape.Matrix
            && Bare(exponent) is BoundSum { Terms: [{ Operand: BoundNumber { Value.IsOne: true }, IsNegative: true }] }
        )
            return new BoundQuantity(Quantity.Inverse, [Bare(operand)], span);
        if (
            Bare(exponent) is var size
            && (size is BoundSum { Terms: [var term] } ? term.Operand : size) is BoundNumber n
            && n.Value > Limits.Exponent
        )
            return Error(
                Catalog.LimitExceeded,
                exponent.Span,
                $"This exponent is past the limit of {Limits.Exponent}."
            );
        return new BoundPower(Require(operand, Shape.Scalar), exponent, span);
    }

    private BoundExpression BindExponent(TextSpan low, PowerSyntax power)
    {
        if (!power.IsBare)
            return BindScalar(power.Exponent);
        var parts = BindSignedFactors(power.Exponent);
        if (parts.Any(part => part is BoundError))
            return new BoundError(power.Exponent.Span);
        if (parts is [var only])
            return Require(only, Shape.Scalar);

        var span = TextSpan.FromBounds(low.Start, power.Span.End);
        string high = _reporter.Quote(TextSpan.FromBounds(power.Exponent.Span.Start, parts[1].Span.Start));
        string rest = _reporter.Quote(TextSpan.FromBounds(parts[1].Span.Start, span.End));
        return Error(
            Catalog.AmbiguousExponent,
            span,
            Messages.Exponent(_reporter.Quote(span), _reporter.Quote(low), high, rest)
        );
    }
}
