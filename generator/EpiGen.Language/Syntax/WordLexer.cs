using System.Globalization;
using System.Text;
using EpiGen.Text;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Syntax;

/// <summary>Reads runs of letters with their subscripts and accents, and notes where a name can start.</summary>
internal sealed class WordLexer(Scanner scanner)
{
    private const char FirstCombiningMark = '\u0300';

    private readonly StringBuilder _letters = new();
    private readonly StringBuilder _spelling = new();
    private readonly List<int> _starts = [];

    /// <summary>The combining mark that a command such as <c>\bar</c> puts on the next letter; or empty.</summary>
    public string Accent { get; set; } = "";

    /// <summary>Whether a command such as <c>\mathcal</c> sets the next letter in script.</summary>
    public bool IsScript { get; set; }

    private bool EndsInUnderscore => _letters.Length > 0 && _letters[_letters.Length - 1] == '_';

    public bool IsAtStartOfWord()
    {
        char c = scanner.Peek();
        if (IsWordCharacter(0))
            return !IsMark(c) && !char.IsDigit(c);

        // The subscript of S'ₕ.
        return scanner.Last == TokenKind.Prime && Signs.Subscripts.Contains(c);
    }

    public bool IsWordCharacter(int ahead)
    {
        char c = scanner.Peek(ahead);
        if (Characters.IsAscii(c))
            return c == '_' || char.IsLetterOrDigit(c);
        if (char.IsHighSurrogate(c))
            return char.IsLetter(scanner.Text, scanner.Position + ahead);

        // Unicode counts these as letters.
        if (c == 'ˆ' || Signs.Superscripts.Contains(c) || Signs.Subscripts.Contains(c))
            return false;
        return char.IsLetterOrDigit(c) || IsMark(c);
    }

    /// <summary>Adds the word that a sign or a command stands for.</summary>
    public void AddWord(string word)
    {
        Append(word, word);
        Finish();
    }

    /// <summary>Reads the rest of a word whose first letter was a command such as <c>\beta</c>.</summary>
    public void ScanAfterCommand(string letter, string spelling)
    {
        Append(letter, spelling);
        Accent = "";
        IsScript = false;
        Scan(isClosed: true);
    }

    /// <param name="isClosed">Whether only a subscript may follow, as after <c>\beta</c>.</param>
    public void Scan(bool isClosed = false)
    {
        while (true)
        {
            if (IsAtDroppedBrace())
            {
                scanner.Position = scanner.DroppedBrace + 1;
                isClosed = true;
                continue;
            }

            if (TakeLatexSubscript(isClosed) is { } subscript)
            {
                FinishWith(subscript);
                return;
            }

            char c = scanner.Peek();
            if (c == '\\' && scanner.Peek(1) == '_')
            {
                scanner.Position++;
            }
            else if (!Characters.IsAscii(c) && Signs.Subscripts.Contains(c))
            {
                ScanSubscript();
            }
            else if (IsWordCharacter(0) && (!isClosed || c == '_' || scanner.IsDigit()))
            {
                ScanLetter();
                isClosed = false;
            }
            else
            {
                Finish();
                return;
            }
        }
    }

    private static bool IsMark(char c) =>
        c >= FirstCombiningMark
        && char.GetUnicodeCategory(c) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;

    private bool IsAtDroppedBrace() =>
        scanner.Position == scanner.DroppedBrace
        || (scanner.Position + 1 == scanner.DroppedBrace && scanner.Peek() == ' ');

    /// <summary>Adds letters that no split may part.</summary>
    private void Append(string letters, string spelling, bool canStartName = true)
    {
        for (int i = 0; i < letters.Length; i++)
            _starts.Add(i == 0 && canStartName ? scanner.OffsetOf(scanner.Position) : -1);
        _letters.Append(letters);
        _spelling.Append(spelling);
    }

    private void ScanLetter()
    {
        int length = char.IsHighSurrogate(scanner.Peek()) ? 2 : 1;
        while (IsMark(scanner.Peek(length)))
            length++;
        string letter = scanner.Text.Substring(scanner.Position, length) + Accent;
        if (letter.Length == 1 && (IsScript || scanner.IsAtScriptLetter))
            letter = ScriptLetters.Of(letter[0]).ToString();
        Accent = "";
        IsScript = false;

        // An accented letter has two encodings, and macOS prefers the longer.
        if (letter.Length > 1)
            letter = letter.Normalize(NormalizationForm.FormC);
        Append(letter, letter, canStartName: letter != "_" && !EndsInUnderscore && !char.IsDigit(letter[0]));
        scanner.Position += length;
    }

    private void ScanSubscript()
    {
        int first = scanner.Position;
        string underscore = EndsInUnderscore ? "" : "_";
        string plain = underscore + scanner.TakeMapped(Signs.Subscripts, Signs.PlainSubscripts);
        Append(plain, scanner.Text.Substring(first, scanner.Position - first), canStartName: false);
    }

    /// <summary>
    /// Reads <c>_{hv}</c> or <c>_\beta</c>, and gives it without markup; null if neither stands here.
    /// </summary>
    private string? TakeLatexSubscript(bool afterCommand)
    {
        int spaces = 0;
        while (scanner.Peek(spaces) == ' ')
            spaces++;
        if (scanner.Peek(spaces) != '_')
            return null;

        var match = scanner.Peek(spaces + 1) is '{' or '\\' or ' ' ? scanner.Take(Latex.Subscript) : null;
        if (match is null)
        {
            // The space in "\beta _1" only ends the command.
            if (afterCommand)
                scanner.Position += spaces;
            return null;
        }

        string marked = match.Value.TrimStart(' ', '_');
        return Latex.Markup.Replace(marked, command => Latex.InSubscript(command.Groups[1].Value));
    }

    private void FinishWith(string subscript)
    {
        if (subscript.Length == 0 || !subscript.All(c => char.IsLetterOrDigit(c) || c is '_' or ','))
        {
            Clear();
            scanner.AddBad(
                Catalog.UnexpectedToken,
                "A subscript holds letters and digits only. "
                    + "An index of a group goes in square brackets, as in I[j − 1]."
            );
            return;
        }

        Append("_" + subscript.Replace(',', '_'), $"_{{{subscript}}}", canStartName: false);
        if (scanner.Position == scanner.DroppedBrace)
            scanner.Position++;
        Finish();
    }

    private void Finish()
    {
        string letters = _letters.ToString();
        if (letters.Length > Limits.NameLength)
        {
            string message = $"This run of letters is longer than the limit of {Limits.NameLength}.";
            scanner.AddBad(Catalog.LimitExceeded, message);
        }
        else if (IsDecodedTwice(letters[letters.Length - 1], scanner.Peek()))
        {
            scanner.AddBad(
                Catalog.WrongEncoding,
                "This is UTF-8 that an editor read as Windows-1252 and saved again. Reopen the original as UTF-8."
            );
        }
        else
        {
            var word = new Token(TokenKind.Word, scanner.Span, scanner.AfterSpace, letters)
            {
                Spelling = _spelling.ToString(),
                Starts = [.. _starts],
            };
            scanner.Add(word);
        }

        Clear();
    }

    private void Clear()
    {
        _letters.Clear();
        _spelling.Clear();
        _starts.Clear();
        Accent = "";
        IsScript = false;
    }

    // In Windows-1252, the bytes of a minus sign read âˆ’, and those of α and γ read Î± and Î³.
    private static bool IsDecodedTwice(char last, char next) =>
        (last == 'â' && next == 'ˆ') || (last == 'Î' && next is '±' or '³' or '»' or '¼' or '›');
}
