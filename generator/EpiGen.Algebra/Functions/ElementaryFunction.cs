namespace EpiGen.Algebra;

internal enum Parity
{
    Neither,
    Even,
    Odd,
}

/// <summary>The change of y = f(x), given the change dx of x.</summary>
internal delegate Operand ChainRule(Operand x, Operand y, Operand dx);

/// <summary>What is known of f(x), given a way to find the sign of x or of any other expression.</summary>
internal delegate T SignFact<T>(Expr x, Func<Expr, Sign> signOf);

/// <summary>
/// A real function of one argument. What is not required may be left out: less is then proved, but nothing wrong.
/// </summary>
internal sealed class ElementaryFunction(string name, Builtin? builtin) : NamedFunction(name, builtin)
{
    /// <summary>The method of the runtime's <c>Functions</c> that generated code calls.</summary>
    public required string Kernel { get; init; }

    public required Func<double, double> Evaluate { get; init; }

    /// <summary>Bounds that surely hold its values on an interval; null where it may be undefined or huge.</summary>
    public required Func<Interval, Interval?> Enclose { get; init; }

    /// <summary>It serves both exact algebra and the kernels, where its form fixes the rounding.</summary>
    public required ChainRule Derivative { get; init; }

    /// <summary>
    /// An expression in the argument that is zero where the function or its slope is unbounded; null if they never are.
    /// </summary>
    public required Func<Expr, Expr>? Pole { get; init; }

    /// <summary>Whether its slope jumps where the argument is zero. A solver stops there.</summary>
    public bool HasKinkAtZero { get; init; }

    /// <summary>
    /// Whether a finite double can give a result that is not finite. A failed run then names the call.
    /// </summary>
    public bool MayNotBeFinite { get; init; }

    /// <summary>Its value at an argument where that is plain; elsewhere null.</summary>
    public Func<Expr, Expr?> ExactValue { get; init; } = x => null;

    public Parity Parity { get; init; }

    public SignFact<Sign> SignAt { get; init; } = (x, signOf) => Sign.Any;

    /// <summary>Null where no more is known than its sign.</summary>
    public SignFact<Bounds?> BoundsAt { get; init; } = (x, signOf) => null;

    /// <summary>Whether enclosing it sums a series, which a <see cref="Budget"/> is charged for.</summary>
    public bool IsTranscendental { get; init; } = true;

    /// <summary>About how long a processor takes over it. Kernels start slow work first.</summary>
    public int Cycles { get; init; } = 40;
}
