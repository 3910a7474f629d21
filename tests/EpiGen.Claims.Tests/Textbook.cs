namespace EpiGen.Claims.Tests;

/// <summary>Classical models, whose thresholds and equilibria have closed forms.</summary>
internal static class Textbook
{
    public const string Seir = """
        equations
          dS/dt = Λ − βSI − μS
          dE/dt = βSI − (σ + μ)E
          dI/dt = σE − (γ + μ)I
          dR/dt = γI − μR
          N = S + E + I + R
        parameters
          Λ = 10, μ = 0.01, σ = 0.2, γ = 0.2, β = 0.0005
        initial
          S = 990, I = 10
        """;

    public const string Sis = """
        equations
          dI/dt = β(N − I)I/N − γI
        parameters
          β = 0.3, γ = 0.1, N = 90
        """;

    public const string RossMacdonald = """
        equations
          dx/dt = m a b y(1 − x) − r x
          dy/dt = a c x(1 − y) − μy
        parameters
          m = 2, a = 0.3, b = 0.5, c = 0.5, r = 0.05, μ = 0.1
        """;

    public const string Virus = """
        equations
          T' = s − d T − k V T
          U' = k V T − δU
          V' = n δU − c V
        parameters
          s = 10, d = 0.01, k = 2.4e-5, δ = 0.24, n = 300, c = 2.4
        """;

    public static string VirusWithDividingCells => Virus.Replace("s − d T", "s − d T + 0.02T(1 − T/1000)");
}
