using EpiGen.Numerics.Linear;

namespace EpiGen.Numerics.Equilibria;

/// <summary>
/// Newton's method on ln(inflow/outflow), in the logarithms of the states. Such equations are nearly linear, keep every
/// state positive, and do not have the disease-free state as a solution.
/// </summary>
internal sealed class LogarithmicNewton(IEndemicEquations equations)
{
    private const int MostSteps = 60;
    private const int MostStepsWhenHeld = 15;
    private const double LongestStep = 3;
    private const double NegligibleStep = 1e-13;
    private const double SmallStep = 1e-8;
    private const double MostImbalance = 1e-6;

    /// <summary>The place of no state.</summary>
    private const int Nowhere = -1;

    private readonly IReadOnlyList<int> _active = equations.Active;
    private readonly HashSet<int> _kept = [.. equations.Kept];
    private readonly DenseLu _slopes = new(equations.Active.Count);

    /// <summary>Whether each state gains what it loses. One that is zero but for rounding does not.</summary>
    public bool Balances(double[] states) =>
        !Array.Exists(Imbalances(states), imbalance => Math.Abs(imbalance) > MostImbalance);

    /// <summary>ln(outflow/inflow) for each active state.</summary>
    public double[] Imbalances(double[] states) => Imbalances(states, equations.Flows(states));

    /// <summary>The equilibrium that the start leads to, or null.</summary>
    public double[]? Solve(double[] start)
    {
        double[] states = WithoutCounters(start);
        double previousSize = double.PositiveInfinity;
        for (int step = 0; step < MostSteps; step++)
        {
            double size = TakeStep(states, held: Nowhere);
            if (double.IsNaN(size))
                return null;

            // Rounding sets a floor that depends on the conditioning, so stop when small steps stop shrinking.
            if (size < NegligibleStep || (size < SmallStep && size > previousSize / 2))
                return states;
            previousSize = size;
        }

        return null;
    }

    /// <summary>The point at which one state keeps its value and all the others are at rest, or null.</summary>
    /// <param name="held">Its place among the active states.</param>
    public double[]? SolveHolding(double[] start, int held)
    {
        double[] states = WithoutCounters(start);
        for (int step = 0; step < MostStepsWhenHeld; step++)
        {
            double size = TakeStep(states, held);
            if (double.IsNaN(size))
                return null;
            if (size < SmallStep)
                return states;
        }

        return null;
    }

    /// <summary>
    /// The change in the logarithms of the active states that the equations notice least, with 1 as its largest entry.
    /// Null where they are singular.
    /// </summary>
    public double[]? WeakestDirection(double[] states)
    {
        equations.Linearize(states, _slopes.Reset(_active.Count));
        if (_slopes.Factor() == 0)
            return null;

        // One step of inverse iteration, from a vector without a pattern.
        double[] direction = [.. Enumerable.Range(1, _active.Count).Select(i => Math.Sin(i * i))];
        _slopes.Solve(direction);
        double size = Vectors.MaxNorm(direction);
        return Vectors.IsFinite(size) ? Array.ConvertAll(direction, entry => entry / size) : null;
    }

    private double[] WithoutCounters(double[] start)
    {
        double[] states = [.. Enumerable.Repeat(double.NaN, start.Length)];
        foreach (int state in _active)
            states[state] = start[state];
        return states;
    }

    /// <summary>Moves the states, and gives the size of the whole step; NaN where the equations are singular.</summary>
    private double TakeStep(double[] states, int held)
    {
        if (NewtonStep(states, held) is not { } change)
            return double.NaN;

        double size = Vectors.MaxNorm(change);
        double damping = Math.Min(1, LongestStep / size);
        for (int i = 0; i < _active.Count; i++)
            states[_active[i]] *= Math.Exp(change[i] * damping);
        return size;
    }

    /// <summary>The change in the logarithm of each active state.</summary>
    private double[]? NewtonStep(double[] states, int held)
    {
        int count = _active.Count;
        Span<double> slopes = _slopes.Reset(count);
        double[] change = Imbalances(states, equations.Linearize(states, slopes));
        if (held != Nowhere)
        {
            slopes.Slice(held * count, count).Clear();
            slopes[held * count + held] = 1;
            change[held] = 0;
        }

        if (_slopes.Factor() == 0)
            return null;
        _slopes.Solve(change);
        return Vectors.AreFinite(change) ? change : null;
    }

    private double[] Imbalances(double[] states, double[] flows)
    {
        double[] imbalances = new double[_active.Count];
        for (int i = 0; i < imbalances.Length; i++)
            imbalances[i] = Math.Log(flows[_active.Count + i] / flows[i]);
        if (!(Vectors.MaxNorm(imbalances) < MostImbalance))
            return imbalances;

        // So near a root the logarithm is the net outflow as a share of the inflow, and the rates give that best.
        double[] rates = equations.Rates(states);
        for (int i = 0; i < imbalances.Length; i++)
        {
            double share = -rates[_active[i]] / flows[i];
            if (_kept.Contains(_active[i]) && Vectors.IsFinite(share))
                imbalances[i] = share;
        }

        return imbalances;
    }
}
