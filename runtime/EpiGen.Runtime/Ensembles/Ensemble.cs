using System.Runtime.ExceptionServices;
using EpiGen.Solvers;

namespace EpiGen.Ensembles;

/// <summary>Solves many members, on SIMD lanes and threads. Its memory does not grow with their number.</summary>
internal sealed class Ensemble
{
    private const int WidestVector = 8,
        LargestShare = 128;

    private readonly Func<EnsembleWorker> _createWorker;
    private readonly IProgress<double>? _progress;
    private readonly int _count,
        _share;
    private readonly Lock _gate = new();
    private long _taken,
        _done,
        _reportedThousandths;
    private ExceptionDispatchInfo? _fault;

    private Ensemble(Func<EnsembleWorker> createWorker, IProgress<double>? progress, int count, int share) =>
        (_createWorker, _progress, _count, _share) = (createWorker, progress, count, share);

    public static void Run(
        OdeModel model,
        EnsemblePlan plan,
        int count,
        IEnsembleMembers members,
        SolverOptions? options
    )
    {
        Solver.CheckEnd(plan.Until);
        options ??= SolverOptions.Default;
        options.CancellationToken.ThrowIfCancellationRequested();

        // Shares are small enough to even out the threads, and fill whole vectors.
        int unit = model.CanUseLanes(options) ? WidestVector : 1;
        int share = unit * Math.Clamp(count / unit / options.MaxThreads / 16, 1, LargestShare / WidestVector);
        int threads = (int)Math.Min(options.MaxThreads, ((long)count + share - 1) / share);
        var memberOptions = options.Progress is null ? options : options with { Progress = null };
        var ensemble = new Ensemble(
            () => model.CreateWorker(plan, members, memberOptions),
            options.Progress,
            count,
            share
        );
        if (threads > 1)
            Parallel.For(0, threads, new ParallelOptions { MaxDegreeOfParallelism = threads }, _ =>
                ensemble.WorkOrKeepFault()
            );
        else
            ensemble.Work();
        ensemble._fault?.Throw();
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
            Interlocked.CompareExchange(ref _fault, ExceptionDispatchInfo.Capture(exception), null);
        }
    }

    private void Work()
    {
        EnsembleWorker? worker = null;
        while (
            Volatile.Read(ref _fault) is null
            && Interlocked.Add(ref _taken, _share) - _share is var first
            && first < _count
        )
        {
            int size = (int)Math.Min(_share, _count - first);
            (worker ??= _createWorker()).Solve((int)first, size);
            if (_progress is null)
                continue;

            lock (_gate)
            {
                _done += size;
                if (_done * 1000 / _count > _reportedThousandths)
                {
                    _reportedThousandths = _done * 1000 / _count;
                    _progress.Report((double)_done / _count);
                }
            }
        }
    }
}
