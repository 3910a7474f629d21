using System.Globalization;

namespace EpiGen;

/// <summary>
/// A state that turned negative by more than the tolerances explain. The solver reports it and never clamps it.
/// </summary>
/// <param name="State">The state as declared.</param>
/// <param name="Time">When it crossed zero.</param>
public readonly record struct NegativeState(string State, double Time)
{
    /// <summary>A sentence for the user.</summary>
    public override string ToString() =>
        string.Create(
            CultureInfo.InvariantCulture,
            $"{State} turns negative at t = {Time:G7}. Look for an outflow that goes on when {State} is 0."
        );
}
