using System.Collections;
using System.Diagnostics.CodeAnalysis;

namespace EpiGen.Equilibria;

/// <summary>The endemic equilibria for one set of parameters, fewest infected first.</summary>
/// <typeparam name="TState">The generated <c>State</c>.</typeparam>
[SuppressMessage("Naming", "CA1710", Justification = "The plural says that it is a collection.")]
public sealed class EndemicEquilibria<TState> : IReadOnlyList<Equilibrium<TState>>
    where TState : unmanaged
{
    private readonly List<Equilibrium<TState>> _items;

    internal EndemicEquilibria(List<Equilibrium<TState>> items, bool isComplete)
    {
        _items = items;
        IsComplete = isComplete;
    }

    /// <summary>Whether there is surely no other. Otherwise these are the ones that a search found.</summary>
    public bool IsComplete { get; }

    /// <inheritdoc/>
    public int Count => _items.Count;

    /// <inheritdoc/>
    public Equilibrium<TState> this[int index] => _items[index];

    /// <inheritdoc/>
    public IEnumerator<Equilibrium<TState>> GetEnumerator() => _items.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
