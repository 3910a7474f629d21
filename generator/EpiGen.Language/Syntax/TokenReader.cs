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
    private readonly Token _end = new(TokenKind.End, end, true);

    public int Position { get; set; }

    public int Count => tokens.Count;

    public Token Current => this[Position];

    public Token Previous => this[Position - 1];

    public bool IsAtEnd => Position >= tokens.Count;

    public bool IsOnNewLine => reporter.LineOf(Current.Span) != reporter.LineOf(Previous.Span);

    public Token this[int index] => index >= 0 && index < tokens.Count ? tokens[index] : _end;

    public Token Peek(int ahead) => this[Position + ahead];

    public Token Next()
    {
        cancellation.ThrowIfCancellationRequested();
        return this[Position++];
    }

    public bool Accept(TokenKind kind) => Current.Kind == kind && Next() is not null;

    public bool Accept(string word) => Current.Is(word) && Next() is not null;

    public Token Expect(TokenKind kind, string expected) => Current.Kind == kind ? Next() : throw Unexpected(expected);

    public bool IsDeclared(Token word) => declared.Contains(word.Text);

    /// <summary>Whether the current word is a keyword that ends an expression. A declared word is one only where no name could stand.</summary>
    public bool IsAtKeyword =>
        Current.Kind == TokenKind.Word
        && Keywords.Separators.Contains(Current.Text)
        && (
            !IsDeclared(Current)
            || (Current.Is("at") && Peek(1).Text is "dfe" or "endemic")
            || (Current.Is("in") && IsListAt(Position + 1))
        );

    /// <summary>The span from the token at <paramref name="start"/> to the last one read.</summary>
    public TextSpan SpanFrom(int start) => this[start].Span.To(Previous.Span);

    public string Quote(TextSpan span) => reporter.Quote(span);

    /// <summary>The position after the brackets that open at <paramref name="index"/>; −1 if they are long or never close.</summary>
    public int AfterBrackets(int index)
    {
        const int Longest = 64;
        for (int i = index, depth = 0; i < Math.Min(tokens.Count, index + Longest); i++)
        {
            depth += tokens[i].Kind switch
            {
                TokenKind.Open => 1,
                TokenKind.Close => -1,
                _ => 0,
            };
            if (depth == 0)
                return i + 1;
        }

        return -1;
    }

    public SyntaxException Unexpected(string expected, string advice = "")
    {
        if (Current.Problem is { } problem)
            return new SyntaxException(problem, Current.Span, Current.Text);
        if (IsAtEnd && Position > 0)
        {
            return new SyntaxException(
                Catalog.UnexpectedToken,
                Previous.Span,
                $"Expected {expected} after '{Quote(Previous.Span)}'.{advice}"
            );
        }

        if (advice.Length == 0 && IsAtKeyword && Current.Text.Length == 2)
            advice = $" '{Current.Text}' is a keyword; if it is meant as a product, put * between its letters.";
        string found =
            IsAtEnd ? "nothing"
            : Current.Kind == TokenKind.String ? "a quotation"
            : $"'{Quote(Current.Span)}'";
        return new SyntaxException(
            Catalog.UnexpectedToken,
            Current.Span,
            $"Expected {expected}, but found {found}.{advice}"
        );
    }

    private bool IsListAt(int index) =>
        this[index].Kind == TokenKind.Open
        && AfterBrackets(index) is > 0 and var after
        && tokens.GetRange(index, after - index).Any(token => token.Kind == TokenKind.Comma);
}
