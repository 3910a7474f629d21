namespace EpiGen.Numerics.Thresholds;

/// <summary>A square matrix K without a negative entry, as far as <see cref="PerronRoot"/> needs to know it.</summary>
internal interface INonnegativeMatrix
{
    int Size { get; }

    void WriteRowSums(Span<double> sums);

    /// <summary>Prepares to solve with shift·I − K.</summary>
    /// <returns>Whether all pivots are positive, as they are exactly if the shift is above K's radius.</returns>
    bool Factor(double shift);

    /// <summary>Replaces a right-hand side by the solution.</summary>
    void Solve(Span<double> x);

    /// <summary>Replaces a right-hand side by the solution for the transposed matrix.</summary>
    void SolveTransposed(Span<double> x);
}
