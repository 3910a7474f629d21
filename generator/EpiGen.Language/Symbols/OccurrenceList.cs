using EpiGen.Language.Semantics;
using EpiGen.Language.Syntax;
using EpiGen.Text;

namespace EpiGen.Language.Symbols;

/// <summary>
/// Collects occurrences. Text can be read twice, as the value in <c>E = I = x</c> is, and as the left side of an
/// unreadable statement is among its fragments. The first reading then stands.
/// </summary>
internal sealed class OccurrenceList(string text)
{
    private readonly bool[] _isTaken = new bool[text.Length];

    public List<Occurrence> All { get; } = [];

    public void Add(ModelSymbol? symbol, OccurrenceRole role, Token word) => Add(symbol, role, word.Span, word.Span);

    public void Add(ModelSymbol? symbol, OccurrenceRole role, TextSpan piece, TextSpan run)
    {
        if (symbol is null)
            return;

        // The f of the ligature ﬁ has no character of its own.
        var span = WithoutOuterBrace(piece);
        if (span.Length <= 0 || Array.IndexOf(_isTaken, true, span.Start, span.Length) >= 0)
            return;
        for (int i = span.Start; i < span.End; i++)
            _isTaken[i] = true;
        All.Add(new Occurrence(symbol, role, span, run));
    }

    /// <summary>The markup of <c>\mathrm{SI}</c> belongs to the run, and to neither of its names.</summary>
    private TextSpan WithoutOuterBrace(TextSpan span)
    {
        if (span.Length <= 0)
            return span;
        int open = text.IndexOf('{', span.Start, span.Length);
        int close = text.IndexOf('}', span.Start, span.Length);
        if (close == span.End - 1 && open < 0)
            return span with { Length = text.Substring(span.Start, span.Length - 1).TrimEnd().Length };
        if (open < 0 || close >= 0)
            return span;

        // A font may also be chosen inside the braces, as in {\rm SI}.
        int lastSpace = text.LastIndexOf(' ', span.End - 1, span.Length);
        return TextSpan.FromBounds(Math.Max(open, lastSpace) + 1, span.End);
    }
}
