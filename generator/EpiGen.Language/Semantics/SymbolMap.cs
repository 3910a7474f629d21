using EpiGen.Text;

namespace EpiGen.Language.Semantics;

/// <summary>The symbols of a file and the places that name them. Positions are offsets in UTF-16 units.</summary>
internal sealed class SymbolMap
{
    private readonly int[] _starts;
    private readonly ILookup<ModelSymbol, Occurrence> _bySymbol;
    private readonly ImmutableArray<TextSpan> _claimSections;

    public SymbolMap(
        IEnumerable<ModelSymbol> symbols,
        IEnumerable<Occurrence> occurrences,
        IEnumerable<TextSpan> claimSections
    )
    {
        All = [.. symbols.OrderBy(symbol => symbol.Span.Start)];
        Occurrences = [.. occurrences.OrderBy(occurrence => occurrence.Span.Start)];
        _starts = [.. Occurrences.Select(occurrence => occurrence.Span.Start)];
        _bySymbol = Occurrences.ToLookup(occurrence => occurrence.Symbol);
        _claimSections = [.. claimSections];
    }

    public static SymbolMap Empty { get; } = new([], [], []);

    /// <summary>In the order of their declarations.</summary>
    public ImmutableArray<ModelSymbol> All { get; }

    /// <summary>In the order of the file. No two overlap.</summary>
    public ImmutableArray<Occurrence> Occurrences { get; }

    /// <summary>The name that a cursor stands in or directly behind. Between two names it is the second.</summary>
    public Occurrence? OccurrenceAt(int position)
    {
        int found = Array.BinarySearch(_starts, position);
        int lastToStart = found >= 0 ? found : ~found - 1;
        if (lastToStart < 0 || !Occurrences[lastToStart].Span.Touches(position))
            return null;
        return Occurrences[lastToStart];
    }

    public ModelSymbol? SymbolAt(int position) => OccurrenceAt(position)?.Symbol;

    /// <summary>In the order of the file, declarations included.</summary>
    public IEnumerable<Occurrence> OccurrencesOf(ModelSymbol symbol) => _bySymbol[symbol];

    /// <summary>
    /// What the names in an expression at this position can stand for. Members are not among them: they stand only
    /// as indices, where <see cref="ModelSymbol.Dimensions"/> tells which fit.
    /// </summary>
    public ImmutableArray<ModelSymbol> InScopeAt(int position)
    {
        Dictionary<string, ModelSymbol> byKey = [];
        foreach (var symbol in All)
        {
            if (symbol is { Scope: null, Kind: not (SymbolKind.Group or SymbolKind.Member) })
                byKey[symbol.Name.Key] = symbol;
        }

        // An argument or a let hides the model's name, and a later let hides an earlier one.
        bool isInClaims = _claimSections.Any(section => section.Touches(position));
        foreach (var symbol in All)
        {
            bool isWithinScope = symbol.Scope?.Touches(position) == true;
            if (isWithinScope && (isInClaims || symbol.Kind != SymbolKind.Let))
                byKey[symbol.Name.Key] = symbol;
        }

        return [.. byKey.Values.OrderBy(symbol => symbol.Span.Start)];
    }
}
