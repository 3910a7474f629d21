namespace EpiGen.Solvers.Stepping;

/// <summary>The right-hand side that holds while the state slides along a threshold.</summary>
internal interface ISlidingRhs
{
    void Rhs(double t, ReadOnlySpan<double> y, Span<double> dydt);
}
