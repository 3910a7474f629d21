namespace EpiGen.Claims;

/// <summary>The equations of an equilibrium in a region without alternatives, and two ways of solving them.</summary>
internal sealed class EquilibriumEquations(Region region, IReadOnlyList<EquilibriumEquation> equations)
{
    public IReadOnlyList<EquilibriumEquation> All => equations;

    public EliminationSearch ByStates { get; } = new(region, equations, Unknowns.StatesFirst);

    public EliminationSearch ByParameters { get; } = new(region, equations, Unknowns.ParametersFirst);

    /// <summary>Whether the steps taken so far have shown that there is no equilibrium.</summary>
    public bool AreContradictory => ByStates.IsContradictory || ByParameters.IsContradictory;
}
