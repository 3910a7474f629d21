namespace EpiGen.Ensembles;

/// <summary>Solves many members, on SIMD lanes and threads.</summary>
internal static class Ensemble
{
    public static void Run(OdeModel model, EnsemblePlan plan, int count, IEnsembleMembers members, SolverOptions? options) =>
        throw new NotImplementedException();
}
