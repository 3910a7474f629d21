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

        ILaneModel? lanes = model is ILaneModel laneModel && laneModel.CanUseLanes(options) ? laneModel : null;
        var memberOptions = options.Progress is null ? options : options with { Progress = null };
        EnsembleWorker CreateWorker() =>
            lanes is null
                ? new EnsembleWorker(model, plan, members, memberOptions)
                : lanes.CreateLaneWorker(plan, members, memberOptions);

        // Shares are small enough to even out the threads, and fill whole vectors.
        const int SharesPerThread = 16;
        int unit = lanes is null ? 1 : WidestVector;
        int unitsPerShare = count / unit / options.MaxThreads / SharesPerThread;
        int share = unit * Math.Clamp(unitsPerShare, 1, LargestShare / WidestVector);
        long shares = ((long)count + share - 1) / share;
        int threads = (int)Math.Min(options.MaxThreads, shares);

        var ensemble = new Ensemble(CreateWorker, options.Progress, count, share);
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
