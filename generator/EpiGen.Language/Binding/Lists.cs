using EpiGen.Language.Syntax;
using EpiGen.Text;

namespace EpiGen.Language.Binding;

/// <summary>Reads brackets as lists and tables.</summary>
internal static class Lists
{
    /// <summary>The rows of <c>[a, b; c, d]</c>, or of the same table written <c>[[a, b], [c, d]]</c>.</summary>
    public static List<ImmutableArray<ExpressionSyntax>> RowsOf(BracketSyntax bracket)
    {
        var entries = bracket.Rows.SelectMany(row => row);
        return entries.All(IsList) ? [.. entries.SelectMany(entry => RowsOf((BracketSyntax)entry))] : [.. bracket.Rows];
    }

    /// <summary>Whether it is in brackets that hold several entries.</summary>
    public static bool IsList(ExpressionSyntax syntax) =>
        syntax is BracketSyntax { Rows.IsEmpty: false } bracket && (bracket.Only is not { } only || IsList(only));

    /// <summary>The span of digits that a comma parts without a space, as in <c>(1 − 0,5)</c>.</summary>
    public static TextSpan? CommaInNumber(BracketSyntax bracket, string text)
    {
        if (bracket.Open != '(' && bracket.Rows is not [[not NumberSyntax, _] or [_, not NumberSyntax]])
            return null;
        foreach (var entry in bracket.Rows.SelectMany(row => row.Take(row.Length - 1)))
        {
            int start = entry.Span.End,
                end = start;
            if (
                end + 1 >= text.Length
                || text[end] != ','
                || !char.IsDigit(text[end - 1])
                || !char.IsDigit(text[end + 1])
            )
                continue;
            while (start > 0 && char.IsDigit(text[start - 1]))
                start--;
            while (
                end < text.Length
                && (
                    char.IsDigit(text[end])
                    || (text[end] == ',' && end + 1 < text.Length && char.IsDigit(text[end + 1]))
                )
            )
                end++;
            return TextSpan.FromBounds(start, end);
        }

        return null;
    }
}
