namespace EpiGen.Benchmarks.Sections;

/// <summary>Models of any size.</summary>
internal static class ScaleModels
{
    public const int AgeGroups = 16;

    /// <summary>Infectious stages in a row, all of which transmit.</summary>
    public static string Chain(int stages) =>
        $"""
            groups
              j in 1..{stages}
            equations
              dI[j]/dt = k I[j − 1] − (k + μ)I[j]
              dI[1]/dt = β(1 − total)total − (k + μ)I[1]
              total = sum(j, I[j])
            infected I
            parameters
              β = 0.3, μ = 0.01, k = {stages / 10.0}
            initial
              I[1] = 0.001
            """;

    /// <summary>
    /// SEIR by age and patch, with a contact matrix between ages and a travel matrix between patches.
    /// </summary>
    public static string Ages(int patches) =>
        $"""
            groups
              a, b in 1..{AgeGroups}
              i, j in 1..{patches}
            equations
              dS[i, a]/dt = −λ[i, a]S[i, a]
              dE[i, a]/dt = λ[i, a]S[i, a] − σE[i, a]
              dI[i, a]/dt = σE[i, a] − γI[i, a]
              dR[i, a]/dt = γI[i, a]
              λ[i, a] = q sum(b, C[a, b]present[i, b])
              present[i, b] = sum(j, M[i, j]I[j, b]/N[j, b])
            infected E, I
            parameters
              q = 0.03, σ = 0.2, γ = 0.1
              N[i, a] = {Matrix(patches, AgeGroups, (i, a) => 1000 + 100 * i + 10 * a)}
              C[a, b] = {Matrix(AgeGroups, AgeGroups, (a, b) => 3.0 / (1 + Math.Abs(a - b)) + 0.01 * a)}
              M[i, j] = {Matrix(patches, patches, (i, j) => i == j ? 0.9 : 0.01 + 0.001 * j)}
            initial
              S[i, a] = N[i, a] − 1, I[i, a] = 1
            """;

    private static string Matrix(int rows, int columns, Func<int, int, double> entry)
    {
        return $"[{string.Join("; ", Enumerable.Range(0, rows).Select(Row))}]";

        string Row(int i) => string.Join(", ", Enumerable.Range(0, columns).Select(j => $"{entry(i, j):G6}"));
    }
}
