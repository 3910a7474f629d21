namespace EpiGen.Numerics.Equilibria;

/// <summary>
/// The equations of a model's equilibria, at one set of parameters. The compiler evaluates them from its expressions,
/// and the runtime by generated code. An array of states holds every state, with NaN for a counter.
/// </summary>
internal interface IEndemicEquations
{
    int StateCount { get; }

    /// <summary>The states that are no counters.</summary>
    IReadOnlyList<int> Active { get; }

    /// <summary>The active states that no conserved total determines.</summary>
    IReadOnlyList<int> Kept { get; }

    IReadOnlyList<int> Infected { get; }

    /// <summary>What is left of the equations when all states are written in one unknown, if that was done.</summary>
    PolynomialValues? Polynomial();

    /// <summary>The active states at a root of the <see cref="Polynomial"/>.</summary>
    double[] ActiveStatesAt(double root);

    /// <summary>Null, or NaN, where it is not known.</summary>
    double[]? DiseaseFreeState();

    double[] InitialState();

    /// <summary>The inflow of each active state, and then the outflow of each. More values may follow.</summary>
    double[] Flows(double[] states);

    /// <summary>
    /// The rate of every state, as the model writes it. Where a bracket nearly cancels, that keeps digits which the
    /// difference of the <see cref="Flows"/> has lost.
    /// </summary>
    double[] Rates(double[] states);

    /// <summary>The <see cref="Flows"/>, together with their slopes.</summary>
    /// <param name="slopes">
    /// Gets the derivatives of ln(inflow/outflow) by the logarithms of the active states, row by row.
    /// </param>
    double[] Linearize(double[] states, Span<double> slopes);

    /// <summary>The Jacobian of the kept states' rates, which lacks the zero eigenvalues of conserved totals.</summary>
    double[,] Jacobian(double[] states);
}
