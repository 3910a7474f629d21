using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using EpiGen.Text;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Syntax;

/// <summary>Cuts text into tokens. It reports nothing: the parser reports a bad token, so that a statement gives one message.</summary>
internal sealed partial class Lexer
{
    private const string Superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿⁱᵃᵇᶜᵈᵉᶠᵍʰʲᵏˡᵐᵒᵖʳˢᵗᵘᵛʷˣʸᶻᵅᵝᵞᵟᶿ";
    private const string PlainSuperscripts = "0123456789+-()niabcdefghjklmoprstuvwxyzαβγδθ";

    // Longer signs come before those that they start with.
    private static readonly (string Text, TokenKind Kind)[] Signs =
    [
        ("+/-", TokenKind.PlusMinus),
        ("+", TokenKind.Plus),
        ("-", TokenKind.Minus),
        ("**", TokenKind.Caret),
        ("*", TokenKind.Star),
        ("/", TokenKind.Slash),
        ("==", TokenKind.DoubleEquals),
        ("=", TokenKind.Equals),
        (",", TokenKind.Comma),
        (";", TokenKind.Semicolon),
        (":=", TokenKind.Equals),
        (":", TokenKind.Colon),
        ("^", TokenKind.Caret),
        ("ˆ", TokenKind.Caret),
        ("×", TokenKind.Times),
        ("<=", TokenKind.LessOrEqual),
        ("≤", TokenKind.LessOrEqual),
        ("<", TokenKind.Less),
        (">=", TokenKind.GreaterOrEqual),
        ("≥", TokenKind.GreaterOrEqual),
        (">", TokenKind.Greater),
        ("!=", TokenKind.NotEquals),
        ("≠", TokenKind.NotEquals),
        ("~=", TokenKind.Approximately),
        ("≈", TokenKind.Approximately),
        ("±", TokenKind.PlusMinus),
        ("'", TokenKind.Prime),
        ("..", TokenKind.Range),
        (".*", TokenKind.Star),
        ("./", TokenKind.Slash),
        (".^", TokenKind.Caret),
        (".", TokenKind.Period),
        ("||", TokenKind.Or),
        ("∨", TokenKind.Or),
        ("∧", TokenKind.And),
        ("¬", TokenKind.Not),
        ("|", TokenKind.Bar),
        ("%", TokenKind.Percent),
        ("∞", TokenKind.Infinity),
        ("√", TokenKind.Root),
    ];

    private readonly string _source;
    private readonly PlainText _plain;
    private readonly string _text;
    private readonly List<Token> _tokens = [];
    private int _position;
    private int _start;
    private bool _afterSpace;

    private Lexer(string source, TextSpan span)
    {
        _source = source;
        _plain = new PlainText(source, span);
        _text = _plain.Characters;
    }

    private TokenKind Last => _tokens.Count == 0 ? TokenKind.LineBreak : _tokens[_tokens.Count - 1].Kind;

    /// <summary>The tokens, up to the first that is past <see cref="Limits.Tokens"/>.</summary>
    public static List<Token> Lex(string source, TextSpan span, CancellationToken cancellation)
    {
        var lexer = new Lexer(source, span);
        while (lexer._position < lexer._text.Length && lexer._tokens.Count <= Limits.Tokens)
        {
            cancellation.ThrowIfCancellationRequested();
            lexer._start = lexer._position;
            lexer.Scan();
        }

        return lexer._tokens;
    }

    private static bool IsDigit(char c) => c is >= '0' and <= '9';

    private char Peek(int ahead = 0) => _position + ahead < _text.Length ? _text[_position + ahead] : '\n';

    private bool At(string text) => string.CompareOrdinal(_text, _position, text, 0, text.Length) == 0;

    private Match? Take(Regex pattern)
    {
        var match = pattern.Match(_text, _position);
        _position += match.Length;
        return match.Success ? match : null;
    }

