namespace EpiGen.Claims;

internal static class Searches
{
    /// <summary>Tries each item in turn until one gives a result.</summary>
    public static TResult? FirstResult<T, TResult>(this IEnumerable<T> items, Func<T, TResult?> attempt)
        where TResult : class
    {
        foreach (T item in items)
        {
            if (attempt(item) is { } result)
                return result;
        }

        return null;
    }
}
