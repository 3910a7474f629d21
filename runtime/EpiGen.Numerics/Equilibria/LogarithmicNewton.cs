using EpiGen.Numerics.Linear;

namespace EpiGen.Numerics.Equilibria;

/// <summary>
/// Newton's method on ln(inflow/outflow), in the logarithms of the states. Such equations are nearly linear, keep every
/// state positive, and do not have the disease-free state as a solution.
/// </summary>
internal sealed class LogarithmicNewton(IEndemicEquations equations)
{
    private const int MostSteps = 60;
    private const double LongestStep = 3;
    private const double NegligibleStep = 1e-13;
    private const double SmallStep = 1e-8;
    private const double MostImbalance = 1e-6;

    private readonly IReadOnlyList<int> _active = equations.Active;
    private readonly DenseLu _slopes = new(equations.Active.Count);

    /// <summary>Whether each state gains what it loses. One that is zero but for rounding does not.</summary>
    public bool Balances(double[] states) =>
        !Array.Exists(Imbalances(equations.Flows(states)), imbalance => Math.Abs(imbalance) > MostImbalance);

    /// <summary>The equilibrium that the start leads to, or null.</summary>
    public double[]? Solve(double[] start)
    {
        double[] states = [.. Enumerable.Repeat(double.NaN, start.Length)];
        foreach (int state in _active)
            states[state] = start[state];

        double previousSize = double.PositiveInfinity;
        for (int step = 0; step < MostSteps; step++)
        {
            if (NewtonStep(states) is not { } change)
                return null;
            double size = Vectors.MaxNorm(change);
            double damping = Math.Min(1, LongestStep / size);
            for (int i = 0; i < _active.Count; i++)
                states[_active[i]] *= Math.Exp(change[i] * damping);

            // Rounding sets a floor that depends on the conditioning, so stop when small steps stop shrinking.
            if (size < NegligibleStep || (size < SmallStep && size > previousSize / 2))
                return states;
            previousSize = size;
        }

        return null;
    }

    /// <summary>The change in the logarithm of each active state; null where the equations are singular.</summary>
    private double[]? NewtonStep(double[] states)
    {
        double[] flows = equations.Linearize(states, _slopes.Reset(_active.Count));
        if (_slopes.Factor() == 0)
            return null;
        double[] change = Imbalances(flows);
        _slopes.Solve(change);
        return Vectors.AreFinite(change) ? change : null;
    }

    /// <summary>ln(outflow/inflow) for each active state.</summary>
    private double[] Imbalances(double[] flows)
    {
        double[] imbalances = new double[_active.Count];
        for (int i = 0; i < imbalances.Length; i++)
            imbalances[i] = Math.Log(flows[_active.Count + i] / flows[i]);
        return imbalances;
    }
}
