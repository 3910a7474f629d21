using EpiGen.Language.Semantics;

namespace EpiGen.Claims;

/// <summary>Which quantities an expression asks for, directly or through lets.</summary>
internal static class ClaimReach
{
    /// <summary>Whether it needs an equilibrium, or something that is derived at one.</summary>
    public static bool IsDerived(BoundExpression? expression) =>
        Quantities(expression)
            .Any(quantity =>
                quantity
                    is Quantity.R0
                        or Quantity.F
                        or Quantity.V
                        or Quantity.Ngm
                        or Quantity.Sensitivity
                        or Quantity.Critical
                        or Quantity.ManifoldA
                        or Quantity.ManifoldB
                        or Quantity.Dfe
                        or Quantity.Endemic
            );

    public static IEnumerable<Quantity> Quantities(BoundExpression? expression)
    {
        HashSet<LetDefinition> seen = [];
        for (Stack<BoundExpression> pending = new(expression is null ? [] : [expression]); pending.Count > 0; )
        {
            foreach (BoundExpression node in pending.Pop().DescendantsAndSelf())
            {
                if (node is BoundQuantity asked)
                    yield return asked.Quantity;
                else if (node is BoundLet let && seen.Add(let.Let))
                    pending.Push(let.Let.Value);
            }
        }
    }
}
