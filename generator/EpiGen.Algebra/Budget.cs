namespace EpiGen.Algebra;

/// <summary>
/// Counts algebra work in operations, not seconds, so that a build gives the same answer on every machine.
/// </summary>
/// <remarks>
/// One operation is about one term of a polynomial or one operand of an expression: some tens of nanoseconds.
/// </remarks>
internal sealed class Budget(CancellationToken cancellation)
{
    private long _limit = long.MaxValue;

    public long Spent { get; private set; }

    /// <summary>Records work, and is where cancellation takes effect.</summary>
    public void Spend(long operations = 1)
    {
        cancellation.ThrowIfCancellationRequested();
        Spent += operations;
        if (Spent > _limit)
            throw new BudgetExceededException();
    }

    /// <summary>
    /// Runs work within an allowance, and gives the default value (null, false) where that runs out. Calls may nest.
    /// </summary>
    public T? Try<T>(long allowance, Func<T> work)
    {
        long outer = _limit;
        _limit = Math.Min(outer, Spent + allowance);
        try
        {
            return work();
        }
        catch (BudgetExceededException) when (Spent <= outer)
        {
            return default;
        }
        finally
        {
            _limit = outer;
        }
    }
}

/// <summary>The algebra took more operations than were allowed, or built something too large to work with.</summary>
internal sealed class BudgetExceededException : Exception;
