using EpiGen.Language.Semantics;

namespace EpiGen.Claims;

/// <summary>Which quantities an expression asks for, directly or through lets, and what those need.</summary>
internal static class QuantityUse
{
    private enum Source
    {
        Equations,
        Equilibrium,
        Threshold,
        Simulation,
    }

    /// <summary>Whether it needs an equilibrium, or something that is derived at one.</summary>
    public static bool NeedsEquilibrium(BoundExpression? expression) =>
        In(expression).Exists(quantity => SourceOf(quantity) is Source.Equilibrium or Source.Threshold);

    /// <summary>What a quantity takes from the analysis.</summary>
    public static Derived Reads(Quantity quantity)
    {
        if (quantity is Quantity.F or Quantity.V or Quantity.Ngm)
            return Derived.Linearization;
        if (quantity == Quantity.Dfe)
            return Derived.DiseaseFreeState;
        return SourceOf(quantity) == Source.Threshold ? Derived.R0 : Derived.Nothing;
    }

    /// <summary>Looks through brackets and lets.</summary>
    public static BoundExpression Unwrapped(this BoundExpression expression)
    {
        if (expression is BoundParentheses group)
            return group.Inner.Unwrapped();
        return expression is BoundLet let ? let.Let.Value.Unwrapped() : expression;
    }

    public static bool NeedsSimulation(Quantity quantity) => SourceOf(quantity) == Source.Simulation;

    public static List<Quantity> In(BoundExpression? expression)
    {
        List<Quantity> found = [];
        if (expression is null)
            return found;

        HashSet<LetDefinition> seen = [];
        Stack<BoundExpression> pending = new([expression]);
        while (pending.Count > 0)
        {
            BoundExpression next = pending.Pop();
            foreach (BoundExpression node in next.DescendantsAndSelf())
            {
                if (node is BoundQuantity asked)
                    found.Add(asked.Quantity);
                if (node is BoundLet let && !seen.Contains(let.Let))
                {
                    seen.Add(let.Let);
                    pending.Push(let.Let.Value);
                }
            }
        }

        return found;
    }

    private static Source SourceOf(Quantity quantity) =>
        quantity switch
        {
            Quantity.Jacobian or Quantity.JacobianEntry => Source.Equations,
            Quantity.TimeDerivative or Quantity.Initial => Source.Equations,
            Quantity.Det or Quantity.Trace or Quantity.Inverse or Quantity.Eigenvalues => Source.Equations,
            Quantity.Dfe or Quantity.Endemic or Quantity.EndemicCount => Source.Equilibrium,
            Quantity.R0 or Quantity.F or Quantity.V or Quantity.Ngm => Source.Threshold,
            Quantity.Sensitivity or Quantity.Critical or Quantity.ManifoldA or Quantity.ManifoldB => Source.Threshold,
            Quantity.Final or Quantity.Peak or Quantity.PeakTime => Source.Simulation,
        };
}
