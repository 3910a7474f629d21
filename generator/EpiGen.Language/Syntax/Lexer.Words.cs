using System.Globalization;
using System.Text;
using EpiGen.Text;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Syntax;

internal sealed partial class Lexer
{
    private const string Subscripts = "₀₁₂₃₄₅₆₇₈₉ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓᵦᵧᵨᵩᵪ";
    private const string PlainSubscripts = "0123456789aehijklmnoprstuvxβγρφχ";

    private readonly StringBuilder _letters = new();
    private readonly StringBuilder _spelling = new();
    private readonly List<int> _starts = [];

    private static bool IsMark(char c) =>
        c >= '\u0300'
        && char.GetUnicodeCategory(c) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;

    private bool IsWordCharacter(int ahead)
    {
        char c = Peek(ahead);
        if (c < 128)
            return c == '_' || char.IsLetterOrDigit(c);
        if (char.IsHighSurrogate(c))
            return char.IsLetter(_text, _position + ahead);
        return (char.IsLetterOrDigit(c) || IsMark(c))
            && c != 'ˆ'
            && !Superscripts.Contains(c)
            && !Subscripts.Contains(c);
    }

    private void AddWord(string word)
    {
        Append(word, word);
        FinishWord();
    }

    /// <summary>Adds letters that no split may part.</summary>
    private void Append(string letters, string spelling, bool canStartName = true)
    {
        for (int i = 0; i < letters.Length; i++)
            _starts.Add(i == 0 && canStartName ? _plain.OffsetOf(_position) : -1);
        _letters.Append(letters);
        _spelling.Append(spelling);
    }

    /// <param name="isClosed">Whether only a subscript may follow, as after <c>\beta</c>.</param>
    private void ScanWord(bool isClosed = false)
    {
        while (true)
        {
            if (_position == _droppedBrace || (_position + 1 == _droppedBrace && Peek() == ' '))
            {
                _position = _droppedBrace + 1;
                isClosed = true;
            }
            else if (Peek() is '_' or ' ' && TakeLatexSubscript(isClosed) is { } isSound)
            {
                if (isSound)
                    break;
                return;
            }
            else if (Peek() == '\\' && Peek(1) == '_')
            {
                _position++;
            }
            else if (Peek() > 127 && Subscripts.Contains(Peek()))
            {
                ScanSubscript();
            }
            else if (IsWordCharacter(0) && (!isClosed || Peek() == '_' || IsDigit(Peek())))
            {
                ScanLetter();
                isClosed = false;
            }
            else
            {
                break;
            }
        }

        FinishWord();
    }

    private void ScanLetter()
    {
        int length = char.IsHighSurrogate(Peek()) ? 2 : 1;
        while (IsMark(Peek(length)))
            length++;
        string letter = _text.Substring(_position, length) + _accent;
        _accent = "";

        // An accented letter has two encodings, and macOS prefers the longer.
        if (letter.Length > 1)
            letter = letter.Normalize(NormalizationForm.FormC);
        bool followsUnderscore = _letters.Length > 0 && _letters[_letters.Length - 1] == '_';
        Append(letter, letter, canStartName: letter != "_" && !followsUnderscore && !char.IsDigit(letter[0]));
        _position += length;
    }

    private void ScanSubscript()
    {
        int first = _position;
        var plain = new StringBuilder(_letters.Length > 0 && _letters[_letters.Length - 1] == '_' ? "" : "_");
        for (; Subscripts.IndexOf(Peek()) is >= 0 and var index; _position++)
            plain.Append(PlainSubscripts[index]);
        Append(plain.ToString(), _text.Substring(first, _position - first), canStartName: false);
    }

    private void FinishWord()
    {
        string letters = _letters.ToString();
        if (letters.Length > Limits.NameLength)
            AddBad(Catalog.LimitExceeded, $"This run of letters is longer than the limit of {Limits.NameLength}.");
        else if (IsDecodedTwice(letters))
            AddBad(
                Catalog.WrongEncoding,
                "This is UTF-8 that an editor read as Windows-1252 and saved again. Reopen the original as UTF-8."
            );
        else
            Add(
                new Token(TokenKind.Word, _plain.SpanOf(_start, _position), _afterSpace, letters)
                {
                    Spelling = _spelling.ToString(),
                    Starts = [.. _starts],
                }
            );
        ClearWord();
    }

    private void ClearWord()
    {
        _letters.Clear();
        _spelling.Clear();
        _starts.Clear();
        _accent = "";
    }

    // In Windows-1252, the bytes of a minus sign read âˆ’, and those of α and γ read Î± and Î³.
    private bool IsDecodedTwice(string letters) =>
        (letters[letters.Length - 1] == 'â' && Peek() == 'ˆ')
        || (letters[letters.Length - 1] == 'Î' && Peek() is '±' or '³' or '»' or '¼' or '›');
}
