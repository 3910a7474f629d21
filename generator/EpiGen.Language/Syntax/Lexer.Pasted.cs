using System.Text.RegularExpressions;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Syntax;

// What comes along when equations are pasted from LaTeX or from a script.
internal sealed partial class Lexer
{
    // The closing brace of \mathrm{S} or {S}_h, which is part of the name and no bracket.
    private int _droppedBrace = -1;
    private string _accent = "";
    private bool _inMatrix;
    private bool _isLatexLine;

    /// <summary>Reads what starts with one of <c>\ { &amp; ^ .</c>, unless it is the plain sign.</summary>
    private bool ScanPasted()
    {
        if (Peek() == '&')
            ScanAmpersand();
        else if (Peek() == '^' && Peek(1) is '\\' or '{' or '\'' && Take(Latex.RaisedPrime) is not null)
            Add(TokenKind.Prime);
        else if (At("{,}"))
            Add(TokenKind.Comma, 3);
        else if (At("{}"))
            Skip(2);
        else if (
            Peek() == '{'
            && Latex.BracedName.Match(_text, _position) is { Success: true } name
            && name.Groups["style"].Success
        )
            EnterBraces(name);
        else if ((Peek() == '\\' || At("...")) && Take(Latex.Continuation) is not null)
            Skip(0);
        else if (Peek() == '\\')
            ScanCommand();
        else
            return false;
        return true;
    }

    // Elsewhere it could be a percentage or a script's remainder, and a comment would silently swallow the rest of the line.
    private bool IsCommentSign() =>
        Last is TokenKind.LineBreak or TokenKind.Comma or TokenKind.Semicolon or TokenKind.String
        || (_isLatexLine && _afterSpace && Last != TokenKind.Number);

    // Between two operands an ampersand is a script's "and". To drop it there would multiply them.
    private void ScanAmpersand()
    {
        bool aligns =
            Last
                is TokenKind.LineBreak
                    or TokenKind.Equals
                    or TokenKind.Comma
                    or TokenKind.Semicolon
                    or TokenKind.Plus
                    or TokenKind.Minus
            || Latex.Alignment.IsMatch(_text, _position);
        int length = Peek(1) == '&' ? 2 : 1;
        if (_inMatrix)
            Add(TokenKind.Comma, 1);
        else if (aligns)
            Skip(length);
        else
            Add(TokenKind.And, length);
    }

    private void EnterBraces(Match name)
    {
        _position = name.Groups["name"].Index;
        _droppedBrace = name.Groups["close"].Index;
        if (Peek() == '\\')
            ScanCommand();
        else
            ScanWord();
    }

    private void ScanCommand()
    {
        _isLatexLine = true;
        if (Take(Latex.RowEnd) is not null)
        {
            if (_inMatrix)
                Add(TokenKind.Semicolon);
            else
                EndLine(0);
        }
        else if (Take(Latex.MatrixEnd) is { } matrix)
        {
            _inMatrix = matrix.Groups["begin"].Success;
            Add(_inMatrix ? TokenKind.Open : TokenKind.Close, text: _inMatrix ? "[" : "]");
        }
        else if (Take(Latex.Layout) is not null)
        {
            Skip(0);
        }
        else
        {
            ScanCommand(Take(Latex.Command)!.Groups[1].Value);
        }
    }

