using EpiGen.Text;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Syntax;

/// <summary>Abandons the statement being read.</summary>
internal sealed class SyntaxException(DiagnosticDescriptor problem, TextSpan span, string message) : Exception(message)
{
    public DiagnosticDescriptor Problem { get; } = problem;

    public TextSpan Span { get; } = span;
}

/// <summary>A position in the tokens of one statement.</summary>
/// <param name="declared">The words that the file seems to declare, which are then no keywords.</param>
internal sealed class TokenReader(
    List<Token> tokens,
    TextSpan end,
    HashSet<string> declared,
    Reporter reporter,
    CancellationToken cancellation
)
{
    private const int LongestLookahead = 64;

    private readonly Token _end = new(TokenKind.End, end, true);

    public int Position { get; set; }

    public int Count => tokens.Count;

    public Token Current => this[Position];

    public Token Previous => this[Position - 1];

    public bool IsAtEnd => Position >= tokens.Count;

    public bool IsOnNewLine => reporter.LineOf(Current.Span) != reporter.LineOf(Previous.Span);

    public IReadOnlyList<Token> All => tokens;

    /// <summary>The position after the current token and the indices and arguments that a name can have.</summary>
    public int AfterName => AfterBrackets(Position + 1, most: 2);

    public Token this[int index] => index >= 0 && index < tokens.Count ? tokens[index] : _end;

    public Token Peek(int ahead) => this[Position + ahead];

    public Token Next()
    {
        cancellation.ThrowIfCancellationRequested();
        Position++;
        return Previous;
    }

    public bool Accept(TokenKind kind) => AcceptIf(Current.Kind == kind);

    public bool Accept(string word) => AcceptIf(Current.Is(word));

    /// <summary>Reads a word, unless a declaration makes it a name here.</summary>
    public bool AcceptKeyword(string word) => AcceptIf(IsAtKeyword && Current.Is(word));

    /// <summary>Reads a quotation, if one stands here.</summary>
    public string? TakeString() => Current.Kind == TokenKind.String ? Next().Text : null;

    public Token Expect(TokenKind kind, string expected) => Current.Kind == kind ? Next() : throw Unexpected(expected);

    public bool IsDeclared(Token word) => declared.Contains(word.Text);

    /// <summary>
    /// Whether the current word is a keyword that ends an expression. A declared word is one only where no name could
    /// stand.
    /// </summary>
    public bool IsAtKeyword
    {
        get
        {
            if (Current.Kind != TokenKind.Word || !Keywords.Separators.Contains(Current.Text))
                return false;
            if (!IsDeclared(Current))
                return true;
            if (Current.Is("at"))
                return Peek(1).Text is "dfe" or "endemic";
            return Current.Is("in") && IsListAt(Position + 1);
        }
    }

    /// <summary>The span from the token at <paramref name="start"/> to the last one read.</summary>
    public TextSpan SpanFrom(int start) => this[start].Span.To(Previous.Span);

    public string Quote(TextSpan span) => reporter.Quote(span);

    /// <summary>
    /// The position after the brackets that open at <paramref name="index"/>; −1 if they are long or never close.
    /// </summary>
    public int AfterBrackets(int index)
    {
        int depth = 0;
        for (int i = index; i < Math.Min(tokens.Count, index + LongestLookahead); i++)
        {
            depth += tokens[i].DepthChange;
            if (depth == 0)
                return i + 1;
        }

        return -1;
    }

    /// <summary>The same for up to so many pairs of brackets in a row, or none.</summary>
    public int AfterBrackets(int index, int most)
    {
        for (int pairs = 0; pairs < most && this[index].Kind == TokenKind.Open; pairs++)
            index = AfterBrackets(index);
        return index;
    }

    public SyntaxException Unexpected(string expected, string advice = "")
    {
        if (Current.Problem is { } problem)
            return new SyntaxException(problem, Current.Span, Current.Text);
        if (IsAtEnd && Position > 0)
        {
            string missing = $"Expected {expected} after '{Quote(Previous.Span)}'.{advice}";
            return new SyntaxException(Catalog.UnexpectedToken, Previous.Span, missing);
        }

        if (advice.Length == 0 && IsAtKeyword && Current.Text.Length == 2)
            advice = $" '{Current.Text}' is a keyword; if it is meant as a product, put * between its letters.";
        string message = $"Expected {expected}, but found {DescribeCurrent()}.{advice}";
        return new SyntaxException(Catalog.UnexpectedToken, Current.Span, message);
    }

    private string DescribeCurrent()
    {
        if (IsAtEnd)
            return "nothing";
        return Current.Kind == TokenKind.String ? "a quotation" : $"'{Quote(Current.Span)}'";
    }

    private bool AcceptIf(bool isWanted)
    {
        if (isWanted)
            Next();
        return isWanted;
    }

    private bool IsListAt(int index)
    {
        if (this[index].Kind != TokenKind.Open)
            return false;
        int after = AfterBrackets(index);
        return after > 0 && tokens.FindIndex(index, after - index, token => token.Kind == TokenKind.Comma) >= 0;
    }
}
