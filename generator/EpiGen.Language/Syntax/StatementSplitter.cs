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
    private static readonly Dictionary<string, Section> SectionsByName = Enumerable
        .Range((int)Section.Equations, Section.Allow - Section.None)
        .ToDictionary(i => NameOf((Section)i), i => (Section)i);

    private readonly List<Statement> _statements = [];
    private Section _section;
    private List<Token>? _open;
    private int _depth;

    /// <summary>The headings that start a section, misspelled ones included.</summary>
    public List<Heading> Headings { get; } = [];

    public static string NameOf(Section section) => section.ToString().ToLowerInvariant();

    public static Section? NearestHeading(Token word) =>
        Spelling.Nearest(word.Text.ToLowerInvariant(), SectionsByName.Keys) is { } nearest
        && SectionsByName[nearest] < Section.Model
            ? SectionsByName[nearest]
            : null;

    public List<Statement> Split(List<Token> tokens, CancellationToken cancellation)
    {
        for (int start = 0, end; start < tokens.Count; start = end + 1)
        {
            cancellation.ThrowIfCancellationRequested();
            end = tokens.FindIndex(start, token => token.Kind == TokenKind.LineBreak) is >= 0 and var found
                ? found
                : tokens.Count;
            AddLine(tokens.GetRange(start, end - start));
        }

        return _statements;
    }

    private void AddLine(List<Token> line)
    {
        bool isAwaited = _open is not null && (_depth > 0 || AwaitsMore(_open[_open.Count - 1]));
        if (!(isAwaited && declared.Contains(line[0].Text)) && TakeHeading(line))
        {
            (_open, isAwaited) = (null, false);
            if (line.Count == 0)
                return;
        }

        if (_open is null || !(isAwaited ? !StartsStatement(line) : Continues(line)))
        {
            _statements.Add(new Statement(_section, _open = []));
            _depth = 0;
        }
        else if (!isAwaited && _section == Section.Events && IsAssignment(line))
        {
            _open.Add(new Token(TokenKind.Comma, line[0].Span, true));
        }

        _open.AddRange(line);
        foreach (var token in line)
            _depth = Math.Max(
                0,
                _depth
                    + token.Kind switch
                    {
                        TokenKind.Open => 1,
                        TokenKind.Close => -1,
                        _ => 0,
                    }
            );
    }

    /// <summary>Removes a heading from the start of a line, and leaves any statement that follows it.</summary>
    private bool TakeHeading(List<Token> line)
    {
        if (line[0].Kind != TokenKind.Word)
            return false;
        bool hasSecondWord =
            line is [_, _] or [_, _, { Kind: TokenKind.Colon }]
            && line[1].Text.ToLowerInvariant() is "conditions" or "values" or "states" or "compartments";
        bool standsAlone = hasSecondWord || line is [_] or [_, { Kind: TokenKind.Colon }];
        if (!SectionsByName.TryGetValue(line[0].Text.ToLowerInvariant(), out var heading))
        {
            if (
                !standsAlone
                || line[0].Text.Length < 4
                || declared.Contains(line[0].Text)
                || NearestHeading(line[0]) is not { } meant
            )
                return false;
            heading = Section.Misspelled;
            StartSection(meant, line[0]);
        }
        else if (
            line.Count > 1
            && !(heading == Section.Infected && line[1].Kind == TokenKind.Open && IsListOfNames(line))
            && (
                line[1].IsOperator
                || line[1].Kind is TokenKind.Open or TokenKind.Prime or TokenKind.Comma
                || line[1].Is("is")
            )
        )
        {
            return false;
        }

        if (heading >= Section.Model)
        {
            _statements.Add(new Statement(heading, [.. line]));
            line.Clear();
            return true;
        }

        StartSection(heading, line[0]);
        int length = hasSecondWord ? 2 : 1;
        line.RemoveRange(0, line.Count > length && line[length].Kind == TokenKind.Colon ? length + 1 : length);
        return true;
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

    private bool Continues(List<Token> line) =>
        line[0].IsOperator
        || (line[0].Is("dt") && _open is [{ Text: ['d', ..] }] or [{ Text: ['d', ..] }, _, { Text: "t" }, _]) // a stacked dS over dt
        || (IsKeyword(line[0]) && !StartsStatement(line))
        || (line is [{ Kind: TokenKind.String }] && _section != Section.Claims)
        || (_section == Section.Events && !StartsStatement(line) && IsAssignment(line));

    // An open bracket or a trailing operator may be the mistake, and must not swallow the rest of the file.
    private bool StartsStatement(List<Token> line) =>
        _section switch
        {
            Section.Claims => line[0].Kind == TokenKind.String || line[0].Is("let") || line[0].Is("erratum"),
            Section.Events => line[0].Text is "at" or "every" or "when"
                && (!declared.Contains(line[0].Text) || line.Any(t => t.Kind == TokenKind.Colon)),
            Section.Groups => line.Any(token => token.Is("in")),
            _ => IsAssignment(line),
        };

    private static bool IsListOfNames(List<Token> line) => !line[1].Opens('(') && !line.Any(token => token.IsOperator);

    public static bool IsAssignment(List<Token> line)
    {
        int depth = 0;
        foreach (var token in line)
        {
            depth += token.Kind switch
            {
                TokenKind.Open => 1,
                TokenKind.Close => -1,
                _ => 0,
            };
            if (depth < 0 || (depth == 0 && token.Kind is TokenKind.Plus or TokenKind.Minus or TokenKind.Colon))
                return false;
            if (depth == 0 && token.Kind == TokenKind.Equals)
                return !line[0].IsOperator;
        }

        return false;
    }
}
