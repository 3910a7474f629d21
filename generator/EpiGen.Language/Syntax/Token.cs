using EpiGen.Text;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Syntax;

internal enum TokenKind
{
    /// <summary>A run of letters, digits and subscripts: one name, or several side by side.</summary>
    Word,
    Number,
    String,
    Open,
    Close,

    // Operators, which continue a statement over a line break.
    Plus,
    Minus,
    Star,

    /// <summary>×, which unlike the other signs of multiplication can be part of a number.</summary>
    Times,
    Slash,
    Caret,
    PlusMinus,
    And,
    Or,
    Equals,
    DoubleEquals,
    NotEquals,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Approximately,

    Not,
    Comma,
    Semicolon,
    Colon,
    Period,
    Range,
    Percent,
    Prime,
    Bar,
    Infinity,
    Fraction,
    Root,

    /// <summary>Newton's dot, <c>\dot</c>.</summary>
    Dot,
    LineBreak,

    /// <summary>Text that cannot be read; it carries its own diagnostic.</summary>
    Bad,
    End,
}

/// <param name="Text">
/// A word's plain letters, a number's plain digits, a string's value, a bracket, or a bad token's message.
/// </param>
internal sealed record Token(TokenKind Kind, TextSpan Span, bool AfterSpace, string Text = "")
{
    /// <summary>A word as outputs print it.</summary>
    public string Spelling { get; init; } = Text;

    /// <summary>
    /// For each letter of a word, its offset in the source, or −1 where no name can start, as inside a subscript's
    /// braces.
    /// </summary>
    public ImmutableArray<int> Starts { get; init; } = [];

    /// <summary>
    /// For a word within superscript letters, whose span is all of them: the word with the span of its own letters.
    /// </summary>
    public Token? Narrowed { get; init; }

    public DiagnosticDescriptor? Problem { get; init; }

    public bool IsOperator => Kind is >= TokenKind.Plus and <= TokenKind.Approximately;

    public bool IsRelation => Kind is >= TokenKind.Equals and <= TokenKind.Approximately;

    /// <summary>Whether it is a sign that papers put after a formula.</summary>
    public bool IsPunctuation => Kind is TokenKind.Comma or TokenKind.Semicolon or TokenKind.Period;

    /// <summary>By how much it changes the number of open brackets.</summary>
    public int DepthChange
    {
        get
        {
            if (Kind == TokenKind.Open)
                return 1;
            return Kind == TokenKind.Close ? -1 : 0;
        }
    }

    public bool Is(string word) => Kind == TokenKind.Word && Text == word;

    public bool Opens(char bracket) => Kind == TokenKind.Open && Text[0] == bracket;

    public Name ToName() => new(Spelling, Text);

    /// <summary>Whether one name of a word can end before this letter.</summary>
    public bool CanPartAt(int letter) => letter == Text.Length || Starts[letter] >= 0;

    /// <summary>The span of the letters from <paramref name="start"/> up to <paramref name="end"/>.</summary>
    public TextSpan SpanOf(int start, int end) =>
        TextSpan.FromBounds(start == 0 ? Span.Start : Starts[start], end == Text.Length ? Span.End : Starts[end]);

    /// <summary>The word without its first letter: the X of <c>dX</c>.</summary>
    public Token Rest()
    {
        int start = CanPartAt(1) ? Starts[1] : Span.Start + 1;
        return new Token(Kind, TextSpan.FromBounds(start, Span.End), AfterSpace: false, Text.Substring(1))
        {
            Spelling = Spelling.Substring(1),
            Starts = Starts.RemoveAt(0),
        };
    }

    /// <summary>The word with a subscript that stands apart from it, as in <c>S'_h</c>.</summary>
    public Token Join(Token subscript) =>
        new(Kind, Span.To(subscript.Span), AfterSpace, Text + subscript.Text)
        {
            Spelling = Spelling + subscript.Spelling,
            Starts = Starts.AddRange(subscript.Starts),
        };
}
