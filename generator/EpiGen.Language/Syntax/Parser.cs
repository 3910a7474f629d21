using EpiGen.Text;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Syntax;

/// <summary>Reads a file statement by statement. A mistake gives one message, and costs only its own statement.</summary>
internal sealed partial class Parser(Reporter reporter, CancellationToken cancellation)
{
    private readonly FileSyntax _file = new();
    private bool _lacksHeading;

    public FileSyntax ParseFile(TextSpan span)
    {
        var tokens = Lexer.Lex(reporter.Text, span, cancellation);
        if (tokens.Count > Limits.Tokens)
        {
            reporter.Report(
                Catalog.LimitExceeded,
                tokens[Limits.Tokens].Span,
                $"The file passes the limit of {Limits.Tokens} names, numbers and signs here."
            );
            return new FileSyntax { IsBroken = true };
        }

        FindDeclaredWords(tokens);
        var splitter = new StatementSplitter(_file.DeclaredWords);
        foreach (var statement in splitter.Split(tokens, cancellation))
            ReadStatement(statement);
        _file.Headings.AddRange(splitter.Headings);
        return _file;
    }

    /// <summary>The assignments of a <c>--set</c> option; none if it has a mistake.</summary>
    public List<AssignmentSyntax> ParseOverride(TextSpan span)
    {
        List<AssignmentSyntax> assignments = [];
        return ReadOption(span, reader => new AssignmentParser(reader).ParseToEnd(assignments, Section.Parameters))
            ? assignments
            : [];
    }

    public ExpressionSyntax ParseExpression(TextSpan span)
    {
        ExpressionSyntax? expression = null;
        bool isSound = ReadOption(span, reader =>
        {
            expression = new ExpressionParser(reader).ParseSum();
            new AssignmentParser(reader).ExpectEnd();
        });
        return isSound ? expression! : new ErrorSyntax(span);
    }

    public TargetSyntax? ParseTarget(TextSpan span)
    {
        TargetSyntax? target = null;
        bool isSound = ReadOption(span, reader =>
        {
            target = new AssignmentParser(reader).ParseTarget();
            reader.Expect(TokenKind.End, "the end of the name");
        });
        return isSound ? target : null;
    }

    private void ReadStatement(Statement statement)
    {
        bool isSkipped = reporter.IsFull;
        if (!isSkipped && Read(statement.Tokens, default, reader => ParseStatement(statement.Section, reader)))
            return;

        _file.Unreadable.Add(statement);
        _file.IsBroken |= statement.Section != Section.Claims;
        bool couldDeclare =
            statement.Section is Section.None or Section.Equations or Section.Parameters or Section.Groups
            || statement.Tokens[0].Is("let");
        if (couldDeclare && !isSkipped)
            AddDoubtfulNames(statement);
    }

    private bool ReadOption(TextSpan span, Action<TokenReader> parse) =>
        Read(
            [.. Lexer.Lex(reporter.Text, span, cancellation).Where(token => token.Kind != TokenKind.LineBreak)],
            span,
            parse
        );

    private bool Read(List<Token> tokens, TextSpan end, Action<TokenReader> parse)
    {
        try
        {
            parse(
                new TokenReader(
                    tokens,
                    tokens.Count > 0 ? tokens[tokens.Count - 1].Span : end,
                    _file.DeclaredWords,
                    reporter,
                    cancellation
                )
            );
            return true;
        }
        catch (SyntaxException mistake)
        {
            reporter.Report(mistake.Problem, mistake.Span, mistake.Message);
            return false;
        }
    }

