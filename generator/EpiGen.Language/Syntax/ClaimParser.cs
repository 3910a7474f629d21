using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Syntax;

/// <summary>Reads one claim: a label, a relation or a property, and clauses in any order.</summary>
internal sealed class ClaimParser(TokenReader tokens)
{
    private readonly ExpressionParser _expressions = new(tokens);
    private readonly AssignmentParser _assignments = new(tokens);

    public ClaimSyntax Parse()
    {
        bool isErratum =
            (!tokens.IsDeclared(tokens.Current) || tokens.Peek(1).Kind == TokenKind.String) && tokens.Accept("erratum");
        string? label = tokens.Current.Kind == TokenKind.String ? tokens.Next().Text : null;
        if (label is not null)
            tokens.Expect(TokenKind.Colon, "':' between the label and the statement");
        else if (Enumerable.Range(0, tokens.Count).Any(i => tokens[i].Kind == TokenKind.Colon))
            throw tokens.Unexpected("a label in quotation marks, as in \"Eq. 4\":");

        int body = tokens.Position;
        var claim = new ClaimSyntax(label, isErratum, ParseAssertion(), default, default);
        HashSet<string> clauses = [];
        while (
            tokens.Current.Kind == TokenKind.Word
            && tokens.Current.Text is "at" or "when" or "numerically" or "until" or "with"
        )
        {
            if (!clauses.Add(tokens.Current.Text))
            {
                throw new SyntaxException(
                    Catalog.BadClaim,
                    tokens.Current.Span,
                    $"This claim already has a '{tokens.Current.Text}' clause. Join the two."
                );
            }

            claim = ParseClause(claim);
        }

        claim = claim with { Body = tokens.SpanFrom(body), Span = tokens.SpanFrom(0) };
        _assignments.ExpectEnd();
        return claim;
    }

    private ClaimSyntax ParseClause(ClaimSyntax claim)
    {
        switch (tokens.Next().Text)
        {
            case "at":
                return tokens.Current.Is("dfe") || tokens.Current.Is("endemic")
                    ? claim with
                    {
                        At = tokens.Next().Text,
                    }
                    : throw tokens.Unexpected(
                        "'dfe' or 'endemic'",
                        " For a value at a time T, write final(x) with 'until T'."
                    );
            case "when":
                return claim with { When = ParseConditions() };
            case "until":
                return claim with { Until = _expressions.ParseSum() };
            case "with":
                List<AssignmentSyntax> settings = [];
                _assignments.ParseList(settings, Section.Claims);
                return claim with { With = [.. settings] };
            default:
                return claim with { Numerically = true };
        }
    }

    // Papers list their hypotheses with commas.
    private ExpressionSyntax ParseConditions()
    {
        int start = tokens.Position;
        List<ExpressionSyntax> conditions = [];
        do
        {
            conditions.Add(_expressions.ParseCondition());
            _assignments.RefuseCommaInNumber();
        } while (tokens.Accept(TokenKind.Comma) && !tokens.IsAtEnd && !tokens.IsAtKeyword);

        return conditions is [var only]
            ? only
            : new LogicalSyntax(TokenKind.And, [.. conditions], tokens.SpanFrom(start));
    }

    private AssertionSyntax ParseAssertion()
    {
        if (tokens.Current.Text is "solutions" or "dfe" or "endemic" && tokens.Peek(1).Text is "is" or "are")
            return ParseProperty();
        if (tokens.Current.Is("bifurcation") && tokens.Peek(1).Is("in"))
            return ParseBifurcation();

        var left = _expressions.ParseSum();
        if (tokens.Accept("is"))
        {
            return tokens.Accept("bounded") && tokens.Accept("by")
                ? new BoundedSyntax(left, _expressions.ParseSum())
                : throw tokens.Unexpected(
                    "'is bounded by'",
                    " Stability and uniqueness are claimed of 'dfe' or 'endemic'."
                );
        }

        _assignments.RefuseCommaInNumber();
        if (!ExpressionParser.IsRelation(tokens.Current.Kind) || tokens.Current.Kind == TokenKind.NotEquals)
            throw tokens.Unexpected("one of =, ≈, <, ≤, > and ≥");
        var relation = tokens.Next().Kind;
        var right = _expressions.ParseSum();
        if (ExpressionParser.IsRelation(tokens.Current.Kind))
        {
            throw new SyntaxException(
                Catalog.BadClaim,
                tokens.Current.Span,
                "A claim holds one relation. Write a claim for each link of the chain."
            );
        }

        if (relation != TokenKind.Approximately || !tokens.Accept(TokenKind.PlusMinus))
            return new RelationSyntax(left, relation, right, null, false);
        return new RelationSyntax(left, relation, right, _expressions.ParseNumber(), tokens.Accept(TokenKind.Percent));
    }

    private PropertySyntax ParseProperty()
    {
        int start = tokens.Position;
        List<string> words = [tokens.Next().Text, tokens.Next().Text];
        while (
            tokens.Current.Kind == TokenKind.Minus
            || (tokens.Current.Kind == TokenKind.Word && !Keywords.Separators.Contains(tokens.Current.Text))
        )
            words.Add(tokens.Next().Text);

        string phrase = string.Join(" ", words.Where(word => word is not ("" or "asymptotically")))
            .Replace("non negative", "nonnegative");
        if (Keywords.Properties.Contains(phrase))
            return new PropertySyntax(phrase);
        var known = Keywords.Properties.Where(property => property.StartsWith(words[0], StringComparison.Ordinal));
        throw new SyntaxException(
            Catalog.BadClaim,
            tokens.SpanFrom(start),
            $"'{tokens.Quote(tokens.SpanFrom(start))}' is not a property that can be claimed. Write {Messages.List(known, "or")}."
        );
    }

    private BifurcationSyntax ParseBifurcation()
    {
        tokens.Position += 2;
        var parameter = _expressions.ParseSum();
        return tokens.Accept("is") && tokens.Current.Text is "forward" or "backward"
            ? new BifurcationSyntax(parameter, tokens.Next().Text == "forward")
            : throw tokens.Unexpected("'is forward' or 'is backward'");
    }
}
