using EpiGen.Language.Binding;
using EpiGen.Language.Semantics;
using EpiGen.Text;

namespace EpiGen.Language.Syntax;

internal enum Section
{
    /// <summary>Before the first heading.</summary>
    None,
    Equations,
    Parameters,
    Initial,
    Infected,
    Dfe,
    Events,
    Groups,
    Claims,

    // These head one line, and leave the section as it was.
    Model,
    Source,
    Allow,

    /// <summary>A line that is nearly a heading.</summary>
    Misspelled,
}

/// <summary>The tokens of one statement, without line breaks.</summary>
internal sealed record Statement(Section Section, List<Token> Tokens);

/// <summary>Finds the headings and joins continued lines, so that a mistake stays within its statement.</summary>
internal sealed class StatementSplitter(HashSet<string> declared)
{
    private const int ShortestMisspelledHeading = 4;

    private static readonly Dictionary<string, Section> SectionsByName = Enum.GetValues(typeof(Section))
        .Cast<Section>()
        .Where(section => section is not (Section.None or Section.Misspelled))
        .ToDictionary(NameOf);

    private readonly List<Statement> _statements = [];
    private Section _section;
    private List<Token>? _open;
    private int _depth;

    /// <summary>The headings that start a section, misspelled ones included.</summary>
    public List<Heading> Headings { get; } = [];

    public static string NameOf(Section section) => section.ToString().ToLowerInvariant();

    public static Section? NearestHeading(Token word)
    {
        string? nearest = Spelling.Nearest(word.Text.ToLowerInvariant(), SectionsByName.Keys);
        if (nearest is null || HeadsOneLine(SectionsByName[nearest]))
            return null;
        return SectionsByName[nearest];
    }

    public List<Statement> Split(List<Token> tokens, CancellationToken cancellation)
    {
        int start = 0;
        while (start < tokens.Count)
        {
            cancellation.ThrowIfCancellationRequested();
            int lineBreak = tokens.FindIndex(start, token => token.Kind == TokenKind.LineBreak);
            int end = lineBreak < 0 ? tokens.Count : lineBreak;
            AddLine(tokens.GetRange(start, end - start));
            start = end + 1;
        }

        return _statements;
    }

    private static bool HeadsOneLine(Section section) =>
        section is Section.Model or Section.Source or Section.Allow or Section.Misspelled;

    private void AddLine(List<Token> line)
    {
        bool isAwaited = _open is not null && (_depth > 0 || AwaitsMore(_open[_open.Count - 1]));
        bool isAwaitedName = isAwaited && declared.Contains(line[0].Text);
        if (!isAwaitedName && HeadingOf(line) is { } heading)
        {
            TakeHeading(heading, line);
            _open = null;
            if (line.Count == 0)
                return;
        }

        bool continues = isAwaited ? !StartsStatement(line) : Continues(line);
        if (_open is null || !continues)
        {
            _open = [];
            _depth = 0;
            _statements.Add(new Statement(_section, _open));
        }
        else if (!isAwaited && _section == Section.Events && IsAssignment(line))
        {
            // An event may have each of its assignments on a line of its own.
            _open.Add(new Token(TokenKind.Comma, line[0].Span, AfterSpace: true));
        }

        _open.AddRange(line);
        foreach (var token in line)
            _depth = Math.Max(0, _depth + token.DepthChange);
    }

    private Section? HeadingOf(List<Token> line)
    {
        var word = line[0];
        if (word.Kind != TokenKind.Word)
            return null;
        if (SectionsByName.TryGetValue(word.Text.ToLowerInvariant(), out var heading))
            return IsUsedAsName(heading, line) ? null : heading;

        bool standsAlone = HasSecondWord(line) || line is [_] or [_, { Kind: TokenKind.Colon }];
        if (!standsAlone || word.Text.Length < ShortestMisspelledHeading || declared.Contains(word.Text))
            return null;
        return NearestHeading(word) is null ? null : Section.Misspelled;
    }

