using System.Globalization;

namespace EpiGen.Language.Syntax;

/// <summary>Reads <c>a, b in {child, adult}</c> and <c>j in 1..20</c>.</summary>
internal sealed class GroupParser(TokenReader tokens)
{
    public void ParseToEnd(List<GroupSyntax> into)
    {
        into.Add(ParseGroup());
        while (AcceptSeparator() && !tokens.IsAtEnd)
            into.Add(ParseGroup());
        tokens.ExpectEnd();
    }

    private bool AcceptSeparator() => tokens.Accept(TokenKind.Comma) || tokens.Accept(TokenKind.Semicolon);

    private GroupSyntax ParseGroup()
    {
        int start = tokens.Position;
        var indices = ParseIndices();
        if (!tokens.Accept("in"))
            throw tokens.Unexpected("'in'", " Write 'a in {child, adult}' or 'j in 1..20'.");

        bool isBracketed = tokens.Accept(TokenKind.Open);
        ImmutableArray<Token> members = [];
        int? first = null;
        int last = 0;
        if (isBracketed && tokens.Peek(1).Kind != TokenKind.Range)
        {
            members = ParseMembers();
        }
        else
        {
            first = ParseWholeNumber();
            tokens.Expect(TokenKind.Range, "'..'");
            last = ParseWholeNumber();
        }

        if (isBracketed && !tokens.Accept(TokenKind.Close))
        {
            const string Advice = " A member is a name such as age0_4, or a whole number.";
            throw tokens.Unexpected("a comma or the closing bracket", Advice);
        }

        var span = tokens.SpanFrom(start);
        string? description = tokens.TakeString();
        return new GroupSyntax(indices, members, first, last, description, span);
    }

    private ImmutableArray<Token> ParseIndices()
    {
        List<Token> indices = [];
        do
        {
            indices.Add(tokens.Expect(TokenKind.Word, "the name of an index"));
        } while (tokens.Accept(TokenKind.Comma));

        return [.. indices];
    }

    private ImmutableArray<Token> ParseMembers()
    {
        List<Token> members = [ParseMember()];
        while (tokens.Accept(TokenKind.Comma) && tokens.Current.Kind != TokenKind.Close)
            members.Add(ParseMember());
        return [.. members];
    }

    private Token ParseMember() =>
        tokens.Current.Kind == TokenKind.Number ? tokens.Next() : tokens.Expect(TokenKind.Word, "the name of a member");

    private int ParseWholeNumber()
    {
        int sign = tokens.Accept(TokenKind.Minus) ? -1 : 1;
        bool isWhole = int.TryParse(tokens.Current.Text, NumberStyles.None, CultureInfo.InvariantCulture, out int size);
        if (tokens.Current.Kind != TokenKind.Number || !isWhole)
            throw tokens.Unexpected("a whole number", " Write the members as 1..20 or as {child, adult}.");
        tokens.Next();
        return sign * size;
    }
}
