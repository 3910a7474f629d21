using System.Text;
using EpiGen.Text;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Syntax;

/// <summary>Reads <c>target = value</c>, the form of nearly every statement.</summary>
internal sealed class AssignmentParser(TokenReader tokens)
{
    /// <summary>In tokens: how far it is worth looking for the equals sign.</summary>
    public const int LongestLeftSide = 40;

    private const int LongestBracketedLeftSide = 12;
    private const char DotAbove = '\u0307';
    private const string Continuation = " If this line continues the one before, start it with its operator.";

    private readonly ExpressionParser _expressions = new(tokens);

    /// <summary>
    /// Reads assignments parted by commas or semicolons. One whose value cannot be read is still added, so its name is
    /// known.
    /// </summary>
    public void ParseList(List<AssignmentSyntax> into, Section section)
    {
        ParseAssignment(into, section);
        while (AcceptSeparator(section))
            ParseAssignment(into, section);
    }

    public void ParseToEnd(List<AssignmentSyntax> into, Section section)
    {
        ParseList(into, section);
        tokens.ExpectEnd();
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
        bool areRestBrackets = brackets.Count == items.Length - 1;
        bool areBracketsPlain = round.Count <= 1 && brackets.All(bracket => bracket is { Open: not '{', Rows: [_] });
        if (items[0] is not WordSyntax name || !areRestBrackets || !areBracketsPlain)
        {
            string message = $"'{tokens.Quote(span)}' cannot stand left of '='. Write one name there.";
            throw new SyntaxException(Catalog.UnexpectedToken, span, message);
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
        tokens.RefuseCommaInNumber();
        if (section == Section.Equations)
            EquationNumbers.RefuseAsFactor(tokens);

        string? description = AcceptDescription(section);
        var range = section == Section.Parameters && tokens.Accept("in") ? ParseRange() : null;
        description ??= AcceptDescription(section);
        bool couldGoOn =
            description is not null || tokens.Current.IsPunctuation || tokens.Current.Kind == TokenKind.Word;
        if (!couldGoOn)
            tokens.ExpectEnd();
        for (int i = 0; i < targets.Count; i++)
            into[first + i] = new AssignmentSyntax(targets[i], value) { Range = range, Description = description };
    }

    private TargetSyntax ParseLeftSide(Section section)
    {
        var target = section == Section.Equations ? ParseEquationTarget() : ParseTarget();

        // R assigns with <-.
        bool isArrow =
            tokens.Current.Kind == TokenKind.Less && tokens.Peek(1) is { Kind: TokenKind.Minus, AfterSpace: false };
        if (isArrow && section != Section.Claims)
            tokens.Position += "<-".Length;
        else if (!tokens.Accept(TokenKind.Equals))
            throw tokens.Unexpected("'='", AdviceOnLeftSide(target));
        return target;
    }

    private TargetSyntax ParseEquationTarget()
    {
        if (DerivativeRefusals.Find(tokens) is { } refusal)
            throw refusal;
        if (tokens.Current.Kind is TokenKind.Open or TokenKind.Number && !IsEqualsNear())
            throw tokens.Unexpected("a name", Continuation);

        var target = ParseTarget();
        if (!target.IsDerivative && WithoutDot(target.Word) is { } state)
            return target with { Word = state, IsDerivative = true };
        return target;
    }

    private bool IsEqualsNear() =>
        Enumerable.Range(0, LongestBracketedLeftSide).Any(ahead => tokens.Peek(ahead).Kind == TokenKind.Equals);

    private string AdviceOnLeftSide(TargetSyntax target)
    {
        if (!tokens.All.Any(token => token.Kind is TokenKind.Equals or TokenKind.DoubleEquals or TokenKind.Colon))
            return Continuation;

        // "S *= 2" is a script's assignment, and "S* = 2" is a paper's equilibrium.
        var sign = tokens.Current;
        bool isBeforeEquals = tokens.Peek(1).Kind == TokenKind.Equals;
        if (sign.Kind is TokenKind.Caret or TokenKind.Star && !(isBeforeEquals && sign.AfterSpace))
            return " A name has no superscript or star: use a subscript, as in I_a or S_star.";
        if (sign.IsOperator && isBeforeEquals)
            return $" Write the new value in full, as in {target.Word.Spelling} = {target.Word.Spelling} + 1.";
        return "";
    }

    // Ṡ, as a PDF gives Newton's notation: one character, or a letter and a combining dot.
    private static Token? WithoutDot(Token word)
    {
        if (Characters.IsAscii(word.Text[0]) && word.Text is not [_, DotAbove, ..])
            return null;
        string stem = word.ToName().Stem;
        if (stem.Length > 2 || stem.Normalize(NormalizationForm.FormD) is not [var letter, DotAbove])
            return null;
        if (!word.Spelling.StartsWith(stem, StringComparison.Ordinal))
            return null;
        return word with
        {
            Text = letter + word.Text.Substring(stem.Length),
            Spelling = letter + word.Spelling.Substring(stem.Length),
        };
    }

    private bool IsAtNameAndEquals() =>
        tokens.Current.Kind == TokenKind.Word && tokens[tokens.AfterName].Kind == TokenKind.Equals;

    private RangeSyntax ParseRange()
    {
        int start = tokens.Position;
        tokens.Expect(TokenKind.Open, "a range such as [0, 1]");
        var lower = _expressions.ParseSum();
        if (!tokens.Accept(TokenKind.Range))
            tokens.Expect(TokenKind.Comma, "a comma between the ends of the range");
        var upper = _expressions.ParseSum();
        tokens.RefuseCommaInNumber();
        tokens.Expect(TokenKind.Close, "']' to end the range");
        return new RangeSyntax(lower, upper, tokens.SpanFrom(start));
    }

    private string? AcceptDescription(Section section)
    {
        if (tokens.Current.IsPunctuation && tokens.Peek(1).Kind == TokenKind.String)
            tokens.Next();
        bool isLabel = section == Section.Claims && tokens.Peek(1).Kind == TokenKind.Colon;
        return isLabel ? null : tokens.TakeString();
    }

    private bool AcceptSeparator(Section section)
    {
        bool isParted =
            tokens.Previous.Kind == TokenKind.String || tokens.Current.Kind is TokenKind.Comma or TokenKind.Semicolon;
        bool hasPunctuation = tokens.Current.IsPunctuation;
        tokens.SkipPunctuation();
        if (section == Section.Equations && hasPunctuation && EquationNumbers.IsAt(tokens, tokens.Position))
            tokens.Position = tokens.AfterBrackets(tokens.Position);
        isParted |= tokens.AcceptKeyword("and");
        return isParted && !tokens.IsAtEnd && !tokens.IsAtKeyword;
    }
}
