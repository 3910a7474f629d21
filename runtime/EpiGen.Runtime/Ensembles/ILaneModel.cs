namespace EpiGen.Ensembles;

/// <summary>A model whose right-hand side may exist for vectors, one member of an ensemble in each lane.</summary>
internal interface ILaneModel
{
    bool CanUseLanes(SolverOptions options);

    EnsembleWorker CreateLaneWorker(EnsemblePlan plan, IEnsembleMembers members, SolverOptions options);
}
