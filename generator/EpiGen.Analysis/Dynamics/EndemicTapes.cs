using EpiGen.Systems;

namespace EpiGen.Analysis.Dynamics;

/// <summary>The formulas that the search for endemic equilibria evaluates, each compiled when first needed.</summary>
internal sealed class EndemicTapes(ReducedSystem reduced, EndemicPolynomial? polynomial)
{
    public ReducedSystem Reduced => reduced;

    public EndemicPolynomial? Polynomial => polynomial;

    public List<Symbol> Parameters { get; } = [.. reduced.System.Parameters.Select(parameter => parameter.Symbol)];

    public int[] Active { get; } = IndicesOf(reduced.Active);

    public int[] Kept { get; } = IndicesOf(reduced.Kept);

    public int[] Infected { get; } = IndicesOf(reduced.Threshold.Infected);

    /// <summary>From the parameters, the polynomial's coefficients and then its guards.</summary>
    public Tape Coefficients => field ??= new([.. polynomial!.Coefficients, .. polynomial.Guards], Parameters);

    /// <summary>From the parameters and a root of the polynomial, the active states.</summary>
    public Tape StatesAtRoot =>
        field ??= new([.. polynomial!.States.Select(each => each.Value)], [.. Parameters, polynomial.Force]);

    /// <summary>The derivatives of the gains and losses by the active states.</summary>
    public List<MatrixEntry> FlowSlopes =>
        field ??= [.. reduced.System.JacobianOf(reduced.GainsAndLosses, reduced.Active).Entries];

    /// <summary>
    /// From the parameters and all states, the gains and losses and then the <see cref="FlowSlopes"/>.
    /// </summary>
    public Tape Flows =>
        field ??= new([.. reduced.GainsAndLosses, .. FlowSlopes.Select(entry => entry.Value)], ParametersAndStates());

    /// <summary>From the parameters and all states, the rate of each state.</summary>
    public Tape Rates => field ??= new([.. reduced.Rates], ParametersAndStates());

    public List<MatrixEntry> JacobianEntries => field ??= [.. reduced.Jacobian.Entries];

    /// <summary>From the parameters and all states, the <see cref="JacobianEntries"/>.</summary>
    public Tape Jacobian => field ??= new(JacobianEntries.ConvertAll(entry => entry.Value), ParametersAndStates());

    private static int[] IndicesOf(IEnumerable<State> states) => [.. states.Select(state => state.Index)];

    private List<Symbol> ParametersAndStates() =>
        [.. Parameters, .. reduced.System.States.Select(state => state.Symbol)];
}
