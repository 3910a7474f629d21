using EpiGen.Systems;

namespace EpiGen.Analysis.Dynamics;

/// <summary>
/// The transcritical bifurcation at R0 = 1, at the file's values of the other parameters (Castillo-Chavez and Song,
/// 2004).
/// </summary>
/// <param name="Critical">The closed form, where there is one.</param>
/// <param name="Right">The right null vector w, by state; NaN for a counter.</param>
/// <param name="Left">The left null vector v, by state.</param>
internal sealed record Bifurcation(
    CentreManifold Manifold,
    Expr? Critical,
    double CriticalValue,
    ImmutableArray<double> Right,
    ImmutableArray<double> Left,
    double A,
    double B
)
{
    public Parameter Parameter => Manifold.Parameter;

    /// <summary>Null where a cannot be told from zero.</summary>
    public bool? IsForward { get; init; }

    public string? Direction =>
        IsForward switch
        {
            true => "forward",
            false => "backward",
            null => null,
        };
}

internal sealed record Branch(bool IsStable, ImmutableArray<BranchPoint> Points);

internal readonly record struct BranchPoint(double Parameter, double R0, double Infected);
