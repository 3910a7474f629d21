using EpiGen.Solvers;

namespace EpiGen.Ensembles;

/// <summary>One thread's solver. It takes members one at a time, which suits any model.</summary>
internal class EnsembleWorker(OdeModel model, EnsemblePlan plan, IEnsembleMembers members, SolverOptions options)
{
    private Integrator? integrator;
    private Measurement? measurement;

    public virtual void Solve(int first, int count)
    {
        for (int member = first; member < first + count; member++)
            SolveAlone(member);
    }

    protected void SolveAlone(int member)
    {
        options.CancellationToken.ThrowIfCancellationRequested();
        integrator ??= new Integrator(model);
        measurement ??= new Measurement(model, plan);
        members.GetParameters(member, integrator.Run.Work.P);
        integrator.Solve([], plan.Until, options, measurement.Begin());
        measurement.Complete(integrator.Run, member, members);
    }
}
