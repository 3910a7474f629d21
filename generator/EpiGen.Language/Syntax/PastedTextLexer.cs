using System.Text.RegularExpressions;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Syntax;

/// <summary>Reads what comes along when equations are pasted from LaTeX or from a script.</summary>
internal sealed class PastedTextLexer(Scanner scanner, WordLexer words)
{
    private const int LongestNumerator = 200;

    private bool _inMatrix;

    private bool IsAfterSeparator => scanner.Last is TokenKind.LineBreak or TokenKind.Comma or TokenKind.Semicolon;

    /// <summary>Reads what starts with one of <c>\ { &amp; ^ .</c>, unless it is the plain sign.</summary>
    public bool TryScan()
    {
        switch (scanner.Peek())
        {
            case '&':
                ScanAmpersand();
                return true;
            case '\\':
                if (!TrySkipContinuation())
                    ScanBackslash();
                return true;
            case '^':
                return TryScanRaisedPrime();
            case '{':
                return TryScanBraces();
            case '.':
                return scanner.At("...") && TrySkipContinuation();
            default:
                return false;
        }
    }

    /// <summary>
    /// Whether a % here starts a comment. Elsewhere it could be a percentage or a script's remainder, and a comment
    /// would silently swallow the rest of the line.
    /// </summary>
    public bool IsCommentSign() =>
        IsAfterSeparator
        || scanner.Last == TokenKind.String
        || (scanner.IsLatexLine && scanner.AfterSpace && scanner.Last != TokenKind.Number);

    private bool TrySkipContinuation()
    {
        if (!scanner.Accept(Latex.Continuation))
            return false;
        scanner.Skip(0);
        return true;
    }

    private bool TryScanRaisedPrime()
    {
        if (scanner.Peek(1) is not ('\\' or '{' or '\'') || !scanner.Accept(Latex.RaisedPrime))
            return false;
        scanner.Add(TokenKind.Prime);
        return true;
    }

    private bool TryScanBraces()
    {
        if (scanner.At("{,}"))
            scanner.Add(TokenKind.Comma, "{,}".Length);
        else if (scanner.At("{}"))
            scanner.Skip("{}".Length);
        else if (BracedNameHere() is { } name && name.Groups["style"].Success)
            EnterBraces(name);
        else
            return false;
        return true;
    }

    // Between two operands an ampersand is a script's "and". To drop it there would multiply them.
    private void ScanAmpersand()
    {
        bool lacksLeftOperand =
            IsAfterSeparator || scanner.Last is TokenKind.Equals or TokenKind.Plus or TokenKind.Minus;
        int length = scanner.Peek(1) == '&' ? 2 : 1;
        if (_inMatrix)
            scanner.Add(TokenKind.Comma, 1);
        else if (lacksLeftOperand || Latex.Alignment.IsMatch(scanner.Text, scanner.Position))
            scanner.Skip(length);
        else
            scanner.Add(TokenKind.And, length);
    }

    private Match? BracedNameHere()
    {
        var match = Latex.BracedName.Match(scanner.Text, scanner.Position);
        return match.Success ? match : null;
    }

    private void EnterBraces(Match name)
    {
        scanner.Position = name.Groups["name"].Index;
        scanner.DroppedBrace = name.Groups["close"].Index;
        if (scanner.Peek() == '\\')
            ScanBackslash();
        else
            words.Scan();
    }

    private void ScanBackslash()
    {
        scanner.IsLatexLine = true;
        if (scanner.Accept(Latex.RowEnd))
            EndRow();
        else if (scanner.Take(Latex.MatrixEnd) is { } matrix)
            AddMatrixBracket(begins: matrix.Groups["begin"].Success);
        else if (scanner.Accept(Latex.Layout))
            scanner.Skip(0);
        else
            ScanCommand(scanner.Take(Latex.Command)!.Groups[1].Value);
    }

    private void EndRow()
    {
        if (_inMatrix)
            scanner.Add(TokenKind.Semicolon);
        else
            scanner.EndLine(0);
    }

    private void AddMatrixBracket(bool begins)
    {
        _inMatrix = begins;
        if (begins)
            scanner.Add(TokenKind.Open, text: "[");
        else
            scanner.Add(TokenKind.Close, text: "]");
    }

