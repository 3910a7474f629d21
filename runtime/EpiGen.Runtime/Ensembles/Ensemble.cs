using System.Runtime.ExceptionServices;
using EpiGen.Solvers;

namespace EpiGen.Ensembles;

/// <summary>Solves many members, on SIMD lanes and threads. Its memory does not grow with their number.</summary>
internal sealed class Ensemble
{
    private const int WidestVector = 8;
    private const int LargestShare = 128;

    private readonly Func<EnsembleWorker> _createWorker;
    private readonly IProgress<double>? _progress;
    private readonly int _count;
    private readonly int _share;
    private readonly Lock _gate = new();
    private long _taken;
    private long _done;
    private long _reportedThousandths;
    private ExceptionDispatchInfo? _fault;

    private Ensemble(Func<EnsembleWorker> createWorker, IProgress<double>? progress, int count, int share)
    {
        _createWorker = createWorker;
        _progress = progress;
        _count = count;
        _share = share;
    }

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
        {
            var parallel = new ParallelOptions { MaxDegreeOfParallelism = threads };
            Parallel.For(0, threads, parallel, _ => ensemble.WorkOrKeepFault());
        }
        else
        {
            ensemble.Work();
        }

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
        while (Volatile.Read(ref _fault) is null)
        {
            long first = Interlocked.Add(ref _taken, _share) - _share;
            if (first >= _count)
                return;

            int size = (int)Math.Min(_share, _count - first);
            worker ??= _createWorker();
            worker.Solve((int)first, size);
            ReportDone(size);
        }
    }

    private void ReportDone(int members)
    {
        if (_progress is null)
            return;

        lock (_gate)
        {
            _done += members;
            long thousandths = _done * 1000 / _count;
            if (thousandths <= _reportedThousandths)
                return;

            _reportedThousandths = thousandths;
            _progress.Report((double)_done / _count);
        }
    }
}
