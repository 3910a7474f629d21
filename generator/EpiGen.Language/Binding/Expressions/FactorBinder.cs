using EpiGen.Language.Binding.Names;
using EpiGen.Language.Semantics;
using EpiGen.Language.Syntax;
using EpiGen.Systems;
using EpiGen.Text;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Binding.Expressions;

/// <summary>
/// Binds things side by side. Only the declarations tell whether the brackets after a name are a factor, arguments or
/// indices.
/// </summary>
internal sealed class FactorBinder(ExpressionBinder expressions)
{
    private readonly Reporter _reporter = expressions.Context.Reporter;
    private readonly NameTable _names = expressions.Names;
    private readonly TimeArgumentBinder _times = new(expressions.Context.Reporter, expressions.Names);

    /// <summary>At least one factor.</summary>
    public List<BoundExpression> Bind(ExpressionSyntax syntax)
    {
        var items = FactorCursor.Over(syntax);
        List<BoundExpression> factors = [];
        while (items.MoveNext())
        {
            if (items.Current is NumberSyntax number)
                factors.Add(BindNumber(number, items));
            else if (items.Current is WordSyntax word)
                BindRun(word.Word, items, factors);
            else if (items.Current is FractionSyntax)
                factors.Add(Raise(expressions.BindGrouped(items.Current), items.Power));
            else
                factors.Add(Raise(expressions.Bind(items.Current), items.Power));
        }

        return factors;
    }

    /// <summary>The same where a minus sign may stand in front, which goes with the first factor.</summary>
    public List<BoundExpression> BindSigned(ExpressionSyntax syntax)
    {
        if (syntax is not SumSyntax { Terms: [var negated] })
            return Bind(syntax);
        var factors = Bind(negated.Operand);
        if (factors[0] is BoundError)
            return factors;

        var span = syntax.Span with { Length = Math.Max(0, factors[0].Span.End - syntax.Span.Start) };
        var term = new BoundTerm(expressions.RequireFactor(factors[0]), IsNegative: true);
        factors[0] = new BoundParentheses(new BoundSum([term], span), span);
        return factors;
    }

    private BoundExpression BindNumber(NumberSyntax number, FactorCursor items)
    {
        string suffix = number.Suffix;
        if (HidesSum(number, touchesName: items.Next is WordSyntax { Word.AfterSpace: false }))
            return AmbiguousNumber(number, $"{number.Digits}{suffix[0]} {suffix[1]} {suffix.Substring(2)}");
        if (items.NextBracket is { Only: NumberSyntax } note && !items.IsNextRaised)
        {
            items.MoveNext();
            return AnnotatedNumber(number, note);
        }

        BoundExpression bound = new BoundNumber(number.Value, number.Digits, number.Exponent, number.Span);
        if (suffix.Length > 1 && char.IsDigit(suffix[1]) && _names.Find(suffix) is { } declared)
            bound = AmbiguousNumber(number, $"{number.Digits}·{declared.Name}");
        return Raise(bound, items.Power);
    }

    // 2E-3 or 2e-3i, where E or e is a state. Nobody writes the product 1E or the term 03, and a constant holds no
    // state.
    private bool HidesSum(NumberSyntax number, bool touchesName) =>
        number is { Suffix: [var e, '+' or '-', not '0', ..], Digits: not ("1" or "1.0") }
        && (touchesName || (e == 'E' && expressions.Place == Place.Equation))
        && _names.Find(e.ToString()) is DeclaredVariable { Kind: VariableKind.State };

    private BoundError AmbiguousNumber(NumberSyntax number, string other)
    {
        string scaled = FormattableString.Invariant($"{number.Digits} × 10^{number.Exponent}");
        return _reporter.Error(
            Catalog.AmbiguousText,
            number.Span,
            $"'{_reporter.Quote(number.Span)}' can be read as {scaled} or as {other}. Write the one you mean."
        );
    }

    private BoundError AnnotatedNumber(NumberSyntax number, BracketSyntax note) =>
        _reporter.Error(
            Catalog.AmbiguousText,
            number.Span.To(note.Span),
            $"'{_reporter.Quote(note.Span)}' can be read as a citation or an uncertainty, or as a factor. "
                + "Delete it, or write '*' before it."
        );

    private void BindRun(Token word, FactorCursor items, List<BoundExpression> factors)
    {
        var run = new Run(word, items.Follower, _names, InClaim: expressions.Place == Place.Claim);
        var pieces = expressions.Context.Runs.Read(run);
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
            factors.Add(BindExponential(last.Span, items.Power!));
            return;
        }

        var bound = BindPiece(last, items);
        if (bound is BoundError)
            SkipBrackets(items);
        factors.Add(Raise(bound, items.Power));