    /// <summary>Whether it is a heading such as "Initial conditions:".</summary>
    private static bool HasSecondWord(List<Token> line) =>
        line is [_, _] or [_, _, { Kind: TokenKind.Colon }]
        && line[1].Text.ToLowerInvariant() is "conditions" or "values" or "states" or "compartments";

    /// <summary>Whether the word starts a statement, as in <c>dfe(S) = N</c> or <c>dfe is unstable</c>.</summary>
    private static bool IsUsedAsName(Section heading, List<Token> line)
    {
        if (line.Count == 1)
            return false;
        var next = line[1];
        if (heading == Section.Infected && next.Kind == TokenKind.Open && IsListOfNames(line))
            return false;
        return next.IsOperator || next.Kind is TokenKind.Open or TokenKind.Prime or TokenKind.Comma || next.Is("is");
    }

    /// <summary>Removes a heading from the start of a line, and leaves any statement that follows it.</summary>
    private void TakeHeading(Section heading, List<Token> line)
    {
        if (HeadsOneLine(heading))
        {
            if (heading == Section.Misspelled)
                StartSection(NearestHeading(line[0])!.Value, line[0]);
            _statements.Add(new Statement(heading, [.. line]));
            line.Clear();
            return;
        }

        StartSection(heading, line[0]);
        int length = HasSecondWord(line) ? 2 : 1;
        if (line.Count > length && line[length].Kind == TokenKind.Colon)
            length++;
        line.RemoveRange(0, length);
    }

    private void StartSection(Section section, Token heading)
    {
        _section = section;
        Headings.Add(new Heading(section, heading.Span));
    }

    private bool IsKeyword(Token token) =>
        token.Kind == TokenKind.Word && Keywords.Separators.Contains(token.Text) && !declared.Contains(token.Text);

    private bool AwaitsMore(Token last) =>
        last.IsOperator
        || (IsKeyword(last) && !last.Is("numerically"))
        || (last.Kind is TokenKind.Comma or TokenKind.Colon && _section is Section.Events or Section.Claims);

    private bool Continues(List<Token> line)
    {
        if (line[0].IsOperator || IsStackedDt(line[0]))
            return true;
        if (line is [{ Kind: TokenKind.String }])
            return _section != Section.Claims;
        bool isClause = IsKeyword(line[0]) || (_section == Section.Events && IsAssignment(line));
        return isClause && !StartsStatement(line);
    }

    // A PDF gives the dS or dS(t) of a fraction on one line, and its dt on the next.
    private bool IsStackedDt(Token first) =>
        first.Is("dt") && _open is [{ Text: ['d', ..] }] or [{ Text: ['d', ..] }, _, { Text: "t" }, _];

    // An open bracket or a trailing operator may be the mistake, and must not swallow the rest of the file.
    private bool StartsStatement(List<Token> line)
    {
        var first = line[0];
        if (_section == Section.Claims)
            return first.Kind == TokenKind.String || first.Is("let") || first.Is("erratum");
        if (_section == Section.Groups)
            return line.Any(token => token.Is("in"));
        if (_section != Section.Events)
            return IsAssignment(line);

        bool isName = declared.Contains(first.Text) && !line.Any(token => token.Kind == TokenKind.Colon);
        return first.Text is "at" or "every" or "when" && !isName;
    }

    private static bool IsListOfNames(List<Token> line) => !line[1].Opens('(') && !line.Any(token => token.IsOperator);

    public static bool IsAssignment(List<Token> line)
    {
        int depth = 0;
        foreach (var token in line)
        {
            depth += token.DepthChange;
            if (depth < 0 || (depth == 0 && token.Kind is TokenKind.Plus or TokenKind.Minus or TokenKind.Colon))
                return false;
            if (depth == 0 && token.Kind == TokenKind.Equals)
                return !line[0].IsOperator;
        }

        return false;
    }
}
