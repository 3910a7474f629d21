using System.Numerics;
using System.Runtime.Intrinsics;
using EpiGen.Ensembles;
using EpiGen.Solvers;
using EpiGen.Solvers.Explicit;
using EpiGen.Solvers.Lanes;

namespace EpiGen.Models;

internal sealed partial class CompiledModel<TEquations, TParameters, TState, TDefinitions>
{
    [ThreadStatic]
    private static Integrator? _idle;

    internal override Integrator Rent()
    {
        var integrator = _idle ?? new Integrator(this);
        _idle = null;
        return integrator;
    }

    internal override void Return(Integrator integrator) => _idle = integrator;

    internal override IStepper CreateExplicitStepper(Workspace work) =>
        TEquations.HasRegisters ? new SmallStepper<TEquations>(work) : new GeneralStepper(work);

    /// <summary>A condition on the states needs a search in every step, which leaves lanes nothing to gain.</summary>
    internal override bool CanUseLanes(SolverOptions options) =>
        Info.HasLanes
        && StateCount > 0
        && Vector.IsHardwareAccelerated
        && options.Method != SolverMethod.Stiff
        && !Info.Conditions.Any(condition => condition.DependsOnState);

    internal override EnsembleWorker CreateWorker(EnsemblePlan plan, IEnsembleMembers members, SolverOptions options) =>
        !CanUseLanes(options) ? base.CreateWorker(plan, members, options)
        : Vector512.IsHardwareAccelerated
            ? new LaneIntegrator<Vector512<double>, Vector512Lanes, TEquations>(this, plan, members, options)
        : new LaneIntegrator<Vector<double>, VectorLanes, TEquations>(this, plan, members, options);
}
