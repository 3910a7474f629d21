using System.Text;
using EpiGen.Text;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Syntax;

/// <summary>Reads <c>target = value</c>, the form of nearly every statement.</summary>
internal sealed class AssignmentParser(TokenReader tokens)
{
    private const string Continuation = " If this line continues the one before, start it with its operator.";

    private readonly ExpressionParser _expressions = new(tokens);

    /// <summary>Reads assignments parted by commas or semicolons. One whose value cannot be read is still added, so its name is known.</summary>
    public void ParseList(List<AssignmentSyntax> into, Section section)
    {
        do ParseAssignment(into, section);
        while (AcceptSeparator(section));
    }

    public void ParseToEnd(List<AssignmentSyntax> into, Section section)
    {
        ParseList(into, section);
        ExpectEnd();
    }

    /// <summary>Requires the end of the statement, after any closing punctuation.</summary>
    public void ExpectEnd()
    {
        RefuseCommaInNumber();
        SkipPunctuation();
        if (tokens.IsAtEnd)
            return;
        if (tokens.Current.Kind == TokenKind.Close)
            throw new SyntaxException(
                Catalog.UnbalancedBracket,
                tokens.Current.Span,
                $"This '{tokens.Current.Text}' closes no bracket."
            );
        throw tokens.Unexpected(
            "the end of the statement",
            tokens.Current.Kind switch
            {
                TokenKind.Equals =>
                    " Each statement has one '=': start a new line, or put a comma before the next name.",
                TokenKind.Percent => " Write a percentage as a fraction, such as 0.05; a comment starts with #.",
                TokenKind.PlusMinus => " Only a claim with ≈ has a margin.",
                _ when ExpressionParser.IsRelation(tokens.Current.Kind) =>
                    " A condition goes inside if(condition, a, b).",
                _ => "",
            }
        );
    }

    public void RefuseCommaInNumber()
    {
        int start = tokens.Position - 1;
        while (
            tokens.Previous.Kind == TokenKind.Number
            && tokens.Current is { Kind: TokenKind.Comma, AfterSpace: false }
            && tokens.Peek(1) is { Kind: TokenKind.Number, AfterSpace: false }
        )
        {
            tokens.Position += 2;
        }

        if (tokens.Position > start + 1)
            throw new SyntaxException(
                Catalog.NumberSeparator,
                tokens.SpanFrom(start),
                Messages.Comma(tokens.Quote(tokens.SpanFrom(start)))
            );
    }

    public TargetSyntax ParseTarget()
    {
        int start = tokens.Position;
        if (_expressions.TryParseDerivative() is { } derivative)
            return TargetOf(derivative.Operand, derivative.Span) with { IsDerivative = true };

        List<ExpressionSyntax> items = [new WordSyntax(tokens.Expect(TokenKind.Word, "a name"))];
        while (tokens.Current.Kind == TokenKind.Open)
            items.Add(_expressions.ParseBrackets());
        return TargetOf(new AdjacentSyntax([.. items], tokens.SpanFrom(start)), tokens.SpanFrom(start));
    }

    private TargetSyntax TargetOf(ExpressionSyntax written, TextSpan span)
    {
        var items = written is AdjacentSyntax adjacent ? adjacent.Items : [written];
        var brackets = items.Skip(1).OfType<BracketSyntax>().ToList();
        var round = brackets.Where(bracket => bracket.Open == '(').ToList();
        if (
            items[0] is not WordSyntax name
            || brackets.Count < items.Length - 1
            || round.Count > 1
            || brackets.Any(bracket => bracket.Open == '{' || bracket.Rows.Length != 1)
        )
        {
            throw new SyntaxException(
                Catalog.UnexpectedToken,
                span,
                $"'{tokens.Quote(span)}' cannot stand left of '='. Write one name there."
            );
        }

        var indices = brackets.Where(bracket => bracket.Open == '[').SelectMany(bracket => bracket.Rows[0]);
        bool isOfTime = round is [{ IsTime: true }];
        return new TargetSyntax(name.Word, [.. indices], isOfTime ? null : round.FirstOrDefault(), span)
        {
            IsOfTime = isOfTime,
        };
    }

    private void ParseAssignment(List<AssignmentSyntax> into, Section section)
    {
        // E(0) = I(0) = 10 gives both the value.
        List<TargetSyntax> targets = [ParseLeftSide(section)];
        while (section is Section.Parameters or Section.Initial or Section.Dfe && IsAtNameAndEquals())
            targets.Add(ParseLeftSide(section));

        int first = into.Count;
        into.AddRange(targets.Select(target => new AssignmentSyntax(target, new ErrorSyntax(target.Span))));
        var value = _expressions.ParseSum();
        RefuseCommaInNumber();
        if (section == Section.Equations)
            RefuseEquationNumber();

        string? description = AcceptDescription(section);
        var range = section == Section.Parameters && tokens.Accept("in") ? ParseRange() : null;
        description ??= AcceptDescription(section);
        if (
            tokens.Current.Kind is not (TokenKind.Comma or TokenKind.Semicolon or TokenKind.Period or TokenKind.Word)
            && description is null
        )
            ExpectEnd();
        for (int i = 0; i < targets.Count; i++)
            into[first + i] = new AssignmentSyntax(targets[i], value) { Range = range, Description = description };
    }

