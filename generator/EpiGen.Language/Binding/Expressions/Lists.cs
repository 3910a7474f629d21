using EpiGen.Language.Syntax;
using EpiGen.Text;

namespace EpiGen.Language.Binding.Expressions;

/// <summary>Reads brackets as lists and tables.</summary>
internal static class Lists
{
    /// <summary>The rows of <c>[a, b; c, d]</c>, or of the same table written <c>[[a, b], [c, d]]</c>.</summary>
    public static List<ImmutableArray<ExpressionSyntax>> RowsOf(BracketSyntax bracket)
    {
        var entries = bracket.Rows.SelectMany(row => row);
        return entries.All(IsList) ? [.. entries.SelectMany(entry => RowsOf((BracketSyntax)entry))] : [.. bracket.Rows];
    }

    public static TextSpan SpanOf(ImmutableArray<ExpressionSyntax> row) => row[0].Span.To(row.Last().Span);

    /// <summary>Whether it is in brackets that hold several entries.</summary>
    public static bool IsList(ExpressionSyntax syntax) =>
        syntax is BracketSyntax { Rows.IsEmpty: false } bracket && (bracket.Only is not { } only || IsList(only));

    /// <summary>The span of digits that a comma parts without a space, as in <c>(1 − 0,5)</c>.</summary>
    public static TextSpan? CommaInNumber(BracketSyntax bracket, string text)
    {
        // In other brackets a comma between numbers makes a list, unless there are two entries and one is a formula.
        bool isPairWithFormula = bracket.Rows is [[not NumberSyntax, _] or [_, not NumberSyntax]];
        if (bracket.Open != '(' && !isPairWithFormula)
            return null;

        var beforeCommas = bracket.Rows.SelectMany(row => row.Take(row.Length - 1));
        foreach (var entry in beforeCommas)
        {
            int comma = entry.Span.End;
            if (IsCommaBeforeDigit(text, comma) && char.IsDigit(text[comma - 1]))
                return DigitsAround(text, comma);
        }

        return null;
    }

    private static bool IsCommaBeforeDigit(string text, int position) =>
        position + 1 < text.Length && text[position] == ',' && char.IsDigit(text[position + 1]);

    private static TextSpan DigitsAround(string text, int comma)
    {
        int start = comma;
        while (start > 0 && char.IsDigit(text[start - 1]))
            start--;
        int end = comma;
        while (end < text.Length && (char.IsDigit(text[end]) || IsCommaBeforeDigit(text, end)))
            end++;
        return TextSpan.FromBounds(start, end);
    }
}
