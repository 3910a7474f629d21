using System.Text;
using System.Text.RegularExpressions;
using EpiGen.Text;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Syntax;

/// <summary>A position in the plain text, and the tokens so far. The parts of the lexer share one.</summary>
internal sealed class Scanner(string source, TextSpan span)
{
    private readonly PlainText _plain = new(source, span);

    public string Text => _plain.Characters;

    public List<Token> Tokens { get; } = [];

    public int Position { get; set; }

    /// <summary>Where the token that is being read starts.</summary>
    public int Start { get; set; }

    public bool AfterSpace { get; private set; }

    /// <summary>Whether the line holds a LaTeX command so far.</summary>
    public bool IsLatexLine { get; set; }

    /// <summary>The closing brace of \mathrm{S} or {S}_h, which is part of the name and no bracket.</summary>
    public int DroppedBrace { get; set; } = -1;

    public bool IsAtEnd => Position >= Text.Length;

    public TokenKind Last => Tokens.Count == 0 ? TokenKind.LineBreak : Tokens[Tokens.Count - 1].Kind;

    /// <summary>The span of the token that is being read, in the source.</summary>
    public TextSpan Span => SpanOf(Start, Position);

    public int EndOfLine
    {
        get
        {
            int end = Text.IndexOf('\n', Position);
            return end < 0 ? Text.Length : end;
        }
    }

    public char Peek(int ahead = 0) => Position + ahead < Text.Length ? Text[Position + ahead] : '\n';

    public bool IsDigit(int ahead = 0) => Characters.IsAsciiDigit(Peek(ahead));

    public bool At(string text) => string.CompareOrdinal(Text, Position, text, 0, text.Length) == 0;

    /// <summary>Whether the plain letter here stands for one of Unicode's script letters.</summary>
    public bool IsAtScriptLetter =>
        SpanOf(Position, Position + 1).Length > 1
        && ScriptLetters.StartsWithUnicodeScript(Original(Position, Position + 1));

    public int OffsetOf(int position) => _plain.OffsetOf(position);

    public TextSpan SpanOf(int start, int end) => _plain.SpanOf(start, end);

    /// <summary>A stretch of the text as the file has it, with its typographic forms.</summary>
    public string Original(int start, int end)
    {
        var original = SpanOf(start, end);
        return source.Substring(original.Start, original.Length);
    }

    /// <summary>Reads what matches here; null if nothing does.</summary>
    public Match? Take(Regex pattern)
    {
        var match = pattern.Match(Text, Position);
        Position += match.Length;
        return match.Success ? match : null;
    }

    public bool Accept(Regex pattern) => Take(pattern) is not null;

    /// <summary>Reads raised or lowered characters, and gives their plain forms.</summary>
    public string TakeMapped(string characters, string plainForms)
    {
        var plain = new StringBuilder();
        while (characters.Contains(Peek()))
        {
            plain.Append(plainForms[characters.IndexOf(Peek())]);
            Position++;
        }

        return plain.ToString();
    }

    /// <summary>Passes over text that counts as a space.</summary>
    public void Skip(int length)
    {
        Position += length;
        AfterSpace = true;
    }

    public void EndLine(int length)
    {
        Position += length;
        if (Last != TokenKind.LineBreak)
            Add(TokenKind.LineBreak);
        AfterSpace = true;
        IsLatexLine = false;
    }

    /// <summary>Adds a token that ends after <paramref name="length"/> more characters.</summary>
    public void Add(TokenKind kind, int length = 0, string text = "")
    {
        Position += length;
        Add(new Token(kind, Span, AfterSpace, text));
    }

    public void Add(Token token)
    {
        Tokens.Add(token);
        AfterSpace = false;
    }

    public void AddBad(DiagnosticDescriptor problem, string message) =>
        Add(new Token(TokenKind.Bad, Span, AfterSpace, message) { Problem = problem });
}