    private TargetSyntax ParseLeftSide(Section section)
    {
        if (section == Section.Equations && DerivativeRefusals.Find(tokens) is { } refusal)
            throw refusal;
        if (
            section == Section.Equations
            && tokens.Current.Kind is TokenKind.Open or TokenKind.Number
            && !Enumerable.Range(0, 12).Any(i => tokens.Peek(i).Kind == TokenKind.Equals)
        )
            throw tokens.Unexpected("a name", Continuation);

        var target = ParseTarget();
        if (section == Section.Equations && !target.IsDerivative && WithoutDot(target.Word) is { } state)
            target = target with { Word = state, IsDerivative = true };

        // R assigns with <-.
        if (
            section != Section.Claims
            && tokens.Current.Kind == TokenKind.Less
            && tokens.Peek(1) is { Kind: TokenKind.Minus, AfterSpace: false }
        )
            tokens.Position += 2;
        else if (!tokens.Accept(TokenKind.Equals))
            throw tokens.Unexpected("'='", AdviceOnLeftSide(target));
        return target;
    }

    private string AdviceOnLeftSide(TargetSyntax target) =>
        tokens.Current.Kind switch
        {
            _ when Enumerable
                    .Range(0, tokens.Count)
                    .All(i => tokens[i].Kind is not (TokenKind.Equals or TokenKind.DoubleEquals or TokenKind.Colon)) =>
                Continuation,
            TokenKind.Caret
            or TokenKind.Star when tokens.Peek(1).Kind != TokenKind.Equals || !tokens.Current.AfterSpace =>
                " A name has no superscript or star: use a subscript, as in I_a or S_star.",
            _ when tokens.Current.IsOperator && tokens.Peek(1).Kind == TokenKind.Equals =>
                $" Write the new value in full, as in {target.Word.Spelling} = {target.Word.Spelling} + 1.",
            _ => "",
        };

    // Ṡ, as a PDF gives Newton's notation.
    private static Token? WithoutDot(Token word)
    {
        string stem = word.Text[0] < 128 && word.Text is not [_, '\u0307', ..] ? "" : word.ToName().Stem;
        if (
            stem.Length is 0 or > 2
            || stem.Normalize(NormalizationForm.FormD) is not [var letter, '\u0307']
            || !word.Spelling.StartsWith(stem, StringComparison.Ordinal)
        )
            return null;
        return word with
        {
            Text = letter + word.Text.Substring(stem.Length),
            Spelling = letter + word.Spelling.Substring(stem.Length),
        };
    }

    private bool IsAtNameAndEquals()
    {
        int after = tokens.Position + 1;
        for (int i = 0; i < 2 && tokens[after].Kind == TokenKind.Open; i++)
            after = tokens.AfterBrackets(after);
        return tokens.Current.Kind == TokenKind.Word && tokens[after].Kind == TokenKind.Equals;
    }

    private RangeSyntax ParseRange()
    {
        int start = tokens.Position;
        tokens.Expect(TokenKind.Open, "a range such as [0, 1]");
        var lower = _expressions.ParseSum();
        if (!tokens.Accept(TokenKind.Range))
            tokens.Expect(TokenKind.Comma, "a comma between the ends of the range");
        var upper = _expressions.ParseSum();
        RefuseCommaInNumber();
        tokens.Expect(TokenKind.Close, "']' to end the range");
        return new RangeSyntax(lower, upper, tokens.SpanFrom(start));
    }

    private string? AcceptDescription(Section section)
    {
        if (
            tokens.Current.Kind is TokenKind.Comma or TokenKind.Semicolon or TokenKind.Period
            && tokens.Peek(1).Kind == TokenKind.String
        )
            tokens.Next();
        return
            tokens.Current.Kind == TokenKind.String
            && (section != Section.Claims || tokens.Peek(1).Kind != TokenKind.Colon)
            ? tokens.Next().Text
            : null;
    }

    private bool AcceptSeparator(Section section)
    {
        bool isParted =
            tokens.Previous.Kind == TokenKind.String || tokens.Current.Kind is TokenKind.Comma or TokenKind.Semicolon;
        int start = tokens.Position;
        SkipPunctuation();
        if (section == Section.Equations && tokens.Position > start && IsEquationNumber(tokens.Position))
            tokens.Position = tokens.AfterBrackets(tokens.Position);
        isParted |= tokens.IsAtKeyword && tokens.Accept("and");
        return isParted && !tokens.IsAtEnd && !tokens.IsAtKeyword;
    }

    private void SkipPunctuation()
    {
        while (tokens.Current.Kind is TokenKind.Comma or TokenKind.Semicolon or TokenKind.Period)
            tokens.Next();
    }

    private bool IsEquationNumber(int position) =>
        tokens[position].Opens('(')
        && tokens[position].AfterSpace
        && tokens[position + 1] is { Kind: TokenKind.Number, Text: [not '0', ..] }
        && (
            tokens[position + 2].Kind == TokenKind.Close
            || (
                tokens[position + 2].Text is [>= 'a' and <= 'z']
                && !tokens.IsDeclared(tokens[position + 2])
                && !tokens[position + 2].Is("t")
                && tokens[position + 3].Kind == TokenKind.Close
            )
        );

    // A number in brackets at the end of a line copied from a paper would silently scale the last term.
    private void RefuseEquationNumber()
    {
        int open = tokens.Position - (tokens.Peek(-2).Kind == TokenKind.Number ? 3 : 4);
        var before = tokens[open - 1];
        if (
            !IsEquationNumber(open)
            || tokens.AfterBrackets(open) != tokens.Position
            || before.IsOperator
            || Keywords.Builtins.Contains(before.Text) && !before.Is("t")
        )
            return;
        string number = tokens.Quote(tokens.SpanFrom(open));
        throw new SyntaxException(
            Catalog.AmbiguousText,
            tokens.SpanFrom(open),
            $"'{number}' could be the equation's number in the paper, or a factor. Delete it, or write *{number}."
        );
    }
}
