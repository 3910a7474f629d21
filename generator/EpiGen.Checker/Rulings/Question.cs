namespace EpiGen.Checker;

/// <summary>Whether a statement holds for all values in a region.</summary>
/// <param name="Reads">The most that the statement or the region's condition takes from the proposal.</param>
internal sealed record Question(Region Region, Statement Statement, Derived Reads = Derived.Nothing);

/// <summary>What the analysis derives, and a question may read. Each includes those before it.</summary>
internal enum Derived
{
    Nothing,
    DiseaseFreeState,
    Linearization,
    R0,
}

internal abstract record Statement;

/// <summary>Each left side minus its right side has one of the wanted signs, wherever both have a value.</summary>
/// <param name="IsAtEndemic">Whether it is said only of values whose starred states are an endemic equilibrium.</param>
internal sealed record SidesCompare(ImmutableArray<Sides> Pairs, Sign Wanted, bool IsAtEndemic) : Statement;

internal readonly record struct Sides(Expr Left, Expr Right);

/// <summary>The value minus 1 has the sign of R0 − 1, wherever both have a value.</summary>
internal sealed record SharesThreshold(Expr Value) : Statement;

/// <summary>Solutions that start nonnegative stay so.</summary>
internal sealed record SolutionsNonnegative : Statement;

/// <summary>Exactly one solution leaves each positive start.</summary>
internal sealed record SolutionsUnique : Statement;

/// <summary>The nonnegative states at which the subject is at most the bound are positively invariant.</summary>
internal sealed record BoundIsInvariant(Expr Subject, Expr Bound) : Statement;

internal sealed record DiseaseFreeLocallyStable : Statement;

internal sealed record DiseaseFreeUnstable : Statement;

/// <summary>The disease-free state attracts every positive start with its conserved totals.</summary>
/// <remarks>
/// An eigenvalue with a positive real part refutes that, here and for an endemic equilibrium: the solutions that still
/// tend to it lie on its centre-stable manifold, which holds no open set.
/// </remarks>
internal sealed record DiseaseFreeGloballyStable : Statement;

/// <summary>The number of distinct equilibria with all states and pools positive, leaving out counters, lies in a range.</summary>
internal sealed record EndemicCountIs(int Least, int Most) : Statement
{
    /// <summary>For a range without an upper end. It takes in infinitely many.</summary>
    public const int Unlimited = int.MaxValue;

    public static EndemicCountIs Exactly(int count) => new(count, count);
}

/// <summary>Every endemic equilibrium is unstable.</summary>
internal sealed record EndemicUnstable : Statement;

/// <summary>Every endemic equilibrium is locally stable. That is true where there is none.</summary>
internal sealed record EndemicLocallyStable : Statement;

/// <summary>There is an endemic equilibrium, and it attracts every start with positive states and pools, and its conserved totals.</summary>
internal sealed record EndemicGloballyStable : Statement;

/// <summary>Where the parameter makes R0 equal 1, the branch of infection leaves towards R0 > 1, or towards R0 &lt; 1.</summary>
internal sealed record BifurcationIs(Symbol Parameter, bool IsForward) : Statement;
