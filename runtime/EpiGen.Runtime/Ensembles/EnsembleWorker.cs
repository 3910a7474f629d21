using EpiGen.Solvers;

namespace EpiGen.Ensembles;

/// <summary>One thread's solver. It takes members one at a time, which suits any model.</summary>
internal class EnsembleWorker(OdeModel model, EnsemblePlan plan, IEnsembleMembers members, SolverOptions options)
{
    private Integrator? _integrator;
    private Measurement? _measurement;

    public virtual void Solve(int first, int count)
    {
        for (int member = first; member < first + count; member++)
            SolveAlone(member);
    }

    protected void SolveAlone(int member)
    {
        options.CancellationToken.ThrowIfCancellationRequested();
        _integrator ??= new Integrator(model);
        _measurement ??= new Measurement(model, plan);
        members.GetParameters(member, _integrator.Run.Work.P);
        _integrator.Solve([], plan.Until, options, _measurement.Begin());
        _measurement.Complete(_integrator.Run, member, members);
    }
}
