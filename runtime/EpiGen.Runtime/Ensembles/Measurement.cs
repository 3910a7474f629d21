using System.Runtime.CompilerServices;
using EpiGen.Solvers;
using EpiGen.Trajectories;

namespace EpiGen.Ensembles;

/// <summary>Takes from one member's run what the plan asks for, and hands it over. It serves one member after another.</summary>
internal sealed class Measurement(OdeModel model, EnsemblePlan plan) : IRunObserver
{
    private readonly PeakFinder[] finders = Array.ConvertAll(plan.Peaks, output => PeakFinder.Of(model, plan.Until, output));
    private readonly OutputReader? reader = Array.Exists(plan.GridOutputs, output => output >= model.StateCount) ? new(model) : null;
    private readonly Peak[] peaks = new Peak[plan.Peaks.Length];
    private readonly double[] final = new double[plan.FinalDefinitions ? model.OutputCount : model.StateCount];
    private readonly double[] grid = new double[plan.GridTimes.Length * plan.GridOutputs.Length];
    private int gridRow;

    /// <summary>Readies for a new member. Returns the observer that its run needs, if any.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public IRunObserver? Begin()
    {
        gridRow = 0;
        foreach (var finder in finders)
            finder.Reset();
        return finders.Length + grid.Length > 0 ? this : null;
    }

    public void Enter(ReadOnlySpan<double> p, ReadOnlySpan<double> c)
    {
        reader?.Enter(p, c);
        foreach (var finder in finders)
            finder.Enter(p, c);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Observe(in StepPolynomial step)
    {
        foreach (var finder in finders)
            finder.Observe(step);

        var (times, outputs) = (plan.GridTimes, plan.GridOutputs);
        for (; gridRow < times.Length && (times[gridRow] < step.End || step.Start == plan.Until); gridRow++)
        {
            var all = reader is null ? [] : reader.At(step, times[gridRow]);
            for (int column = 0; column < outputs.Length; column++)
                grid[gridRow * outputs.Length + column] = reader is null ? step.At(times[gridRow], outputs[column]) : all[outputs[column]];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Complete(Run run, int member, IEnsembleMembers members)
    {
        var work = run.Work;
        MemberFailure? failure = null;
        if (run.Failure is { } message)
        {
            failure = new MemberFailure(member, run.Time, message);
            Array.Fill(final, double.NaN);
            Array.Fill(grid, double.NaN);
            Array.Fill(peaks, new Peak(double.NaN, double.NaN));
        }
        else
        {
            work.Y.CopyTo(final);
            if (plan.FinalDefinitions)
                model.Definitions(plan.Until, work.Y, work.P, work.C, final.AsSpan(work.Size));
            for (int i = 0; i < peaks.Length; i++)
                peaks[i] = finders[i].Result;
        }

        members.Complete(member, new MemberResult { Final = final, Peaks = peaks, Grid = grid, Failure = failure, TurnedNegative = run.TurnedNegative });
    }
}
