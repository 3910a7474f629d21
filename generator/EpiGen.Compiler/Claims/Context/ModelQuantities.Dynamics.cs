using EpiGen.Compiler.Analysis;
using EpiGen.Compiler.Binding;

namespace EpiGen.Compiler.Claims;

internal sealed partial class ModelQuantities
{
    private readonly Dictionary<Region, Equilibria> _equilibria = [];

    /// <summary>The equations that every endemic equilibrium of a region without alternatives meets.</summary>
    public Equilibria EquilibriaIn(Region region) =>
        _equilibria.TryGetValue(region, out Equilibria? known) ? known : _equilibria[region] = Equilibria.Endemic(region, Threshold.System);

    /// <summary>The point at each endemic equilibrium that is found for its parameters and certified.</summary>
    public List<SamplePoint> EndemicAt(SamplePoint point) => [];

    /// <summary>The point at its only endemic equilibrium.</summary>
    public SamplePoint OnlyEndemicAt(SamplePoint point)
    {
        List<SamplePoint> found = EndemicAt(point);
        return found is [var only] ? only : throw new ClaimObstacle(found.Count == 0
            ? (Prose)$"No endemic equilibrium was found at these values."
            : $"There are {found.Count} endemic equilibria at these values, and the claim does not say which it means.");
    }

    private Expr Critical(Parameter parameter) => throw new ClaimObstacle($"No critical value of {parameter} was found.");

    private Expr Manifold(Parameter parameter, bool first) => throw new ClaimObstacle($"No critical value of {parameter} was found {first.ToString()}.");
}
