namespace EpiGen.Claims;

/// <summary>Seeks sign theorems with the equations of the equilibrium that a claim speaks of.</summary>
internal sealed class ClaimProver(ClaimContext context, bool isEndemic)
{
    private readonly Dictionary<Region, SignProver> _provers = [];

    public SignTheorem? Prove(Region region, Expr expression, Sign wanted)
    {
        if (region.IsEmpty)
            return SignTheorem.ByNormalForm(region, expression, wanted);
        var inequalities = new InequalityProver(each =>
            _provers.GetOrAdd(each, () => new SignProver(each, EquationsIn(each)))
        );
        return SignProver.InEachCase(region, each => inequalities.Prove(each, expression, wanted));
    }

    /// <summary>An equilibrium that has a closed form needs none.</summary>
    private EquilibriumEquations? EquationsIn(Region region)
    {
        if (isEndemic)
            return context.Quantities.EndemicEquationsIn(region);
        bool readsUnknowns = context.Premises != Premises.Ranges && !context.Quantities.Unknowns.IsEmpty;
        return readsUnknowns ? new EquilibriumEquations(region, EquilibriumEquation.OfUnknowns(region)) : null;
    }
}
