using EpiGen.Analysis;

namespace EpiGen.Claims;

/// <summary>
/// The theorem of Picard and Lindelöf: every part of every rate must be locally Lipschitz in the states.
/// </summary>
internal sealed class ExistenceAndUniqueness(Scope scope)
{
    private const int MostDenominatorsListed = 4;

    private readonly HybridSystem _hybrid = HybridSystem.In(scope);

    public static Finding Decide(Scope scope) =>
        scope.Once(nameof(ExistenceAndUniqueness), () => new ExistenceAndUniqueness(scope).Decide());

    private Finding Decide()
    {
        List<Singularity> singularities = Singularity.In(_hybrid.Rates, scope.System);
        if (singularities.Find(singularity => !IsLocallyLipschitz(singularity)) is { } doubtful)
            return Unsettled(WhyNotLipschitz(doubtful));

        // Those signs were shown within the ranges, so the events must keep to them.
        if (singularities.Count > 0 && _hybrid.FindAssignmentOutOfRange() is { } assignment)
            return Unsettled(HybridSystem.DescribeOutOfRange(assignment));
        return Proof(singularities);
    }

    private bool IsLocallyLipschitz(Singularity singularity) =>
        singularity.Kind switch
        {
            SingularityKind.Jump => false,
            SingularityKind.Corner => true,
            SingularityKind.Pole => IsDefinedAtPositiveStates(singularity),
            SingularityKind.BranchPoint => HasFiniteSlope((Power)singularity.Node),
        };

    private bool IsDefinedAtPositiveStates(Singularity pole)
    {
        Sign needed = pole.Node is Call { Function: Builtin.Ln } ? Sign.Positive : Sign.Nonzero;
        return _hybrid.Signs.Shows(pole.Locus, needed);
    }

    private bool HasFiniteSlope(Power power)
    {
        if (_hybrid.ClosedSigns.Shows(power.Base, Sign.Positive))
            return true;
        return _hybrid.Signs.Shows(power.Base, Sign.Positive)
            && _hybrid.Signs.Shows(power.Exponent - 1, Sign.Nonnegative);
    }

    private static Finding Unsettled(Prose obstacle) =>
        Finding.Undecided($"The theorem of Picard and Lindelöf does not settle it, because {obstacle}.");

    private Prose WhyNotLipschitz(Singularity singularity)
    {
        Expr Node() => scope.Named(singularity.Node);
        Expr Locus() => scope.Named(singularity.Locus);
        return singularity.Kind switch
        {
            SingularityKind.Jump => (Prose)$"a rate may jump where {Phrases.IsZero(Locus())}",
            SingularityKind.Pole => $"{Locus()} may be zero at positive states, where {Node()} is undefined",
            SingularityKind.BranchPoint => $"the slope of {Node()} may be infinite where {Phrases.IsZero(Locus())}",
            SingularityKind.Corner => throw new InvalidOperationException("A corner is Lipschitz."),
        };
    }

    private Finding Proof(List<Singularity> singularities)
    {
        string smoothness = singularities.Exists(each => each.Kind == SingularityKind.Corner)
            ? "made of continuously differentiable pieces that meet"
            : "continuously differentiable in the states";
        Prose argument =
            $"The right sides are {smoothness}{WhereDefined(singularities)}. They are therefore locally Lipschitz, "
            + $"and exactly one solution leaves each start at which they are defined. "
            + $"It goes on for as long as it stays bounded and they stay defined.";
        Prose betweenEvents =
            $"The same holds between any two events or switches in time, "
            + $"and each of those leaves one state to go on from.";
        return Finding.Proved(
            $"The rates are locally Lipschitz in the states, so the theorem of Picard and Lindelöf applies.",
            argument,
            scope.System.DiffersFromModel ? betweenEvents : null
        );
    }

    private Prose WhereDefined(List<Singularity> singularities)
    {
        IEnumerable<Singularity> poles = singularities.Where(each => each.Kind == SingularityKind.Pole);
        List<Expr> denominators = [.. poles.Select(pole => pole.Locus).Distinct()];
        if (denominators.Count == 0)
            return $"";
        Prose listed = Prose.List(denominators.Select(each => (Prose)$"{scope.Named(each)}"), MostDenominatorsListed);
        string verb = denominators.Count == 1 ? "is" : "are";
        return $" wherever {listed} {verb} not zero, which includes all positive states";
    }
}
