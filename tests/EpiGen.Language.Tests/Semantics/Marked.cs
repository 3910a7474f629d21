using EpiGen.Algebra;
using EpiGen.Language.Semantics;
using EpiGen.Text;

namespace EpiGen.Language.Tests.Semantics;

/// <summary>Texts with marks: ⟦ and ⟧ around each occurrence, or ‸ for a cursor.</summary>
internal static class Marked
{
    public static string Plain(string marked) => marked.Replace("⟦", "").Replace("⟧", "").Replace("‸", "");

    public static SemanticModel Bind(string marked) =>
        LargeStack.Run(() => FrontEnd.Bind(new SourceText(Plain(marked))));

    public static int Cursor(string marked) => marked.IndexOf('‸', StringComparison.Ordinal);

    public static ModelSymbol Symbol(this SemanticModel semantics, string name) =>
        Assert.Single(semantics.Symbols.All, symbol => symbol.Name.Text == name);

    /// <summary>Asserts that after the declarations exactly the marked spans are mapped, and to these names.</summary>
    public static SemanticModel AssertOccurrences(string declarations, string marked, string names)
    {
        var semantics = Bind(declarations + marked);
        List<Occurrence> found = [.. semantics.Symbols.Occurrences.Where(o => o.Span.Start >= declarations.Length)];
        string text = semantics.Source.Text;
        foreach (var occurrence in Enumerable.Reverse(found))
            text = text.Insert(occurrence.Span.End, "⟧").Insert(occurrence.Span.Start, "⟦");

        Assert.Equal(marked, text[declarations.Length..]);
        Assert.Equal(names, string.Join(" ", found.Select(occurrence => occurrence.Symbol.Name.Text)));
        return semantics;
    }
}
