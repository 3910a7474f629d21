using EpiGen.Text;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Syntax;

/// <summary>
/// Reads what it can of the statements that the parser gave up on, so that an editor still knows their names.
/// It reports nothing, and the binder never sees its results.
/// </summary>
internal sealed class Salvage
{
    // Words of the language that do not end an expression, and so could pass for products of names.
    private static readonly HashSet<string> PhraseWords =
    [
        .. "let erratum every bounded by threshold bifurcation forward backward asymptotically inf dt".Split(' '),
        .. Keywords.Properties.SelectMany(phrase => phrase.Split(' ')),
    ];

    private readonly FileSyntax _file;
    private readonly Reporter _reporter;
    private readonly List<(Section Section, AssignmentSyntax Statement)> _assignments = [];
    private readonly List<(Section Section, ErrorSyntax Remains)> _remains = [];

    public Salvage(FileSyntax file, Reporter silent)
    {
        _file = file;
        _reporter = silent;
        foreach (var statement in file.Unreadable)
            Read(statement);
    }

    /// <summary>The assignments of a section, in order: the parser's, and those of unreadable statements.</summary>
    public List<AssignmentSyntax> Assignments(Section section, IEnumerable<AssignmentSyntax> parsed)
    {
        Dictionary<TextSpan, AssignmentSyntax> byTarget = [];
        var salvaged = _assignments.Where(entry => entry.Section == section).Select(entry => entry.Statement);
        foreach (var statement in parsed.Concat(salvaged))
            byTarget[statement.Target.Span] = statement;
        return [.. byTarget.Values.OrderBy(statement => statement.Target.Span.Start)];
    }

    /// <summary>What is unreadable and has no left side.</summary>
    public IEnumerable<ErrorSyntax> Remains(bool inClaims) =>
        _remains.Where(entry => (entry.Section == Section.Claims) == inClaims).Select(entry => entry.Remains);

    private void Read(Statement statement)
    {
        var (section, tokens) = statement;
        if (section is Section.Equations or Section.Parameters or Section.Initial or Section.Dfe)
            ReadAssignments(section, tokens);
        else if (section == Section.Claims && tokens is [{ Text: "let" }, { Kind: TokenKind.Word }, ..])
            ReadAssignments(section, tokens.GetRange(1, tokens.Count - 1));
        else if (section is Section.Claims or Section.Events or Section.Infected)
            _remains.Add((section, FragmentsOf(tokens)));
    }

    // The line is cut before each assignment, so that a mistake in one value does not cost the names after it.
    private void ReadAssignments(Section section, List<Token> tokens)
    {
        int start = 0;
        for (int end = 1; end <= tokens.Count; end++)
        {
            if (end < tokens.Count && !StartsAssignment(tokens, end))
                continue;
            ReadAssignment(section, tokens.GetRange(start, end - start));
            start = end;
        }
    }

    private static bool StartsAssignment(List<Token> tokens, int position)
    {
        if (tokens[position - 1].Kind is not (TokenKind.Comma or TokenKind.Semicolon or TokenKind.String))
            return false;
        int length = Math.Min(AssignmentParser.LongestLeftSide, tokens.Count - position);
        return StatementSplitter.IsAssignment(tokens.GetRange(position, length));
    }

    private void ReadAssignment(Section section, List<Token> tokens)
    {
        List<AssignmentSyntax> found = [];
        try
        {
            new AssignmentParser(ReaderOf(tokens)).ParseToEnd(found, section);
        }
        catch (SyntaxException)
        {
            var remains = FragmentsOf(tokens);
            if (found.Count == 0)
                _remains.Add((section, remains));
            found = [.. found.Select(statement => new AssignmentSyntax(statement.Target, remains))];
        }

        foreach (var statement in found)
            _assignments.Add((section, statement));
    }

    private TokenReader ReaderOf(List<Token> tokens) =>
        new(tokens, tokens[tokens.Count - 1].Span, _file.DeclaredWords, _reporter, CancellationToken.None);

    private ErrorSyntax FragmentsOf(List<Token> tokens)
    {
        var reader = ReaderOf(tokens);
        var fragments = ImmutableArray.CreateBuilder<ExpressionSyntax>();
        while (!reader.IsAtEnd)
        {
            var fragment = TryParse(reader, parser => parser.TryParseDerivative()) ?? TakeName(reader);
            if (fragment is not null)
                fragments.Add(fragment);
        }

        var span = tokens[0].Span.To(tokens[tokens.Count - 1].Span);
        return new ErrorSyntax(span) { Fragments = fragments.ToImmutable() };
    }

    /// <summary>Moves on by at least one token. A name comes with what decides how it is read.</summary>
    private static ExpressionSyntax? TakeName(TokenReader tokens)
    {
        bool isPhrase = PhraseWords.Contains(tokens.Current.Text) && !tokens.IsDeclared(tokens.Current);
        bool isName = tokens.Current.Kind == TokenKind.Word && !tokens.IsAtKeyword && !isPhrase;
        var token = tokens.Next();
        if (!isName)
            return null;

        var word = new WordSyntax(token);
        if (tokens.Current.Kind == TokenKind.Caret)
            return new PowerSyntax(word, new ErrorSyntax(tokens.Current.Span), IsBare: false, word.Span);
        if (tokens.Current.Kind != TokenKind.Open)
            return word;

        var brackets = TakeBrackets(tokens);
        return new AdjacentSyntax([word, brackets], word.Span.To(brackets.Span));
    }

    /// <summary>Unreadable brackets are given as empty, and their tokens are left to be read as fragments.</summary>
    private static ExpressionSyntax TakeBrackets(TokenReader tokens)
    {
        var open = tokens.Current;
        bool isClosed = tokens.AfterBrackets(tokens.Position) > 0;
        var brackets = isClosed ? TryParse(tokens, parser => parser.ParseBrackets()) : null;
        return brackets ?? new BracketSyntax(open.Text[0], [], open.Span);
    }

    private static ExpressionSyntax? TryParse(TokenReader tokens, Func<ExpressionParser, ExpressionSyntax?> parse)
    {
        int start = tokens.Position;
        try
        {
            return parse(new ExpressionParser(tokens));
        }
        catch (SyntaxException)
        {
            tokens.Position = start;
            return null;
        }
    }
}
