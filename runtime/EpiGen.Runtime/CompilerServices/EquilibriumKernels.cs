using System.ComponentModel;
using EpiGen.Equilibria;
using EpiGen.Numerics.Equilibria;
using EpiGen.Numerics.Thresholds;

namespace EpiGen.CompilerServices;

/// <summary>
/// Generated code for the equilibria of a model frozen at t = 0. Each kernel takes the parameters first and fills its
/// last argument.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class EquilibriumKernels
{
    /// <summary>Whether the model has no endemic equilibrium for any parameters.</summary>
    public bool HasNone { get; init; }

    /// <summary>
    /// The parameters that must keep their values for the kernels to hold, such as births that the file switches off.
    /// </summary>
    public IReadOnlyList<int> Pinned { get; init; } = [];

    /// <summary>The infected states.</summary>
    public IReadOnlyList<int> Infected { get; init; } = [];

    /// <summary>The states that are no counters.</summary>
    public IReadOnlyList<int> Active { get; init; } = [];

    /// <summary>The active states that a conserved total determines.</summary>
    public IReadOnlyList<int> Eliminated { get; init; } = [];

    /// <summary>The derivative of each eliminated state (rows) by each other active state.</summary>
    public Action<ReadOnlySpan<double>, Span<double>>? Elimination { get; init; }

    /// <summary>The degree of the polynomial in the force of infection, or in one infected state.</summary>
    public int Degree { get; init; }

    /// <summary>How many values must be positive for its roots to give every equilibrium.</summary>
    public int GuardCount { get; init; }

    /// <summary>Its coefficients from the constant one up, and then those values.</summary>
    public Action<ReadOnlySpan<double>, Span<double>>? Coefficients { get; init; }

    /// <summary>From a root of the polynomial, the active states.</summary>
    public Action<ReadOnlySpan<double>, ReadOnlySpan<double>, Span<double>>? StatesAtForce { get; init; }

    /// <summary>From all states, the inflow of each active one, and then the outflow of each.</summary>
    public Action<ReadOnlySpan<double>, ReadOnlySpan<double>, Span<double>>? Flows { get; init; }

    /// <summary>The disease-free state.</summary>
    public Action<ReadOnlySpan<double>, Span<double>>? DiseaseFree { get; init; }

    /// <summary>The parameter of the bifurcation.</summary>
    public int Varied { get; init; }

    /// <summary>
    /// At its critical value: a, b, the size of the terms of a, and then the right and the left null vector.
    /// </summary>
    public Action<ReadOnlySpan<double>, Span<double>>? Manifold { get; init; }

    /// <summary>The endemic equilibria for these parameters.</summary>
    public EndemicEquilibria<TState> Endemic<TState>(OdeModel model, ReadOnlySpan<double> parameters)
        where TState : unmanaged
    {
        foreach (int parameter in Pinned)
        {
            if (parameters[parameter] != model.Info.Defaults[parameter])
                return new([], isComplete: false);
        }

        var equations = new KernelEquations(this, model, [.. parameters]);
        var finder = new EndemicFinder(equations);
        List<Equilibrium<TState>> equilibria = [];
        foreach (double[] states in finder.Find())
        {
            var stability = LocalStability.At(equations, states);
            equilibria.Add(new(Records.From<TState>(states), stability.Leading, stability.IsStable));
        }

        return new(equilibria, isComplete: HasNone || finder.IsComplete());
    }

    /// <summary>
    /// The bifurcation with the other parameters at these values; null where the theorem does not apply.
    /// </summary>
    public Bifurcation<TState>? Bifurcation<TState>(OdeModel model, ReadOnlySpan<double> parameters)
        where TState : unmanaged
    {
        const int CoefficientCount = 3;
        if (Manifold is null || CriticalValue(model, parameters) is not { } critical)
            return null;

        double[] atCritical = [.. parameters];
        atCritical[Varied] = critical;
        var equations = new KernelEquations(this, model, atCritical);
        if (!ManifoldCoefficients.ApplyTo(equations.Jacobian(equations.DiseaseFreeState())))
            return null;

        double[] values = new double[CoefficientCount + 2 * model.StateCount];
        Manifold(atCritical, values);
        var coefficients = new ManifoldCoefficients(A: values[0], B: values[1], Size: values[2]);
        if (!coefficients.AreFinite)
            return null;

        Span<double> vectors = values.AsSpan(CoefficientCount);
        return new(model.ParameterNames[Varied])
        {
            CriticalValue = critical,
            A = coefficients.A,
            B = coefficients.B,
            IsForward = coefficients.IsForward,
            RightVector = Records.From<TState>(vectors[..model.StateCount]),
            LeftVector = Records.From<TState>(vectors[model.StateCount..]),
        };
    }

    private double? CriticalValue(OdeModel model, ReadOnlySpan<double> parameters)
    {
        double[] trial = [.. parameters];
        (double lower, double upper) = model.RangeOf(Varied);
        return CriticalSearch.Find(R0At, parameters[Varied], lower, upper);

        double R0At(double value)
        {
            trial[Varied] = value;
            return model.R0(trial);
        }
    }
}