    private void Scan()
    {
        char c = Peek();
        if (c is ' ' or '$' || (c == '~' && Peek(1) != '=') || _position == _droppedBrace)
            Skip(1);
        else if (c == '\n')
            EndLine(1);
        else if (c == '#' || At("//") || (c == '%' && IsCommentSign()))
            Skip(_text.IndexOf('\n', _position) is >= 0 and var end ? end - _position : _text.Length - _position);
        else if (IsDigit(c) || (c == '.' && IsDigit(Peek(1))))
            ScanNumber();
        else if (
            (IsWordCharacter(0) && !IsMark(c) && !char.IsDigit(c))
            || (Last == TokenKind.Prime && Subscripts.Contains(c))
        )
            ScanWord();
        else if (c is '"' or '“' or '”' or '„' or '«')
            ScanString();
        else if (c is '\\' or '{' or '&' or '^' or '.' && ScanPasted())
            return;
        else if (c is '(' or '[' or '{' or ')' or ']' or '}')
            Add(c is '(' or '[' or '{' ? TokenKind.Open : TokenKind.Close, 1, c.ToString());
        else if (Superscripts.Contains(c))
            ScanSuperscript();
        else
            ScanSign();
    }

    private void Skip(int length)
    {
        _position += length;
        _afterSpace = true;
    }

    private void EndLine(int length)
    {
        if (Last == TokenKind.LineBreak)
            _position += length;
        else
            Add(TokenKind.LineBreak, length);
        (_afterSpace, _isLatexLine) = (true, false);
    }

    private void Add(TokenKind kind, int length = 0, string text = "")
    {
        _position += length;
        Add(new Token(kind, _plain.SpanOf(_start, _position), _afterSpace, text));
    }

    private void Add(Token token)
    {
        _tokens.Add(token);
        _afterSpace = false;
    }

    private void AddBad(DiagnosticDescriptor problem, string message) =>
        Add(new Token(TokenKind.Bad, _plain.SpanOf(_start, _position), _afterSpace, message) { Problem = problem });

    private void ScanSign()
    {
        foreach (var (text, kind) in Signs)
        {
            if (text[0] == Peek() && At(text))
            {
                Add(kind, text.Length);
                return;
            }
        }

        char c = _text[_position++];
        if (c is '∈' or '∂')
            AddWord(c == '∈' ? "in" : "∂");
        else if (c == '∇')
            AddBad(Catalog.Unsupported, Messages.Space);
        else if (c == '″')
            AddBad(Catalog.Unsupported, Messages.HigherDerivative);
        else if (c is '∑' or '∫')
            AddBad(Catalog.Unsupported, c == '∑' ? Messages.SumSign : Messages.Integral);
        else
            AddUnexpected(c);
    }

    private void AddUnexpected(char c)
    {
        int code =
            char.IsHighSurrogate(c) && char.IsLowSurrogate(Peek()) ? char.ConvertToUtf32(c, _text[_position++]) : c;
        bool isVisible =
            code > char.MaxValue
            || char.GetUnicodeCategory(c)
                is not (
                    UnicodeCategory.Control
                    or UnicodeCategory.Surrogate
                    or UnicodeCategory.PrivateUse
                    or UnicodeCategory.OtherNotAssigned
                );
        string shown = isVisible ? $"'{char.ConvertFromUtf32(code)}' (U+{code:X4})" : $"U+{code:X4}";
        string advice = c switch
        {
            '?' =>
                "If a Greek letter or a minus sign stood here, the file was saved in a legacy code page: type it again and save as UTF-8.",
            '!' => "Write 'not' to negate a condition; there is no factorial.",
            '¼' or '½' or '¾' or >= '⅐' and <= '⅞' => "Write the fraction with a slash, as in (1/2).",
            '…' or '⋯' => "Write every term, or sum over a group with sum(j, …).",
            _ => "Delete it, or type the symbol again.",
        };
        AddBad(Catalog.UnexpectedCharacter, $"The character {shown} has no meaning here. {advice}");
    }

