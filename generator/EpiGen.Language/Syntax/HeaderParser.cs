using EpiGen.Text;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Syntax;

/// <summary>Reads the lines that a heading takes for itself: <c>model</c>, <c>source</c> and <c>allow</c>.</summary>
internal sealed class HeaderParser(TokenReader tokens, FileSyntax file, Reporter reporter)
{
    public static SyntaxException Misspelled(Token word)
    {
        string meant = StatementSplitter.NameOf(StatementSplitter.NearestHeading(word)!.Value);
        string message = $"'{word.Spelling}' is not a heading. Did you mean '{meant}'?";
        return new SyntaxException(Catalog.BadHeading, word.Span, message);
    }

    public void ParseModel()
    {
        var heading = TakeHeading();
        if (file.Name is not null || file.Title is not null)
        {
            throw new SyntaxException(
                Catalog.BadHeading,
                heading.Span,
                "This is a second 'model' line. A file holds one model: give each its own file."
            );
        }

        file.Name = TakeName();
        if (file.Name is null || tokens.Current.Kind == TokenKind.String)
            file.Title = tokens.Expect(TokenKind.String, "the model's name").Text;
        tokens.ExpectEnd();
    }

    public void ParseSource()
    {
        TakeHeading();
        string citation = tokens.Expect(TokenKind.String, "the citation in quotation marks").Text;
        file.Source = file.Source is null ? citation : $"{file.Source}; {citation}";
        tokens.ExpectEnd();
    }

    public void ParseAllow()
    {
        TakeHeading();
        do
        {
            Allow(tokens.Expect(TokenKind.Word, "a code such as EPI0203"));
        } while (tokens.Accept(TokenKind.Comma) || tokens.Current.Kind == TokenKind.Word);

        tokens.ExpectEnd();
    }

    private Token TakeHeading()
    {
        var heading = tokens.Next();
        tokens.Accept(TokenKind.Colon);
        return heading;
    }

    // The name may be anything that a file's name could be, such as SEIR-V.
    private (string Text, TextSpan Span)? TakeName()
    {
        int start = tokens.Position;
        while (tokens.Current.Kind is not (TokenKind.String or TokenKind.Bad or TokenKind.End))
            tokens.Next();
        if (tokens.Position == start)
            return null;

        var span = tokens.SpanFrom(start);
        string name = reporter.OneLine(span).TrimEnd(';', ',', ':', '.', ' ');
        return name.Length > 0 ? (name, span) : null;
    }

    private void Allow(Token code)
    {
        var descriptor = Catalog.Find(code.Text);
        if (descriptor is { Severity: not Severity.Error })
        {
            reporter.Allow(descriptor.Code);
            return;
        }

        string message = descriptor is null
            ? $"No diagnostic has the code '{code.Spelling}', so this silences nothing."
            : $"{descriptor.Code} is an error, and only warnings and infos can be silenced.";
        reporter.Report(Catalog.UselessAllow, code.Span, message);
    }
}
