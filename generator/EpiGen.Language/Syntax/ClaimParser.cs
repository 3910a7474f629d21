using EpiGen.Language.Semantics;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Syntax;

/// <summary>Reads one claim: a label, a relation or a property, and clauses in any order.</summary>
internal sealed class ClaimParser(TokenReader tokens)
{
    private readonly ExpressionParser _expressions = new(tokens);

    private bool IsAtClause =>
        tokens.Current is { Kind: TokenKind.Word, Text: "at" or "when" or "numerically" or "until" or "with" };

    public ClaimSyntax Parse()
    {
        bool couldBeErratum = !tokens.IsDeclared(tokens.Current) || tokens.Peek(1).Kind == TokenKind.String;
        bool isErratum = couldBeErratum && tokens.Accept("erratum");
        string? label = ParseLabel();

        int body = tokens.Position;
        var claim = new ClaimSyntax(label, isErratum, ParseAssertion(), Body: default, Span: default);
        HashSet<string> clauses = [];
        while (IsAtClause)
        {
            var keyword = tokens.Next();
            bool isRepeated = !clauses.Add(keyword.Text);
            if (isRepeated)
            {
                string message = $"This claim already has a '{keyword.Text}' clause. Join the two.";
                throw new SyntaxException(Catalog.BadClaim, keyword.Span, message);
            }

            claim = ParseClause(keyword.Text, claim);
        }

        claim = claim with { Body = tokens.SpanFrom(body), Span = tokens.SpanFrom(0) };
        tokens.ExpectEnd();
        return claim;
    }

    private string? ParseLabel()
    {
        string? label = tokens.TakeString();
        if (label is not null)
            tokens.Expect(TokenKind.Colon, "':' between the label and the statement");
        else if (tokens.All.Any(token => token.Kind == TokenKind.Colon))
            throw tokens.Unexpected("a label in quotation marks, as in \"Eq. 4\":");
        return label;
    }

    private ClaimSyntax ParseClause(string keyword, ClaimSyntax claim) =>
        keyword switch
        {
            "at" => claim with { At = ParsePoint() },
            "when" => claim with { When = ParseConditions() },
            "until" => claim with { Until = _expressions.ParseSum() },
            "with" => claim with { With = ParseSettings() },
            "numerically" => claim with { Numerically = true },
            _ => throw Unhandled.Case(keyword),
        };

    private string ParsePoint()
    {
        if (!tokens.Current.Is("dfe") && !tokens.Current.Is("endemic"))
            throw tokens.Unexpected("'dfe' or 'endemic'", " For a value at a time T, write final(x) with 'until T'.");
        return tokens.Next().Text;
    }

    private ImmutableArray<AssignmentSyntax> ParseSettings()
    {
        List<AssignmentSyntax> settings = [];
        new AssignmentParser(tokens).ParseList(settings, Section.Claims);
        return [.. settings];
    }

    // Papers list their hypotheses with commas.
    private ExpressionSyntax ParseConditions()
    {
        int start = tokens.Position;
        List<ExpressionSyntax> conditions = [];
        do
        {
            conditions.Add(_expressions.ParseCondition());
            tokens.RefuseCommaInNumber();
        } while (tokens.Accept(TokenKind.Comma) && !tokens.IsAtEnd && !tokens.IsAtKeyword);

        return conditions is [var only]
            ? only
            : new LogicalSyntax(TokenKind.And, [.. conditions], tokens.SpanFrom(start));
    }

    private AssertionSyntax ParseAssertion()
    {
        if (IsAtProperty())
            return ParseProperty();
        if (tokens.Current.Is("bifurcation") && tokens.Peek(1).Is("in"))
            return ParseBifurcation();

        var left = _expressions.ParseSum();
        return tokens.Accept("is") ? ParsePredicate(left) : ParseRelation(left);
    }

    private bool IsAtProperty()
    {
        var subject = tokens.Current;
        var verb = tokens.Peek(1);
        if (verb.Text is "is" or "are")
            return subject.Text is "solutions" or "dfe" or "endemic";

        // Two declared names in a row are a product.
        bool isProduct = tokens.IsDeclared(subject) && tokens.IsDeclared(verb);
        return subject.Is("endemic") && verb.Text is "exists" or "does" && !isProduct;
    }

    /// <summary>Reads what follows <c>x is</c>.</summary>
    private AssertionSyntax ParsePredicate(ExpressionSyntax subject)
    {
        if (tokens.Current.Is("a") && tokens.Peek(1).Is("threshold"))
        {
            tokens.Position += 2;
            return new ThresholdSyntax(subject);
        }

        if (tokens.Current.Is("bounded") && tokens.Peek(1).Is("by"))
        {
            tokens.Position += 2;
            return new BoundedSyntax(subject, _expressions.ParseSum());
        }

        throw tokens.Unexpected(
            "'is bounded by' or 'is a threshold'",
            " Stability and uniqueness are claimed of 'dfe' or 'endemic'."
        );
    }

    private RelationSyntax ParseRelation(ExpressionSyntax left)
    {
        tokens.RefuseCommaInNumber();
        if (!tokens.Current.IsRelation || tokens.Current.Kind == TokenKind.NotEquals)
            throw tokens.Unexpected("one of =, ≈, <, ≤, > and ≥");
        var relation = tokens.Next().Kind;
        var right = _expressions.ParseSum();
        if (tokens.Current.IsRelation)
        {
            throw new SyntaxException(
                Catalog.BadClaim,
                tokens.Current.Span,
                "A claim holds one relation. Write a claim for each link of the chain."
            );
        }

        if (relation != TokenKind.Approximately || !tokens.Accept(TokenKind.PlusMinus))
            return new RelationSyntax(left, relation, right, Margin: null, IsPercent: false);
        var margin = NumberParser.Parse(tokens);
        bool isPercent = tokens.Accept(TokenKind.Percent);
        return new RelationSyntax(left, relation, right, margin, isPercent);
    }

    private PropertySyntax ParseProperty()
    {
        int start = tokens.Position;
        string subject = tokens.Next().Text;
        string verb = tokens.Next().Text;
        List<string> words = [subject, verb];
        if (verb == "does" && tokens.Current.Is("not"))
            words.Add(tokens.Next().Text);
        while (ContinuesPhrase(tokens.Current))
        {
            var token = tokens.Next();
            if (token.Kind == TokenKind.Word && token.Text != "asymptotically")
                words.Add(token.Text);
        }

        string phrase = string.Join(" ", words).Replace("non negative", "nonnegative");
        if (Keywords.Properties.Contains(phrase))
            return new PropertySyntax(phrase);

        var known = Keywords.Properties.Where(property => property.StartsWith(subject, StringComparison.Ordinal));
        var span = tokens.SpanFrom(start);
        throw new SyntaxException(
            Catalog.BadClaim,
            span,
            $"'{tokens.Quote(span)}' is not a property that can be claimed. Write {Messages.List(known, "or")}."
        );
    }

    // The minus sign is the hyphen of "non-negative".
    private static bool ContinuesPhrase(Token token) =>
        token.Kind == TokenKind.Minus || (token.Kind == TokenKind.Word && !Keywords.Separators.Contains(token.Text));

    private BifurcationSyntax ParseBifurcation()
    {
        tokens.Accept("bifurcation");
        tokens.Accept("in");
        var parameter = _expressions.ParseSum();
        if (!tokens.Accept("is") || tokens.Current.Text is not ("forward" or "backward"))
            throw tokens.Unexpected("'is forward' or 'is backward'");
        var direction = tokens.Next();
        return new BifurcationSyntax(parameter, IsForward: direction.Text == "forward");
    }
}
