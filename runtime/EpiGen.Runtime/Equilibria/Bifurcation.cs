namespace EpiGen.Equilibria;

/// <summary>The bifurcation at R0 = 1, by the centre manifold theorem of Castillo-Chavez and Song (2004).</summary>
/// <typeparam name="TState">The generated <c>State</c>.</typeparam>
public sealed class Bifurcation<TState>
    where TState : unmanaged
{
    internal Bifurcation(string parameter) => Parameter = parameter;

    /// <summary>The parameter that varies, as the model declares it.</summary>
    public string Parameter { get; }

    /// <summary>Its value at which R0 is 1.</summary>
    public double CriticalValue { get; internal init; }

    /// <summary>The coefficient a, whose sign gives the direction.</summary>
    public double A { get; internal init; }

    /// <summary>The coefficient b.</summary>
    public double B { get; internal init; }

    /// <summary>
    /// False where endemic equilibria exist just below R0 = 1; null where a cannot be told from zero.
    /// </summary>
    public bool? IsForward { get; internal init; }

    /// <summary>The right null vector w of the Jacobian, scaled to 1 in the first infected state.</summary>
    public TState RightVector { get; internal init; }

    /// <summary>The left null vector v, scaled in the same way.</summary>
    public TState LeftVector { get; internal init; }

    /// <inheritdoc/>
    public override string ToString()
    {
        string direction = IsForward switch
        {
            true => "forward",
            false => "backward",
            null => "of undecided direction",
        };
        return FormattableString.Invariant($"{direction} at {Parameter} = {CriticalValue}");
    }
}