    private void ScanCommand(string command)
    {
        if (Latex.LetterOf(command) is { } letter)
            ScanLetter(letter, command);
        else if (Latex.Signs.TryGetValue(command, out var kind))
            AddSign(kind);
        else if (command == "over" && OpenBrace() is { } open)
            AddOver(open);
        else if (Latex.Words.Contains(command))
            words.AddWord(command == "partial" ? "∂" : command);
        else if (Latex.Fonts.Contains(command) || Latex.Accents.ContainsKey(command))
            ScanStyled(command);
        else if (Latex.Refusals.TryGetValue(command, out string? refusal))
            scanner.AddBad(Catalog.Unsupported, refusal);
        else
            scanner.AddBad(Catalog.UnknownCommand, DescribeUnknown(command));
    }

    private static string DescribeUnknown(string command)
    {
        bool isWord = command.Length is > 0 and < Limits.NameLength && char.IsLetter(command[0]);
        if (!isWord)
            return "This backslash starts no LaTeX command that is known. Delete it.";
        return $"The LaTeX command '\\{command}' is not known. Write out what it stands for; "
            + "a Greek letter needs a space before the next name.";
    }

    private void ScanLetter(char letter, string command)
    {
        string accented = letter + words.Accent;
        words.ScanAfterCommand(accented, spelling: words.Accent.Length > 0 ? accented : "\\" + command);
    }

    private void AddSign(TokenKind kind)
    {
        if (kind == TokenKind.Open)
            scanner.Add(kind, text: "{");
        else if (kind == TokenKind.Close)
            scanner.Add(kind, text: "}");
        else
            scanner.Add(kind);

        // \frac12
        if (kind == TokenKind.Fraction && scanner.IsDigit() && scanner.IsDigit(1))
        {
            AddDigit();
            AddDigit();
        }
    }

    private void AddDigit()
    {
        scanner.Start = scanner.Position;
        scanner.Add(TokenKind.Number, 1, scanner.Peek().ToString());
    }

    // {a \over b} gives the tokens of \frac{a}{b}.
    private void AddOver(int openBrace)
    {
        var fraction = scanner.Tokens[openBrace] with { Kind = TokenKind.Fraction, Text = "" };
        scanner.Tokens.Insert(openBrace, fraction);
        scanner.Add(TokenKind.Close, text: "}");
        scanner.Add(TokenKind.Open, text: "{");
    }

    /// <summary>The position of the innermost bracket that is still open, if it is a brace.</summary>
    private int? OpenBrace()
    {
        var tokens = scanner.Tokens;
        int depth = 0;
        for (int i = tokens.Count - 1; i >= Math.Max(0, tokens.Count - LongestNumerator); i--)
        {
            depth += tokens[i].DepthChange;
            if (depth > 0)
                return tokens[i].Opens('{') ? i : null;
        }

        return null;
    }

    private void Decorate(string? accent, bool isScript, Action scanName)
    {
        words.Accent = accent ?? "";
        words.IsScript = isScript;
        scanName();
        words.Accent = "";
        words.IsScript = false;
    }

    /// <summary>Whether a letter follows a command without braces, as in <c>\hat T</c> and <c>\bar\mu</c>.</summary>
    private bool IsAtBareLetter()
    {
        var match = Latex.BareLetter.Match(scanner.Text, scanner.Position);
        if (!match.Success)
            return false;
        var command = match.Groups["command"];
        return command.Success ? Latex.LetterOf(command.Value) is not null : words.IsWordCharacter(1);
    }

    private void ScanBareLetter()
    {
        scanner.Accept(Latex.BareLetter);
        if (scanner.Peek() == '\\')
            ScanBackslash();
        else
            words.Scan();
    }

    private void ScanStyled(string command)
    {
        bool isAccent = Latex.Accents.TryGetValue(command, out string? accent);
        bool isScript = command is "mathcal" or "mathscr" or "mathfrak";
        if (isScript && scanner.Accept(Latex.LetterR))
        {
            words.ScanAfterCommand("ℛ", "ℛ");
        }
        else if (BracedNameHere() is { } name)
        {
            Decorate(accent, isScript, () => EnterBraces(name));
        }
        else if ((isAccent || isScript) && IsAtBareLetter())
        {
            Decorate(accent, isScript, ScanBareLetter);
        }
        else if (isAccent)
        {
            string message = $"'\\{command}' needs a letter, as in \\{command}{{N}}.";
            scanner.AddBad(Catalog.UnknownCommand, message);
        }
        else if (command is "text" or "textrm" or "mbox" && scanner.Take(Latex.Phrase) is { } phrase)
        {
            var inside = phrase.Groups[1];
            scanner.Add(TokenKind.String, text: scanner.Original(inside.Index, inside.Index + inside.Length).Trim());
        }
    }
}
