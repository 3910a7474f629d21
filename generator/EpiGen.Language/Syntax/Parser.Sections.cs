using System.Globalization;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Syntax;

internal sealed partial class Parser
{
    private void ParseHeadingLine(Section heading, TokenReader tokens)
    {
        var word = tokens.Next();
        tokens.Accept(TokenKind.Colon);
        if (heading == Section.Misspelled)
        {
            throw new SyntaxException(
                Catalog.BadHeading,
                word.Span,
                $"'{word.Spelling}' is not a heading. "
                    + $"Did you mean '{StatementSplitter.NameOf(StatementSplitter.NearestHeading(word)!.Value)}'?"
            );
        }

        if (heading == Section.Model)
        {
            ParseModel(tokens, word);
        }
        else if (heading == Section.Source)
        {
            string citation = tokens.Expect(TokenKind.String, "the citation in quotation marks").Text;
            _file.Source = _file.Source is null ? citation : $"{_file.Source}; {citation}";
        }
        else
        {
            do Allow(tokens.Expect(TokenKind.Word, "a code such as EPI0203"));
            while (tokens.Accept(TokenKind.Comma) || tokens.Current.Kind == TokenKind.Word);
        }

        new AssignmentParser(tokens).ExpectEnd();
    }

    private void ParseModel(TokenReader tokens, Token word)
    {
        if (_file.Name is not null || _file.Title is not null)
        {
            throw new SyntaxException(
                Catalog.BadHeading,
                word.Span,
                "This is a second 'model' line. A file holds one model: give each its own file."
            );
        }

        // The name may be anything that a file's name could be, such as SEIR-V.
        int start = tokens.Position;
        while (tokens.Current.Kind is not (TokenKind.String or TokenKind.Bad or TokenKind.End))
            tokens.Next();
        if (
            tokens.Position > start
            && reporter.OneLine(tokens.SpanFrom(start)).TrimEnd(';', ',', ':', '.', ' ') is { Length: > 0 } name
        )
            _file.Name = (name, tokens.SpanFrom(start));
        if (_file.Name is null || tokens.Current.Kind == TokenKind.String)
            _file.Title = tokens.Expect(TokenKind.String, "the model's name").Text;
    }

    private void Allow(Token code)
    {
        if (Catalog.Find(code.Text) is not { } descriptor)
            reporter.Report(
                Catalog.UselessAllow,
                code.Span,
                $"No diagnostic has the code '{code.Spelling}', so this silences nothing."
            );
        else if (descriptor.Severity == Severity.Error)
            reporter.Report(
                Catalog.UselessAllow,
                code.Span,
                $"{descriptor.Code} is an error, and only warnings and infos can be silenced."
            );
        else
            reporter.Allow(descriptor.Code);
    }

    private void ParseInfected(TokenReader tokens)
    {
        var parser = new AssignmentParser(tokens);
        bool isBracketed = tokens.Accept(TokenKind.Open);
        do
        {
            _file.Infected.Add(parser.ParseTarget());
            tokens.Accept(TokenKind.Comma);
            if (tokens.IsAtKeyword)
                tokens.Accept("and");
        } while (tokens.Current.Kind == TokenKind.Word);

        if (isBracketed)
            tokens.Expect(TokenKind.Close, "the closing bracket");
        tokens.Accept(TokenKind.String);
        parser.ExpectEnd();
    }

    private void ParseEvent(TokenReader tokens)
    {
        if (tokens.Current.Kind != TokenKind.Word || tokens.Current.Text is not ("at" or "every" or "when"))
            throw tokens.Unexpected("'at', 'every' or 'when'");

        var (expressions, parser) = (new ExpressionParser(tokens), new AssignmentParser(tokens));
        string keyword = tokens.Next().Text;
        ExpressionSyntax ParseTime()
        {
            if (tokens.Current.Is("t") && tokens.Peek(1).Kind == TokenKind.Equals)
                tokens.Position += 2;
            return expressions.ParseSum();
        }

        var trigger = keyword == "when" ? expressions.ParseCondition() : ParseTime();
        var from = keyword == "every" && tokens.Accept("from") ? ParseTime() : null;
        parser.RefuseCommaInNumber();
        tokens.Expect(TokenKind.Colon, "':' before what the event changes");

        List<AssignmentSyntax> assignments = [];
        new AssignmentParser(tokens).ParseToEnd(assignments, Section.Events);
        var span = tokens[0].Span.To(assignments[assignments.Count - 1].Span);
        _file.Events.Add(new EventSyntax(keyword, trigger, from, [.. assignments], span));
    }

    private void ParseGroups(TokenReader tokens)
    {
        do _file.Groups.Add(ParseGroup(tokens));
        while ((tokens.Accept(TokenKind.Comma) || tokens.Accept(TokenKind.Semicolon)) && !tokens.IsAtEnd);
        new AssignmentParser(tokens).ExpectEnd();
    }

    private static GroupSyntax ParseGroup(TokenReader tokens)
    {
        int start = tokens.Position;
        List<Token> indices = [];
        do indices.Add(tokens.Expect(TokenKind.Word, "the name of an index"));
        while (tokens.Accept(TokenKind.Comma));
        if (!tokens.Accept("in"))
            throw tokens.Unexpected("'in'", " Write 'a in {child, adult}' or 'j in 1..20'.");

        bool isBracketed = tokens.Accept(TokenKind.Open);
        List<Token> members = [];
        (int? first, int last) = (null, 0);
        if (isBracketed && tokens.Peek(1).Kind != TokenKind.Range)
        {
            do members.Add(
                tokens.Current.Kind == TokenKind.Number
                    ? tokens.Next()
                    : tokens.Expect(TokenKind.Word, "the name of a member")
            );
            while (tokens.Accept(TokenKind.Comma) && tokens.Current.Kind != TokenKind.Close);
        }
        else
        {
            first = ParseWholeNumber(tokens);
            tokens.Expect(TokenKind.Range, "'..'");
            last = ParseWholeNumber(tokens);
        }

        if (isBracketed && !tokens.Accept(TokenKind.Close))
            throw tokens.Unexpected(
                "a comma or the closing bracket",
                " A member is a name such as age0_4, or a whole number."
            );
        var span = tokens.SpanFrom(start);
        return new GroupSyntax(
            [.. indices],
            [.. members],
            first,
            last,
            tokens.Current.Kind == TokenKind.String ? tokens.Next().Text : null,
            span
        );
    }

    private static int ParseWholeNumber(TokenReader tokens)
    {
        int sign = tokens.Accept(TokenKind.Minus) ? -1 : 1;
        if (
            tokens.Current.Kind != TokenKind.Number
            || !int.TryParse(tokens.Current.Text, NumberStyles.None, CultureInfo.InvariantCulture, out int value)
        )
            throw tokens.Unexpected("a whole number", " Write the members as 1..20 or as {child, adult}.");
        tokens.Next();
        return sign * value;
    }

    private void ParseLets(TokenReader tokens)
    {
        tokens.Next();
        List<AssignmentSyntax> lets = [];
        try
        {
            new AssignmentParser(tokens).ParseToEnd(lets, Section.Claims);
        }
        finally
        {
            _file.Claims.AddRange(lets);
        }
    }
}
