namespace EpiGen.Analysis.Threshold;

/// <summary>
/// Names such as k₁ and S⁰, and the short forms of formulas in them. They are for display, and clash with no name of
/// the model.
/// </summary>
internal sealed class Abbreviations(
    ImmutableArray<(Symbol Name, Expr Meaning)> items,
    IReadOnlyDictionary<Expr, Expr> shortForms
)
{
    public static Abbreviations None { get; } = new([], new Dictionary<Expr, Expr>());

    /// <summary>Each name and what it stands for, which may use earlier names.</summary>
    public ImmutableArray<(Symbol Name, Expr Meaning)> Items =>
        [.. items.Select((item, i) => (item.Name, Rename(item.Meaning, items.Take(i))))];

    public Expr Apply(Expr expression)
    {
        Expr shortest = shortForms.TryGetValue(expression, out Expr? shortForm) ? shortForm : expression;
        return Rename(shortest, items);
    }

    private static Expr Rename(Expr expression, IEnumerable<(Symbol Name, Expr Meaning)> known)
    {
        if (!known.Any())
            return expression;
        return new Substitution(NameOf).Apply(expression);

        Expr? NameOf(Expr node) => known.FirstOrDefault(item => item.Meaning == node).Name;
    }
}
