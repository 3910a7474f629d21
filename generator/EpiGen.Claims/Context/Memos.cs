namespace EpiGen.Claims;

internal static class Memos
{
    /// <summary>Works a value out the first time that it is asked for. The work may add other keys.</summary>
    public static TValue GetOrAdd<TKey, TValue>(this Dictionary<TKey, TValue> known, TKey key, Func<TValue> work)
        where TKey : notnull
    {
        if (!known.TryGetValue(key, out TValue? value))
        {
            value = work();
            known[key] = value;
        }

        return value;
    }
}