    private void ScanCommand(string command)
    {
        if (Latex.LetterOf(command) is { } letter)
        {
            Append(letter + _accent, _accent.Length > 0 ? letter + _accent : "\\" + command);
            _accent = "";
            ScanWord(isClosed: true);
        }
        else if (Latex.Signs.TryGetValue(command, out var kind))
        {
            Add(
                kind,
                text: kind switch
                {
                    TokenKind.Open => "{",
                    TokenKind.Close => "}",
                    _ => "",
                }
            );

            // \frac12
            if (kind == TokenKind.Fraction && IsDigit(Peek()) && IsDigit(Peek(1)))
            {
                for (int i = 0; i < 2; i++)
                    Add(TokenKind.Number, 1, _text[_start = _position].ToString());
            }
        }
        else if (command == "over" && OpenBrace() is { } open)
        {
            // {a \over b} gives the tokens of \frac{a}{b}.
            _tokens.Insert(open, _tokens[open] with { Kind = TokenKind.Fraction, Text = "" });
            Add(TokenKind.Close, text: "}");
            Add(TokenKind.Open, text: "{");
        }
        else if (Latex.Words.Contains(command))
        {
            AddWord(command == "partial" ? "∂" : command);
        }
        else if (Latex.Fonts.Contains(command) || Latex.Accents.ContainsKey(command))
        {
            ScanStyled(command);
        }
        else if (Latex.Refusals.TryGetValue(command, out string? refusal))
        {
            AddBad(Catalog.Unsupported, refusal);
        }
        else
        {
            AddBad(
                Catalog.UnknownCommand,
                command.Length is > 0 and < Limits.NameLength && char.IsLetter(command[0])
                    ? $"The LaTeX command '\\{command}' is not known. Write out what it stands for; "
                        + "a Greek letter needs a space before the next name."
                    : "This backslash starts no LaTeX command that is known. Delete it."
            );
        }
    }

    private int? OpenBrace()
    {
        const int LongestNumerator = 200;
        for (int i = _tokens.Count - 1, depth = 0; i >= Math.Max(0, _tokens.Count - LongestNumerator); i--)
        {
            depth += _tokens[i].Kind switch
            {
                TokenKind.Close => 1,
                TokenKind.Open => -1,
                _ => 0,
            };
            if (depth < 0)
                return _tokens[i].Opens('{') ? i : null;
        }

        return null;
    }

    private void ScanStyled(string command)
    {
        if (command is "mathcal" or "mathscr" or "mathfrak" && Take(Latex.LetterR) is not null)
        {
            Append("ℛ", "ℛ");
            ScanWord(isClosed: true);
        }
        else if (Latex.BracedName.Match(_text, _position) is { Success: true } name)
        {
            _accent = Latex.Accents.TryGetValue(command, out string? accent) ? accent : "";
            EnterBraces(name);
            _accent = "";
        }
        else if (Latex.Accents.ContainsKey(command))
        {
            AddBad(Catalog.UnknownCommand, $"'\\{command}' needs one name in braces, as in \\{command}{{N}}.");
        }
        else if (command is "text" or "textrm" or "mbox" && Take(Latex.Phrase) is { } phrase)
        {
            var inside = _plain.SpanOf(phrase.Groups[1].Index, phrase.Groups[1].Index + phrase.Groups[1].Length);
            Add(TokenKind.String, text: _source.Substring(inside.Start, inside.Length).Trim());
        }
    }

    /// <summary>
    /// Reads <c>_{hv}</c> or <c>_\beta</c>: true if that ends the word, false if it made a bad token, null if neither stands here.
    /// </summary>
    private bool? TakeLatexSubscript(bool afterCommand)
    {
        int ahead = 0;
        while (Peek(ahead) == ' ')
            ahead++;
        if (Peek(ahead) != '_')
            return null;
        if (Peek(ahead + 1) is not ('{' or '\\' or ' ') || Take(Latex.Subscript) is not { } match)
        {
            _position += afterCommand ? ahead : 0;
            return null;
        }

        string subscript = Latex.Markup.Replace(match.Value.TrimStart(' ', '_'), found =>
            Latex.InSubscript(found.Groups[1].Value)
        );
        if (subscript.Length == 0 || !subscript.All(c => char.IsLetterOrDigit(c) || c is '_' or ','))
        {
            ClearWord();
            AddBad(
                Catalog.UnexpectedToken,
                "A subscript holds letters and digits only. An index of a group goes in square brackets, as in I[j − 1]."
            );
            return false;
        }

        Append("_" + subscript.Replace(',', '_'), $"_{{{subscript}}}", canStartName: false);
        if (_position == _droppedBrace)
            _position++;
        return true;
    }
}