    private void ScanNumber()
    {
        SkipDigits();

        // Some journals raise the decimal point, and nobody multiplies by a bare 0.
        if (
            _position == _start + 1
            && _text[_start] == '0'
            && Peek() == '*'
            && IsDigit(Peek(1))
            && _source[_plain.OffsetOf(_position)] != '*'
        )
        {
            _position++;
            SkipDigits();
            AddBad(
                Catalog.AmbiguousText,
                "This can be read as a decimal with a raised point, or as a product that is 0. Write a full stop."
            );
            return;
        }

        if (Peek() == '.' && Peek(1) != '.' && (IsDigit(Peek(1)) || !IsWordCharacter(1) || ExponentLength(1) > 0))
        {
            _position++;
            SkipDigits();
        }

        _position += ExponentLength(0);
        Add(TokenKind.Number, text: _text.Substring(_start, _position - _start));
    }

    private void SkipDigits()
    {
        while (IsDigit(Peek()))
            _position++;
    }

    private int ExponentLength(int from)
    {
        int digits = from + (Peek(from + 1) is '+' or '-' ? 2 : 1);
        if (Peek(from) is not ('e' or 'E') || !IsDigit(Peek(digits)))
            return 0;
        int end = digits;
        while (IsDigit(Peek(end)))
            end++;

        // 0.2E-0.1I is a difference: no power of ten has a decimal point.
        return Peek(end) == '.' && IsDigit(Peek(end + 1)) ? 0 : end - from;
    }

    // x⁻¹ gives the tokens of x^{-1}.
    private void ScanSuperscript()
    {
        const string Opening = "^{";
        string plain = Opening + TakeMapped(Superscripts, PlainSuperscripts) + "}";
        var span = _plain.SpanOf(_start, _position);
        foreach (var token in Lex(plain, new TextSpan(0, plain.Length), default))
        {
            var narrowed = token.Kind == TokenKind.Word ? Relocate(token, _start - Opening.Length) : null;
            Add(token with { Span = span, Starts = [.. token.Starts.Select(_ => span.Start)], Narrowed = narrowed });
        }
    }

    /// <summary>Places a word that was read from a copy of the text from <paramref name="origin"/> on.</summary>
    private Token Relocate(Token word, int origin) =>
        word with
        {
            Span = _plain.SpanOf(origin + word.Span.Start, origin + word.Span.End),
            Starts = [.. word.Starts.Select(start => start < 0 ? start : _plain.OffsetOf(origin + start))],
        };

    /// <summary>Reads raised or lowered characters, and gives their plain forms.</summary>
    private string TakeMapped(string characters, string plainForms)
    {
        var plain = new StringBuilder();
        while (characters.Contains(Peek()))
        {
            plain.Append(plainForms[characters.IndexOf(Peek())]);
            _position++;
        }

        return plain.ToString();
    }

    private void ScanString()
    {
        char open = Peek();
        int end = FindQuote(
            open == '"' ? "\""
                : open == '«' ? "»"
                : "”“\"",
            escapes: true
        );
        if (end < 0)
            end = FindQuote("\"”“", escapes: false);
        if (end < 0)
        {
            _position = _text.IndexOf('\n', _position) is >= 0 and var lineEnd ? lineEnd : _text.Length;
            AddBad(Catalog.UnclosedString, "This quotation is not closed on its line. End it with \".");
            return;
        }

        var inside = _plain.SpanOf(_position + 1, end);
        Add(
            TokenKind.String,
            end + 1 - _position,
            _source.Substring(inside.Start, inside.Length).Replace("\\\"", "\"")
        );
    }

    private int FindQuote(string quotes, bool escapes)
    {
        for (int i = _position + 1; i < _text.Length && _text[i] != '\n'; i++)
        {
            if (quotes.Contains(_text[i]) && !(escapes && _text[i - 1] == '\\'))
                return i;
        }

        return -1;
    }
}