        // S²(t)
        bool isRaisedVariable = run.Follower == Follower.Power && last.Declared is DeclaredVariable or DeclaredLet;
        if (isRaisedVariable && items.Next is BracketSyntax { IsTime: true } && !items.IsNextRaised)
            items.MoveNext();
    }

    // Unicode and LaTeX disagree on which shape of phi and of epsilon is the variant.
    private void WarnOfSwappedVariant(Token word, Piece piece)
    {
        const string Letters = "φϕεϵ";
        const string Twins = "ϕφϵε";
        if (word.Spelling[0] != '\\' || piece.Declared?.Name is not { } name)
            return;
        int letter = Letters.IndexOf(name.Text[0]);
        if (letter < 0 || _names.FindExactly(Twins[letter] + name.Key.Substring(1)) is not { } twin)
            return;
        _reporter.Report(
            Catalog.SwappedVariant,
            piece.Span,
            $"'{_reporter.Quote(piece.Span)}' is read as '{name}', but LaTeX prints it like '{twin.Name}'. "
                + "Type the letter itself, or declare both by their commands."
        );
    }

    // After an unknown name, brackets may be its arguments or indices, and would only give further messages.
    private static void SkipBrackets(FactorCursor items)
    {
        while (
            items.Next is BracketSyntax { Open: '[' } or BracketSyntax { Only: null or WordSyntax or ComparisonSyntax }
        )
            items.MoveNext();
    }

    private BoundExpression BindPiece(Piece piece, FactorCursor items) =>
        piece.Declared switch
        {
            null => expressions.Calls.BindBuiltin(piece, items),
            DeclaredFunction function => expressions.Calls.BindUserCall(function, piece.Span, items.TakeBracket()),
            DeclaredIndex index => expressions.Indices.BindAsNumber(index.Index, piece.Span),
            DeclaredArgument argument => BindArgument(argument, piece.Span, items),
            DeclaredVariable { Elements.IsEmpty: true } => _reporter.SilentError(piece.Span),
            DeclaredLet { Elements.IsEmpty: true } => _reporter.SilentError(piece.Span),
            { Dimensions.IsEmpty: false } array => BindElement(array, piece.Span, items),
            DeclaredVariable variable => _times.Bind(
                new BoundVariable(variable.Elements[0], piece.Span),
                variable,
                items
            ),
            DeclaredLet let => _times.Bind(new BoundLet(let.Elements[0], piece.Span), let, items),
            _ => throw Unhandled.Case(piece.Declared),
        };

    private BoundArgument BindArgument(DeclaredArgument argument, TextSpan span, FactorCursor items)
    {
        if (items.NextBracket is { IsTime: true } && _names.Find("t") is not DeclaredArgument)
            items.MoveNext();
        return new BoundArgument(argument.Name, argument.Position, span);
    }

    // Both S[a](t) and S(t)[a].
    private BoundExpression BindElement(Declared array, TextSpan span, FactorCursor items)
    {
        var time = items.TakeBracket(bracket => bracket.IsTime);
        var element = expressions.Indices.BindElement(array, span, items);
        return time is not null || element is BoundError ? element : _times.Bind(element, array, items);
    }

    private BoundCall BindExponential(TextSpan e, PowerSyntax power)
    {
        var exponent = BindExponent(e, power).WithoutParentheses();
        return new BoundCall(BuiltinFunction.Exp, [exponent], e.To(power.Exponent.Span));
    }

    private BoundExpression Raise(BoundExpression operand, PowerSyntax? power)
    {
        if (power is null)
            return operand;
        var exponent = BindExponent(operand.Span, power);
        var span = TextSpan.FromBounds(operand.Span.Start, power.Span.End);
        if (operand is BoundError || exponent is BoundError)
            return new BoundError(span);

        var bare = exponent.WithoutParentheses();
        bool isMinusOne =
            bare is BoundSum { Terms: [{ Operand: BoundNumber { Value.IsOne: true }, IsNegative: true }] };
        if (operand.Shape == Shape.Matrix && isMinusOne)
            return new BoundQuantity(Quantity.Inverse, [operand.WithoutParentheses()], span);

        var magnitude = bare is BoundSum { Terms: [var term] } ? term.Operand : bare;
        if (magnitude is BoundNumber number && number.Value > Limits.Exponent)
        {
            string message = $"This exponent is past the limit of {Limits.Exponent}.";
            return _reporter.Error(Catalog.LimitExceeded, exponent.Span, message);
        }

        return new BoundPower(expressions.RequireScalar(operand), exponent, span);
    }

    private BoundExpression BindExponent(TextSpan low, PowerSyntax power)
    {
        if (!power.IsBare)
            return expressions.BindScalar(power.Exponent);
        var parts = BindSigned(power.Exponent);
        if (parts.Any(part => part is BoundError))
            return new BoundError(power.Exponent.Span);
        if (parts is [var only])
            return expressions.RequireScalar(only);

        var span = TextSpan.FromBounds(low.Start, power.Span.End);
        string high = _reporter.Quote(TextSpan.FromBounds(power.Exponent.Span.Start, parts[1].Span.Start));
        string rest = _reporter.Quote(TextSpan.FromBounds(parts[1].Span.Start, span.End));
        string message = Messages.Exponent(_reporter.Quote(span), _reporter.Quote(low), high, rest);
        return _reporter.Error(Catalog.AmbiguousExponent, span, message);
    }
}
