using EpiGen.Ensembles;
using EpiGen.Solvers;
using EpiGen.Solvers.Explicit;

namespace EpiGen;

// The solvers that suit any model. A generated model replaces them with ones that the JIT specialises on it.
public abstract partial class OdeModel
{
    /// <summary>An integrator that nothing else is using.</summary>
    internal virtual Integrator Rent() => new(this);

    internal virtual void Return(Integrator integrator) { }

    internal virtual IStepper CreateExplicitStepper(Workspace work) => new GeneralStepper(work);

    internal virtual bool CanUseLanes(SolverOptions options) => false;

    internal virtual EnsembleWorker CreateWorker(EnsemblePlan plan, IEnsembleMembers members, SolverOptions options) =>
        new(this, plan, members, options);

    /// <summary>Whether R0, which is that of t = 0, may differ later.</summary>
    internal bool ChangesOverTime =>
        Info.DependsOnTime || Info.Events.Count > 0 || Info.Conditions.Any(condition => !condition.DependsOnState);
}
