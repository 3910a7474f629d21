using System.Runtime.ExceptionServices;
using EpiGen.Solvers;

namespace EpiGen.Ensembles;

/// <summary>Solves many members, on SIMD lanes and threads. Its memory does not grow with their number.</summary>
internal sealed class Ensemble
{
    private const int WidestVector = 8, LargestShare = 128;

    private readonly Func<EnsembleWorker> createWorker;
    private readonly IProgress<double>? progress;
    private readonly int count, share;
    private readonly Lock gate = new();
    private long taken, done, reportedThousandths;
    private ExceptionDispatchInfo? fault;

    private Ensemble(Func<EnsembleWorker> createWorker, IProgress<double>? progress, int count, int share) =>
        (this.createWorker, this.progress, this.count, this.share) = (createWorker, progress, count, share);

    public static void Run(OdeModel model, EnsemblePlan plan, int count, IEnsembleMembers members, SolverOptions? options)
    {
        Solver.CheckEnd(plan.Until);
        options ??= SolverOptions.Default;
        options.CancellationToken.ThrowIfCancellationRequested();

        // Shares are small enough to even out the threads, and fill whole vectors.
        int unit = model.CanUseLanes(options) ? WidestVector : 1;
        int share = unit * Math.Clamp(count / unit / options.MaxThreads / 16, 1, LargestShare / WidestVector);
        int threads = (int)Math.Min(options.MaxThreads, ((long)count + share - 1) / share);
        var memberOptions = options.Progress is null ? options : options with { Progress = null };
        var ensemble = new Ensemble(() => model.CreateWorker(plan, members, memberOptions), options.Progress, count, share);
        if (threads > 1)
            Parallel.For(0, threads, new ParallelOptions { MaxDegreeOfParallelism = threads }, _ => ensemble.WorkOrKeepFault());
        else
            ensemble.Work();
        ensemble.fault?.Throw();
    }

    /// <summary>Keeps the first exception, so that the caller sees it as it would on one thread.</summary>
    private void WorkOrKeepFault()
    {
        try
        {
            Work();
        }
        catch (Exception exception)
        {
            Interlocked.CompareExchange(ref fault, ExceptionDispatchInfo.Capture(exception), null);
        }
    }

    private void Work()
    {
        EnsembleWorker? worker = null;
        while (Volatile.Read(ref fault) is null && Interlocked.Add(ref taken, share) - share is var first && first < count)
        {
            int size = (int)Math.Min(share, count - first);
            (worker ??= createWorker()).Solve((int)first, size);
            if (progress is null)
                continue;

            lock (gate)
            {
                done += size;
                if (done * 1000 / count > reportedThousandths)
                {
                    reportedThousandths = done * 1000 / count;
                    progress.Report((double)done / count);
                }
            }
        }
    }
}
