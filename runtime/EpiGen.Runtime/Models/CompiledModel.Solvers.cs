using System.Numerics;
using System.Runtime.Intrinsics;
using EpiGen.Ensembles;
using EpiGen.Solvers;
using EpiGen.Solvers.Explicit;
using EpiGen.Solvers.Lanes;
using EpiGen.Solvers.Stepping;

namespace EpiGen.Models;

// The solvers that the JIT specialises on the generated kernels.
internal sealed partial class CompiledModel<TEquations, TParameters, TState, TDefinitions>
    : IIntegratorPool,
        IExplicitStepperSource,
        ILaneModel
{
    [ThreadStatic]
    private static Integrator? _idle;

    public Integrator Rent()
    {
        var integrator = _idle ?? new Integrator(this);
        _idle = null;
        return integrator;
    }

    public void Return(Integrator integrator) => _idle = integrator;

    public IStepper CreateExplicitStepper(Workspace work) =>
        TEquations.HasRegisters ? new SmallStepper<TEquations>(work) : new GeneralStepper(work);

    /// <summary>A condition on the states needs a search in every step, which leaves lanes nothing to gain.</summary>
    public bool CanUseLanes(SolverOptions options) =>
        Info.HasLanes
        && StateCount > 0
        && Vector.IsHardwareAccelerated
        && options.Method != SolverMethod.Stiff
        && !Info.Conditions.Any(condition => condition.DependsOnState);

    public EnsembleWorker CreateLaneWorker(EnsemblePlan plan, IEnsembleMembers members, SolverOptions options)
    {
        if (Vector512.IsHardwareAccelerated)
            return new LaneIntegrator<Vector512<double>, Vector512Lanes, TEquations>(this, plan, members, options);
        return new LaneIntegrator<Vector<double>, VectorLanes, TEquations>(this, plan, members, options);
    }
}
