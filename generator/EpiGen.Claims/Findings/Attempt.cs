namespace EpiGen.Claims;

/// <summary>A search has no certificate to offer.</summary>
/// <param name="obstacle">A clause that can follow "because"; null where there is nothing to tell.</param>
internal sealed class Impasse(Prose? obstacle = null) : Exception
{
    public Prose? Obstacle => obstacle;
}

/// <summary>What a search found and the checker accepted, or else where one of them stopped.</summary>
internal sealed record Attempt<T>(T? Result, Prose? Obstacle)
    where T : class
{
    /// <exception cref="Impasse">There is no result.</exception>
    public T Required => Result ?? throw new Impasse(Obstacle);
}

internal static class Attempt
{
    /// <param name="named">Puts the file's names into an expression that an obstacle speaks of.</param>
    public static Attempt<T> Of<T>(Func<T> work, Func<Expr, Expr>? named = null)
        where T : class
    {
        try
        {
            return new(work(), null);
        }
        catch (Rejection rejection)
        {
            return new(null, RejectionWording.Clause(rejection, named ?? (subject => subject)));
        }
        catch (Impasse impasse)
        {
            return new(null, impasse.Obstacle);
        }
    }

    /// <summary>Null where the search or the checker stops.</summary>
    public static T? OrNull<T>(Func<T> work)
        where T : class
    {
        try
        {
            return work();
        }
        catch (Exception stop) when (stop is Rejection or Impasse)
        {
            return null;
        }
    }

    /// <summary>The result of the first way that has one.</summary>
    /// <exception cref="Impasse">None has. It gives the first obstacle.</exception>
    public static T First<T>(IEnumerable<Func<T>> ways, Func<Expr, Expr> named)
        where T : class
    {
        Prose? firstObstacle = null;
        foreach (Func<T> way in ways)
        {
            Attempt<T> attempt = Of(way, named);
            if (attempt.Result is { } result)
                return result;
            firstObstacle ??= attempt.Obstacle;
        }

        throw new Impasse(firstObstacle);
    }
}
