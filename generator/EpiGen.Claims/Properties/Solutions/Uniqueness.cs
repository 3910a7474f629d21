using EpiGen.Analysis;

namespace EpiGen.Claims;

/// <summary>
/// Existence and uniqueness by the theorem of Picard and Lindelöf: every part of every rate must be locally Lipschitz in the states.
/// </summary>
internal static class Uniqueness
{
    public static Finding Decide(Scope scope) => scope.Once(nameof(Uniqueness), _ =>
        {
            Attempt attempt = Prove(scope);
            return attempt.Proof
                ?? Finding.Undecided($"The theorem of Picard and Lindelöf does not settle it, because {attempt.Gap!}.");
        });

    private static Attempt Prove(Scope scope)
    {
        RealSystem real = RealSystem.In(scope);
        List<Roughness> parts = Roughness.Of(real.Rates, scope.System);
        if (parts.Select(part => Trouble(part, real, scope)).FirstOrDefault(trouble => trouble is not null) is { } gap)
            return Attempt.Stops(gap);
        if (parts.Count > 0 && real.Unbounded is { } assignment)
            return RealSystem.Breaks(assignment);

        List<Prose> denominators =
        [
            .. parts
                .Where(part => part.Kind == RoughKind.Pole)
                .Select(part => part.Gap)
                .Distinct()
                .Select(zero => (Prose)$"{scope.Named(zero)}"),
        ];
        Prose kind = parts.Exists(part => part.Kind == RoughKind.Corner)
            ? (Prose)$"made of continuously differentiable pieces that meet"
            : (Prose)$"continuously differentiable in the states";
        Prose where =
            denominators.Count == 0
                ? (Prose)$""
                : $" wherever {Prose.List(denominators, 4)} {(denominators.Count == 1 ? "is" : "are")} not zero, which includes all positive states";
        return Finding.Proved(
            $"The rates are locally Lipschitz in the states, so the theorem of Picard and Lindelöf applies.",
            $"The right sides are {kind}{where}. They are therefore locally Lipschitz, and exactly one solution leaves each start at which they are defined. It goes on for as long as it stays bounded and they stay defined.",
            scope.System.DiffersFromModel
                ? (Prose)
                    $"The same holds between any two events or switches in time, and each of those leaves one state to go on from."
                : null
        );
    }

    private static Prose? Trouble(Roughness part, RealSystem real, Scope scope) =>
        part.Kind switch
        {
            RoughKind.Switch => $"a rate may jump where {Prose.Math($"{scope.Named(part.Gap)} = 0")}",
            RoughKind.Pole
                when !real.Signs.Shows(
                    part.Gap,
                    part.Node is Call { Function: Builtin.Ln } ? Sign.Positive : Sign.Nonzero
                ) =>
                $"{scope.Named(part.Gap)} may be zero at positive states, where {scope.Named(part.Node)} is undefined",
            RoughKind.Root
                when !real.ClosedSigns.Shows(part.Gap, Sign.Positive)
                    && !(
                        real.Signs.Shows(part.Gap, Sign.Positive)
                        && real.Signs.Shows(((Power)part.Node).Exponent - 1, Sign.Nonnegative)
                    ) =>
                $"the slope of {scope.Named(part.Node)} may be infinite where {Prose.Math($"{scope.Named(part.Gap)} = 0")}",
            _ => null,
        };
}
