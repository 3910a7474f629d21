namespace EpiGen.Language.Syntax;

/// <summary>Reads <c>trigger: assignments</c>.</summary>
internal sealed class EventParser(TokenReader tokens)
{
    private readonly ExpressionParser _expressions = new(tokens);

    public EventSyntax Parse()
    {
        var kind = ParseKind();
        var trigger = kind == TriggerKind.When ? _expressions.ParseCondition() : ParseTime();
        var from = kind == TriggerKind.Every && tokens.Accept("from") ? ParseTime() : null;
        tokens.RefuseCommaInNumber();
        tokens.Expect(TokenKind.Colon, "':' before what the event changes");

        List<AssignmentSyntax> assignments = [];
        new AssignmentParser(tokens).ParseToEnd(assignments, Section.Events);
        var span = tokens[0].Span.To(assignments.Last().Span);
        return new EventSyntax(kind, trigger, from, [.. assignments], span);
    }

    private TriggerKind ParseKind()
    {
        if (tokens.Accept("at"))
            return TriggerKind.At;
        if (tokens.Accept("every"))
            return TriggerKind.Every;
        if (tokens.Accept("when"))
            return TriggerKind.When;
        throw tokens.Unexpected("'at', 'every' or 'when'");
    }

    // Both "at 30" and "at t = 30".
    private ExpressionSyntax ParseTime()
    {
        if (tokens.Current.Is("t") && tokens.Peek(1).Kind == TokenKind.Equals)
            tokens.Position += 2;
        return _expressions.ParseSum();
    }
}
