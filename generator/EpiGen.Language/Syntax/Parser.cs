using EpiGen.Text;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Syntax;

/// <summary>
/// Reads a file statement by statement. A mistake gives one message, and costs only its own statement.
/// </summary>
internal sealed class Parser(Reporter reporter, CancellationToken cancellation)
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

        if (!tokens.Exists(ScriptNames.HasScript))
            return ReadFile(tokens);

        // Only the declarations tell which script letters matter, so a first reading looks for those.
        var silent = new Reporter(new SourceText(reporter.Text), new DiagnosticBag(), []);
        HashSet<char> needed = ScriptNames.Needed(new Parser(silent, cancellation).ReadFile(tokens));
        return ReadFile(ScriptNames.Keeping(tokens, needed.Contains));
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
            reader.ExpectEnd();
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

    private FileSyntax ReadFile(List<Token> tokens)
    {
        _file.DeclaredWords.UnionWith(LikelyNames.Declared(tokens));
        var splitter = new StatementSplitter(_file.DeclaredWords);
        foreach (var statement in splitter.Split(tokens, cancellation))
            ReadStatement(statement);
        _file.Headings.AddRange(splitter.Headings);
        return _file;
    }

    private void ReadStatement(Statement statement)
    {
        bool isSkipped = reporter.IsFull;
        if (!isSkipped && Read(statement.Tokens, default, reader => ParseStatement(statement, reader)))
            return;

        _file.Unreadable.Add(statement);
        _file.IsBroken |= statement.Section != Section.Claims;
        bool couldDeclare =
            statement.Section is Section.None or Section.Equations or Section.Parameters or Section.Groups
            || statement.Tokens[0].Is("let");
        if (couldDeclare && !isSkipped)
            _file.DoubtfulNames.AddRange(LikelyNames.Doubtful(statement.Tokens));
    }

    private bool ReadOption(TextSpan span, Action<TokenReader> parse)
    {
        var tokens = ScriptNames.Keeping(Lexer.Lex(reporter.Text, span, cancellation), _ => true);
        tokens.RemoveAll(token => token.Kind == TokenKind.LineBreak);
        return Read(tokens, span, parse);
    }

    /// <summary>False after reporting a mistake.</summary>
    /// <param name="whole">What a message points at if there are no tokens.</param>
    private bool Read(List<Token> tokens, TextSpan whole, Action<TokenReader> parse)
    {
        var end = tokens.Count > 0 ? tokens[tokens.Count - 1].Span : whole;
        try
        {
            parse(new TokenReader(tokens, end, _file.DeclaredWords, reporter, cancellation));
            return true;
        }
        catch (SyntaxException mistake)
        {
            reporter.Report(mistake.Problem, mistake.Span, mistake.Message);
            return false;
        }
    }

    private void ParseStatement(Statement statement, TokenReader tokens)
    {
        // What is left of a line that held only the full stop after \end{aligned}.
        if (tokens.Count == 1 && tokens.Current.IsPunctuation)
            return;

        var section = statement.Section;
        switch (section)
        {
            case Section.None:
                ParseWithoutHeading(statement, tokens);
                break;
            case Section.Equations:
                new AssignmentParser(tokens).ParseToEnd(_file.Equations, section);
                break;
            case Section.Parameters:
                new AssignmentParser(tokens).ParseToEnd(_file.Parameters, section);
                break;
            case Section.Initial:
                new AssignmentParser(tokens).ParseToEnd(_file.Initial, section);
                break;
            case Section.Dfe:
                new AssignmentParser(tokens).ParseToEnd(_file.DiseaseFree, section);
                break;
            case Section.Infected:
                ParseInfected(tokens);
                break;
            case Section.Events:
                _file.Events.Add(new EventParser(tokens).Parse());
                break;
            case Section.Groups:
                new GroupParser(tokens).ParseToEnd(_file.Groups);
                break;
            case Section.Claims when tokens.Current.Is("let") && tokens.Peek(1).Kind == TokenKind.Word:
                ParseLets(tokens);
                break;
            case Section.Claims:
                _file.Claims.Add(new ClaimParser(tokens).Parse());
                break;
            case Section.Model:
                new HeaderParser(tokens, _file, reporter).ParseModel();
                break;
            case Section.Source:
                new HeaderParser(tokens, _file, reporter).ParseSource();
                break;
            case Section.Allow:
                new HeaderParser(tokens, _file, reporter).ParseAllow();
                break;
            case Section.Misspelled:
                throw HeaderParser.Misspelled(tokens.Current);
            default:
                throw Unhandled.Case(section);
        }
    }

    // Only the first such statement gets a message.
    private void ParseWithoutHeading(Statement statement, TokenReader tokens)
    {
        _file.IsBroken = true;
        if (_lacksHeading)
        {
            _file.DoubtfulNames.AddRange(LikelyNames.Doubtful(statement.Tokens));
            return;
        }

        _lacksHeading = true;
        if (tokens.Current.Problem is not null)
            throw tokens.Unexpected("");
        throw new SyntaxException(
            Catalog.BadHeading,
            tokens.Current.Span,
            "This line belongs to no section. "
                + "Put a heading such as 'equations' above it, or # before it if it is a comment."
        );
    }

    private void ParseInfected(TokenReader tokens)
    {
        var parser = new AssignmentParser(tokens);
        bool isBracketed = tokens.Accept(TokenKind.Open);
        do
        {
            _file.Infected.Add(parser.ParseTarget());
            tokens.Accept(TokenKind.Comma);
            tokens.AcceptKeyword("and");
        } while (tokens.Current.Kind == TokenKind.Word);

        if (isBracketed)
            tokens.Expect(TokenKind.Close, "the closing bracket");
        tokens.Accept(TokenKind.String);
        tokens.ExpectEnd();
    }

    // The lets up to a mistake are kept, so that their names are known.
    private void ParseLets(TokenReader tokens)
    {
        tokens.Next();
        List<AssignmentSyntax> lets = [];
        try
        {
            new AssignmentParser(tokens).ParseToEnd(lets, Section.Claims);
        }
        finally
        {
            _file.Claims.AddRange(lets);
        }
    }
}
