using EpiGen.CompilerServices;

namespace EpiGen.Models;

/// <summary>
/// Finds which member a lambda such as <c>p => p.Beta</c> picks, by calling it on marked records. It needs no
/// reflection.
/// </summary>
internal static class Selector
{
    /// <summary>
    /// Of both signs and in both orders, so that a sum, a maximum or an absolute value cannot pass for a member.
    /// </summary>
    private static readonly Func<int, double>[] Markings =
    [
        i => Math.Sqrt(i + 2.1),
        i => -1e9 * Math.Cbrt(i + 2.1),
        i => 1e9 / (i + Math.PI),
    ];

    public static int Parameter<T>(OdeModel model, Func<T, double> selector)
        where T : unmanaged => IndexOf(selector, model.ParameterCount, "one parameter, as p => p.Beta does.");

    public static int State<T>(OdeModel model, Func<T, double> selector)
        where T : unmanaged =>
        IndexOf(
            selector,
            model.StateCount,
            "one state, as s => s.I does. For anything more, add a definition to the model."
        );

    /// <summary>The definition's position among the outputs.</summary>
    public static int Definition<T>(OdeModel model, Func<T, double> selector)
        where T : unmanaged =>
        model.StateCount
        + IndexOf(selector, model.DefinitionCount, "one definition. For anything more, add a definition to the model.");

    private static int IndexOf<T>(Func<T, double> selector, int count, string expected)
        where T : unmanaged
    {
        ArgumentNullException.ThrowIfNull(selector);

        int[] picks = Array.ConvertAll(Markings, marking => Pick(selector, count, marking));
        int index = picks[0];
        if (index < 0 || picks.Any(pick => pick != index))
            throw new ArgumentException($"The selector must pick {expected}", nameof(selector));
        return index;
    }

    /// <summary>The member whose mark the selector returns, or −1.</summary>
    private static int Pick<T>(Func<T, double> selector, int count, Func<int, double> marking)
        where T : unmanaged
    {
        T record = default;
        Span<double> members = GeneratedModel.Write(ref record)[..count];
        for (int i = 0; i < count; i++)
            members[i] = marking(i);
        return members.IndexOf(selector(record));
    }
}
