using System.Numerics;
using EpiGen.Systems;

namespace EpiGen.Analysis.Dynamics;

/// <param name="Jacobian">Of all states, at the disease-free state.</param>
/// <param name="Closed">The eigenvalues that have a closed form.</param>
/// <param name="Open">The states of each diagonal block whose eigenvalues have none.</param>
/// <param name="Values">All eigenvalues at the file's values, largest real part first.</param>
internal sealed record DiseaseFreeSpectrum(
    ExprMatrix Jacobian,
    ImmutableArray<Expr> Closed,
    ImmutableArray<ImmutableArray<State>> Open,
    ImmutableArray<Complex> Values
);
