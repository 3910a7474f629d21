using System.Globalization;
using System.Runtime.CompilerServices;
using EpiGen.Analysis;

namespace EpiGen.Report.Documents;

/// <summary>
/// Running text. Write it as an interpolated string, whose holes may hold text, counts, formulas, prose and other
/// inline nodes: <c>Phrase phrase = $"{new TableReference(table)} gives {Symbols.R0} for {count} groups.";</c>
/// </summary>
[InterpolatedStringHandler]
internal sealed record Phrase : Inline
{
    private readonly List<Inline> _parts;

    public Phrase(int literalLength, int formattedCount) =>
        _parts = new(literalLength > 0 ? 2 * formattedCount + 1 : formattedCount);

    public static Phrase Empty => new(0, 0);

    public IReadOnlyList<Inline> Parts => _parts;

    public bool IsEmpty => _parts.Count == 0;

    protected override IEnumerable<Node?> Children => _parts;

    public static Phrase Of(MathNode formula) => $"{formula}";

    public static Phrase Of(Prose prose) => $"{prose}";

    public static Phrase Join(string separator, IEnumerable<Phrase> phrases) => Join(new Words(separator), phrases);

    public static Phrase Join(Inline separator, IEnumerable<Phrase> phrases)
    {
        Phrase joined = Empty;
        foreach ((int place, Phrase phrase) in phrases.Index())
        {
            if (place > 0)
                joined.AppendFormatted(separator);
            joined.AppendFormatted(phrase);
        }

        return joined;
    }

    /// <summary>"a, b and c". A long list is cut short, with the count of what is left.</summary>
    public static Phrase List(IEnumerable<Phrase> items, int most = 16)
    {
        List<Phrase> all = [.. items];
        if (all.Count > most)
            return $"{Join(", ", all.Take(most - 1))} and {all.Count - most + 1} more";
        if (all.Count < 2)
            return all.FirstOrDefault() ?? Empty;
        return $"{Join(", ", all[..^1])} and {all[^1]}";
    }

    public void AppendLiteral(string text) => AppendFormatted(text);

    public void AppendFormatted(string text)
    {
        if (text.Length > 0)
            _parts.Add(new Words(text));
    }

    public void AppendFormatted(int count) => AppendFormatted(count.ToString(CultureInfo.InvariantCulture));

    public void AppendFormatted(Phrase phrase) => _parts.AddRange(phrase._parts);

    public void AppendFormatted(Inline inline) => _parts.Add(inline);

    public void AppendFormatted(MathNode formula) => _parts.Add(new InlineMath(formula));

    public void AppendFormatted(Prose prose) => _parts.Add(new ProseInline(prose));
}
