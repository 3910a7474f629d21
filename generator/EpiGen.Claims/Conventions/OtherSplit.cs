using EpiGen.Language.Semantics;

namespace EpiGen.Claims;

/// <summary>Where papers split the equations in more than one way, a claim about F or V may be true of another split.</summary>
internal static class OtherSplit
{
    /// <summary>Undecided where the claimed matrix only counts some terms the other way, and otherwise the refutation.</summary>
    public static Finding Reconsider(Finding refuted, ClaimContext context, RelationStatement statement)
    {
        ImmutableArray<Prose> choices = context.Threshold.SplitChoices;
        if (choices.IsEmpty)
            return refuted;

        Prose advice =
            $"{Prose.Join(" ", choices)} Wrap the paper's new infections in new(…) to have it judged by those.";
        var comparison = new Comparison(context, statement);
        bool isSplitItself = statement.Left.Unwrapped() is BoundQuantity { Quantity: Quantity.F or Quantity.V };
        bool mayBeOtherSplit =
            comparison.SizeMismatch() is null
            && (!isSplitItself || comparison.Goals.TrueForAll(goal => MovesTerms(goal, context)));
        return mayBeOtherSplit
            ? Finding.Undecided($"It fails for the derived split, but may be meant of another. {advice}")
            : refuted;
    }

    /// <summary>Moving a term between F and V adds the same to an entry of both.</summary>
    private static bool MovesTerms(Goal goal, ClaimContext context)
    {
        ModelQuantities quantities = context.Quantities;
        var monomials = new TermExpander(quantities.Threshold.System) { SplitsParameters = true };
        Expr gain = quantities.Matrices.F[goal.Row, goal.Column];
        Expr loss = quantities.Matrices.V[goal.Row, goal.Column];
        Expr moved = quantities.Bounded.Simplify(goal.Right - goal.Left);
        List<CollectedTerm> movable = [.. monomials.Expand(-gain), .. monomials.Expand(-loss)];
        return monomials.Expand(moved).All(movable.Contains);
    }
}
