using System.Runtime.ExceptionServices;

namespace EpiGen.Models;

/// <summary>Independent jobs on as many threads as the options allow.</summary>
internal static class Workers
{
    /// <summary>The results in order. A job's exception is thrown as it is.</summary>
    public static T[] Map<T>(int count, SolverOptions options, Func<int, T> job)
    {
        var results = new T[count];
        try
        {
            var parallel = new ParallelOptions
            {
                MaxDegreeOfParallelism = options.MaxThreads,
                CancellationToken = options.CancellationToken,
            };
            Parallel.For(0, count, parallel, i => results[i] = job(i));
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }

        return results;
    }
}
