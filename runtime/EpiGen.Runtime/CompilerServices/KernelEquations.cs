using EpiGen.Numerics.Equilibria;

namespace EpiGen.CompilerServices;

/// <summary>The equations of the endemic equilibria, evaluated by generated code.</summary>
internal sealed class KernelEquations(EquilibriumKernels kernels, OdeModel model, double[] parameters)
    : IEndemicEquations
{
    /// <summary>The step of a forward difference, in the logarithm of a state.</summary>
    private const double Nudge = 1e-6;

    public int StateCount => model.StateCount;

    public IReadOnlyList<int> Active => kernels.Active;

    public IReadOnlyList<int> Kept { get; } = [.. kernels.Active.Except(kernels.Eliminated)];

    public IReadOnlyList<int> Infected => kernels.Infected;

    public PolynomialValues? Polynomial()
    {
        if (kernels.Coefficients is null)
            return null;
        double[] values = new double[kernels.Degree + 1 + kernels.GuardCount];
        kernels.Coefficients(parameters, values);
        return new PolynomialValues(values, kernels.Degree);
    }

    public double[] ActiveStatesAt(double root)
    {
        double[] active = new double[Active.Count];
        kernels.StatesAtForce!(parameters, [root], active);
        return active;
    }

    public double[] DiseaseFreeState()
    {
        double[] states = new double[StateCount];
        kernels.DiseaseFree!(parameters, states);
        return states;
    }

    public double[] InitialState()
    {
        double[] states = new double[StateCount];
        model.Initial(parameters, states);
        return states;
    }

    public double[] Flows(double[] states)
    {
        double[] flows = new double[2 * Active.Count];
        kernels.Flows!(parameters, states, flows);
        return flows;
    }

    public double[] Rates(double[] states)
    {
        double[] rates = new double[StateCount];
        PointKernels.RatesAtStart(model, WithoutCounters(states), parameters, rates);
        return rates;
    }

    /// <summary>By differences, which need no kernel of their own and do not move Newton's limit.</summary>
    public double[] Linearize(double[] states, Span<double> slopes)
    {
        int size = Active.Count;
        double[] flows = Flows(states);
        for (int column = 0; column < size; column++)
        {
            double[] nudged = [.. states];
            nudged[Active[column]] *= Math.Exp(Nudge);
            double[] moved = Flows(nudged);
            for (int row = 0; row < size; row++)
                slopes[row * size + column] = (LogRatio(moved, row) - LogRatio(flows, row)) / Nudge;
        }

        return flows;
    }

    /// <summary>A kept state acts directly, and through the states that the totals determine.</summary>
    public double[,] Jacobian(double[] states)
    {
        double[] whole = new double[StateCount * StateCount];
        PointKernels.Jacobian(model, 0, WithoutCounters(states), parameters, whole);
        double[] elimination = new double[kernels.Eliminated.Count * Kept.Count];
        kernels.Elimination?.Invoke(parameters, elimination);

        double[,] reduced = new double[Kept.Count, Kept.Count];
        for (int row = 0; row < Kept.Count; row++)
        {
            ReadOnlySpan<double> slopes = whole.AsSpan(Kept[row] * StateCount, StateCount);
            for (int column = 0; column < Kept.Count; column++)
            {
                double indirect = 0;
                for (int k = 0; k < kernels.Eliminated.Count; k++)
                    indirect += slopes[kernels.Eliminated[k]] * elimination[k * Kept.Count + column];
                reduced[row, column] = slopes[Kept[column]] + indirect;
            }
        }

        return reduced;
    }

    private static double[] WithoutCounters(double[] states) =>
        Array.ConvertAll(states, value => double.IsNaN(value) ? 0 : value);

    private double LogRatio(double[] flows, int row) => Math.Log(flows[row] / flows[Active.Count + row]);
}
