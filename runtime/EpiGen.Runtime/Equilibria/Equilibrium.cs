using System.Numerics;

namespace EpiGen.Equilibria;

/// <summary>An equilibrium at which every state is positive.</summary>
/// <typeparam name="TState">The generated <c>State</c>.</typeparam>
public sealed class Equilibrium<TState>
    where TState : unmanaged
{
    internal Equilibrium(TState state, Complex leading, bool? isStable)
    {
        State = state;
        LeadingEigenvalue = leading;
        IsStable = isStable;
    }

    /// <summary>The states. A counter, such as cumulative cases, never rests and is NaN.</summary>
    public TState State { get; }

    /// <summary>
    /// The eigenvalue of the Jacobian with the largest real part, leaving out the zeros of conserved totals.
    /// </summary>
    public Complex LeadingEigenvalue { get; }

    /// <summary>Whether it is locally stable; null where the leading real part cannot be told from zero.</summary>
    public bool? IsStable { get; }

    /// <inheritdoc/>
    public override string ToString() =>
        IsStable switch
        {
            true => $"{State}, stable",
            false => $"{State}, unstable",
            null => $"{State}, of undecided stability",
        };
}
