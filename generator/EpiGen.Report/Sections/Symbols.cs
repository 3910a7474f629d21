using EpiGen.Report.Documents;

namespace EpiGen.Report.Sections;

/// <summary>The report's own notation, which no model declares.</summary>
internal static class Symbols
{
    public static MathNode R0 { get; } = Sub(Calligraphic("R"), "0");

    public static MathNode F { get; } = Bold("F");

    public static MathNode V { get; } = Bold("V");

    public static MathNode InverseOfV { get; } = new ScriptMath(V, null, new NumberMath(-1));

    public static MathNode K { get; } = Bold("K");

    public static MathNode Jacobian { get; } = Bold("J");

    public static MathNode ThinSpace { get; } = new GapMath(IsVisible: true);

    public static MathNode Of(string text) => new SymbolMath(text);

    public static MathNode Upright(string text) => new SymbolMath(text, MathFont.Upright);

    public static MathNode Calligraphic(string text) => new SymbolMath(text, MathFont.Calligraphic);

    public static MathNode Sub(string letter, string subscript) => Sub(Of(letter), subscript);

    public static MathNode Sub(MathNode symbol, string subscript) => new ScriptMath(symbol, Of(subscript));

    /// <summary>A letter with a word below it.</summary>
    public static MathNode Labelled(string letter, string word) => new ScriptMath(Of(letter), Upright(word));

    public static MathNode AtDiseaseFree(MathNode symbol) => new ScriptMath(symbol, null, new NumberMath(0));

    public static MathNode Partial(MathNode variable) => new RowMath(Of("∂"), variable);

    /// <summary>Terms side by side, such as the factors of a product.</summary>
    public static MathNode Terms(params IReadOnlyList<MathNode> terms)
    {
        List<MathNode> parts = [terms[0]];
        foreach (MathNode term in terms.Skip(1))
            parts.AddRange(new GapMath(IsVisible: false), term);
        return new RowMath(parts);
    }

    private static SymbolMath Bold(string text) => new(text, MathFont.Bold);
}