    private void ParseStatement(Section section, TokenReader tokens)
    {
        // What is left of a line that held only the full stop after \end{aligned}.
        if (tokens.Count == 1 && tokens.Current.Kind is TokenKind.Period or TokenKind.Comma or TokenKind.Semicolon)
            return;

        switch (section)
        {
            case Section.None:
                ParseWithoutHeading(tokens);
                break;
            case Section.Equations or Section.Parameters or Section.Initial or Section.Dfe:
                var list = section switch
                {
                    Section.Equations => _file.Equations,
                    Section.Parameters => _file.Parameters,
                    Section.Initial => _file.Initial,
                    _ => _file.DiseaseFree,
                };
                new AssignmentParser(tokens).ParseToEnd(list, section);
                break;
            case Section.Infected:
                ParseInfected(tokens);
                break;
            case Section.Events:
                ParseEvent(tokens);
                break;
            case Section.Groups:
                ParseGroups(tokens);
                break;
            case Section.Claims when tokens.Current.Is("let") && tokens.Peek(1).Kind == TokenKind.Word:
                ParseLets(tokens);
                break;
            case Section.Claims:
                _file.Claims.Add(new ClaimParser(tokens).Parse());
                break;
            default:
                ParseHeadingLine(section, tokens);
                break;
        }
    }

    private void ParseWithoutHeading(TokenReader tokens)
    {
        _file.IsBroken = true;
        if (_lacksHeading)
        {
            AddDoubtfulNames(
                new Statement(Section.None, [.. Enumerable.Range(0, tokens.Count).Select(i => tokens[i])])
            );
            return;
        }

        _lacksHeading = true;
        throw tokens.Current.Problem is not null
            ? tokens.Unexpected("")
            : new SyntaxException(
                Catalog.BadHeading,
                tokens.Current.Span,
                "This line belongs to no section. Put a heading such as 'equations' above it, or # before it if it is a comment."
            );
    }

    // Keywords and headings yield to declarations, which are therefore needed before parsing. Their left sides are plain enough to spot.
    private void FindDeclaredWords(List<Token> tokens)
    {
        for (int i = 0; i + 1 < tokens.Count; i++)
        {
            if (tokens[i].Kind != TokenKind.Word || (i > 0 && tokens[i - 1].Kind == TokenKind.Slash))
                continue;

            // An x that is anything but the sign in 2 x 10^3 is a name: an argument or an index, perhaps.
            bool isLoneX = tokens[i].Is("x") && tokens[i + 1].Text != "10";
            if (isLoneX || tokens[i + 1].Kind is TokenKind.Equals or TokenKind.Prime)
                _file.DeclaredWords.Add(tokens[i].Text);
            else if (tokens[i].Text is ['d', _, ..] && IsDifferentiated(tokens, i))
                _file.DeclaredWords.Add(tokens[i].Text.Substring(1));
        }
    }

    private static bool IsDifferentiated(List<Token> tokens, int index)
    {
        var side = tokens
            .GetRange(index + 1, Math.Min(10, tokens.Count - index - 1))
            .TakeWhile(token => token.Kind != TokenKind.LineBreak)
            .ToList();
        return side.FindIndex(token => token.Kind == TokenKind.Equals) is > 0 and var equals
            && side.Take(equals).Any(token => token.Is("dt"));
    }

    private void AddDoubtfulNames(Statement statement)
    {
        var tokens = statement.Tokens;
        int equals = tokens.FindIndex(token => token.Kind == TokenKind.Equals);
        for (int i = 0; i < tokens.Count; i++)
        {
            bool couldDeclare =
                equals < 0
                || i < equals
                || tokens.GetRange(i, Math.Min(9, tokens.Count - i)).Any(token => token.Kind == TokenKind.Equals);
            if (tokens[i].Kind != TokenKind.Word || !couldDeclare)
                continue;
            _file.DoubtfulNames.Add(tokens[i].Text);

            // The state of dX, d2X or the αX of D^αX.
            _file.DoubtfulNames.AddRange(
                Enumerable
                    .Range(1, Math.Min(2, tokens[i].Text.Length - 1))
                    .Select(skipped => tokens[i].Text.Substring(skipped))
            );
        }
    }
}
