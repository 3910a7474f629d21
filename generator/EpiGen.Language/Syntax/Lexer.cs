using EpiGen.Text;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Syntax;

/// <summary>
/// Cuts text into tokens. It reports nothing: the parser reports a bad token, so that a statement gives one message.
/// </summary>
internal sealed class Lexer
{
    private readonly Scanner _scanner;
    private readonly WordLexer _words;
    private readonly PastedTextLexer _pasted;

    private Lexer(Scanner scanner)
    {
        _scanner = scanner;
        _words = new WordLexer(scanner);
        _pasted = new PastedTextLexer(scanner, _words);
    }

    /// <summary>The tokens, up to the first that is past <see cref="Limits.Tokens"/>.</summary>
    public static List<Token> Lex(string source, TextSpan span, CancellationToken cancellation)
    {
        var scanner = new Scanner(source, span);
        var lexer = new Lexer(scanner);
        while (!scanner.IsAtEnd && scanner.Tokens.Count <= Limits.Tokens)
        {
            cancellation.ThrowIfCancellationRequested();
            scanner.Start = scanner.Position;
            lexer.Scan();
        }

        return scanner.Tokens;
    }

    private void Scan()
    {
        char c = _scanner.Peek();
        if (IsAtSpace())
            _scanner.Skip(1);
        else if (c == '\n')
            _scanner.EndLine(1);
        else if (c == '#' || _scanner.At("//") || (c == '%' && _pasted.IsCommentSign()))
            _scanner.Skip(_scanner.EndOfLine - _scanner.Position);
        else if (_scanner.IsDigit() || (c == '.' && _scanner.IsDigit(1)))
            ScanNumber();
        else if (_words.IsAtStartOfWord())
            _words.Scan();
        else if (c is '"' or '“' or '”' or '„' or '«')
            ScanString();
        else if (!_pasted.TryScan())
            ScanSign();
    }

    // LaTeX's $ and ~ only arrange the page.
    private bool IsAtSpace() =>
        _scanner.Peek() is ' ' or '$'
        || (_scanner.Peek() == '~' && _scanner.Peek(1) != '=')
        || _scanner.Position == _scanner.DroppedBrace;

    private void ScanSign()
    {
        char c = _scanner.Peek();
        if (c is '(' or '[' or '{')
            _scanner.Add(TokenKind.Open, 1, c.ToString());
        else if (c is ')' or ']' or '}')
            _scanner.Add(TokenKind.Close, 1, c.ToString());
        else if (Signs.Superscripts.Contains(c))
            ScanSuperscript();
        else if (SignHere() is { } sign)
            _scanner.Add(sign.Kind, sign.Text.Length);
        else
            ScanOtherCharacter(c);
    }

    private (string Text, TokenKind Kind)? SignHere()
    {
        char first = _scanner.Peek();
        foreach (var sign in Signs.All)
        {
            if (sign.Text[0] == first && _scanner.At(sign.Text))
                return sign;
        }

        return null;
    }

    private void ScanOtherCharacter(char c)
    {
        bool isPair = char.IsSurrogatePair(c, _scanner.Peek(1));
        int codePoint = isPair ? char.ConvertToUtf32(c, _scanner.Peek(1)) : c;
        _scanner.Position += isPair ? 2 : 1;
        if (c == '∈')
            _words.AddWord("in");
        else if (c == '∂')
            _words.AddWord("∂");
        else if (Signs.RefusalOf(c) is { } refusal)
            _scanner.AddBad(Catalog.Unsupported, refusal);
        else
            _scanner.AddBad(Catalog.UnexpectedCharacter, Signs.DescribeUnexpected(codePoint));
    }

    private void ScanNumber()
    {
        // Some journals raise the decimal point, and nobody multiplies by a bare 0.
        if (IsAtZeroWithRaisedPoint())
        {
            _scanner.Position += "0·".Length;
            SkipDigits();
            _scanner.AddBad(
                Catalog.AmbiguousText,
                "This can be read as a decimal with a raised point, or as a product that is 0. Write a full stop."
            );
            return;
        }

        SkipDigits();
        if (IsAtDecimalPoint())
        {
            _scanner.Position++;
            SkipDigits();
        }

        _scanner.Position += ExponentLength(0);
        string text = _scanner.Text.Substring(_scanner.Start, _scanner.Position - _scanner.Start);
        _scanner.Add(TokenKind.Number, text: text);
    }

    // The plain text has * for a raised point.
    private bool IsAtZeroWithRaisedPoint() =>
        _scanner.At("0*")
        && _scanner.IsDigit(2)
        && _scanner.Original(_scanner.Position + 1, _scanner.Position + 2)[0] != '*';

    private bool IsAtDecimalPoint()
    {
        if (_scanner.Peek() != '.' || _scanner.Peek(1) == '.')
            return false;
        return _scanner.IsDigit(1) || !_words.IsWordCharacter(1) || ExponentLength(1) > 0;
    }

    private void SkipDigits()
    {
        while (_scanner.IsDigit())
            _scanner.Position++;
    }

    private int ExponentLength(int from)
    {
        int digits = from + (_scanner.Peek(from + 1) is '+' or '-' ? 2 : 1);
        if (_scanner.Peek(from) is not ('e' or 'E') || !_scanner.IsDigit(digits))
            return 0;
        int end = digits;
        while (_scanner.IsDigit(end))
            end++;

        // 0.2E-0.1I is a difference: no power of ten has a decimal point.
        return _scanner.Peek(end) == '.' && _scanner.IsDigit(end + 1) ? 0 : end - from;
    }

    // x⁻¹ gives the tokens of x^{-1}.
    private void ScanSuperscript()
    {
        const string Opening = "^{";
        string plain = Opening + _scanner.TakeMapped(Signs.Superscripts, Signs.PlainSuperscripts) + "}";
        var span = _scanner.Span;
        foreach (var token in Lex(plain, new TextSpan(0, plain.Length), default))
        {
            var narrowed = token.Kind == TokenKind.Word ? Relocate(token, _scanner.Start - Opening.Length) : null;
            ImmutableArray<int> starts = [.. token.Starts.Select(_ => span.Start)];
            _scanner.Add(token with { Span = span, Starts = starts, Narrowed = narrowed });
        }
    }

    /// <summary>Places a word that was read from a copy of the text from <paramref name="origin"/> on.</summary>
    private Token Relocate(Token word, int origin) =>
        word with
        {
            Span = _scanner.SpanOf(origin + word.Span.Start, origin + word.Span.End),
            Starts = [.. word.Starts.Select(start => start < 0 ? start : _scanner.OffsetOf(origin + start))],
        };

    private void ScanString()
    {
        string closing = _scanner.Peek() switch
        {
            '"' => "\"",
            '«' => "»",
            _ => "”“\"",
        };
        int? found = FindQuote(closing, escapes: true) ?? FindQuote("\"”“", escapes: false);
        if (found is not { } end)
        {
            _scanner.Position = _scanner.EndOfLine;
            _scanner.AddBad(Catalog.UnclosedString, "This quotation is not closed on its line. End it with \".");
            return;
        }

        string value = _scanner.Original(_scanner.Position + 1, end).Replace("\\\"", "\"");
        _scanner.Add(TokenKind.String, end + 1 - _scanner.Position, value);
    }

    private int? FindQuote(string quotes, bool escapes)
    {
        string text = _scanner.Text;
        for (int i = _scanner.Position + 1; i < text.Length && text[i] != '\n'; i++)
        {
            bool isEscaped = escapes && text[i - 1] == '\\';
            if (quotes.Contains(text[i]) && !isEscaped)
                return i;
        }

        return null;
    }
}
