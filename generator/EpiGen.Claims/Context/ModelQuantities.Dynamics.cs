using EpiGen.Analysis;
using EpiGen.Analysis.Dynamics;
using EpiGen.Language.Semantics;
using EpiGen.Systems;

namespace EpiGen.Claims;

internal sealed partial class ModelQuantities
{
    private readonly Dictionary<Region, Equilibria> _equilibria = [];

    /// <exception cref="ClaimObstacle">The model has no infection, or is too large.</exception>
    public EndemicProblem Finder =>
        Dynamics.Endemic?.Finder
        ?? throw new ClaimObstacle(
            Threshold.Infected.IsEmpty
                ? (Prose)$"The model has no infected states."
                : $"The model is too large for its equilibria to be analysed."
        );

    /// <summary>The equations that every endemic equilibrium of a region without alternatives meets.</summary>
    public Equilibria EquilibriaIn(Region region) =>
        _equilibria.TryGetValue(region, out Equilibria? known)
            ? known
            : _equilibria[region] = Equilibria.Endemic(region, Threshold.System);

    /// <summary>The point at each endemic equilibrium that is found for its parameters and certified.</summary>
    public List<SamplePoint> EndemicAt(SamplePoint point) =>
        Dynamics.Endemic?.Finder is not { } finder
            ? []
            :
            [
                .. finder
                    .Find(point.Parameters)
                    .Select(values => finder.Certify(point.Exact, values))
                    .OfType<Interval[]>()
                    .Select(point.At),
            ];

    /// <summary>The point at its only endemic equilibrium.</summary>
    public SamplePoint OnlyEndemicAt(SamplePoint point) =>
        Finder.Find(point.Parameters) switch
        {
            [] => throw new ClaimObstacle($"No endemic equilibrium was found at these values."),
            [var only] => point.At(
                Finder.Certify(point.Exact, only)
                    ?? throw new ClaimObstacle($"Interval arithmetic could not confirm the endemic equilibrium.")
            ),
            var several => throw new ClaimObstacle(
                $"There are {several.Count} endemic equilibria at these values, and the claim does not say which it means."
            ),
        };

    private Expr Critical(Parameter parameter)
    {
        const double Error = 1e-10;
        if (CriticalValue.Formula(Threshold, parameter) is { } formula)
            return formula;
        if (Reproduction.Formula?.DependsOn(parameter.Symbol) is false)
            throw new ClaimObstacle(
                $"{Notation.R0} does not depend on {parameter}, which therefore has no critical value."
            );
        return Space.Define(
            $"critical[{parameter.Text}]",
            new(point => About(CriticalValue.Number(Threshold, parameter, point.ValueOf), Error, floor: 0))
        );
    }

    private Expr Manifold(Parameter parameter, bool first)
    {
        if (Unknowns.Any(unknown => unknown.Residual.DependsOn(parameter.Symbol)))
            throw new ClaimObstacle(
                $"The disease-free state moves with {parameter} and has no closed form, so the centre manifold was not derived."
            );
        CentreManifold manifold = CentreManifold.Of(Finder.Reduced, parameter)
            ?? throw new ClaimObstacle(
                $"The centre manifold theorem does not apply, because {parameter} does not take {Notation.R0} through 1 at a simple zero eigenvalue."
            );
        return (first ? manifold.A : manifold.B).Substitute(parameter.Symbol, Of(Quantity.Critical, parameter));
    }
}
