namespace EpiGen.Claims;

/// <summary>
/// Global stability of the disease-free state. A Lyapunov function proves it, and instability or an endemic
/// equilibrium refutes it.
/// </summary>
internal static class DiseaseFreeGlobalStability
{
    public static Finding Decide(Scope scope) =>
        scope.Once(nameof(DiseaseFreeGlobalStability), () => DecideAnew(scope));

    private static Finding DecideAnew(Scope scope)
    {
        Attempt attempt = LinearLyapunovFunction.Prove(scope);
        if (attempt.Proof is { } proof)
            return proof;
        if (DiseaseFreeLocalStability.DecideStable(scope) is { IsRefuted: true } unstable)
            return unstable;
        if (scope.Quantities.Dynamics.Endemic is not null && EndemicSearch.Any(scope) is { } example)
        {
            return Finding.Refuted(
                $"For example, {example.DescribeValues()}, there is an endemic equilibrium, "
                    + $"from which the infection never dies out.",
                example.DescribeEquilibrium()
            );
        }

        return Finding.Undecided(
            $"The Lyapunov function of Shuai and van den Driessche does not settle it, because {attempt.Obstacle!}. "
                + $"A search found no endemic equilibrium to refute it."
        );
    }
}
