namespace EpiGen.Numerics.Equilibria;

/// <summary>
/// Holds one infected state at levels from nearly nobody upwards, lets all the other states come to rest, and watches
/// whether the held one would rise or fall. It finds what Newton's method alone steps over: a saddle on a steep slope,
/// and a double root.
/// </summary>
/// <param name="place">The place of the held state among the active ones.</param>
internal sealed class PrevalenceScan(IEndemicEquations equations, LogarithmicNewton newton, int place)
{
    // The range of levels, in decades from the largest state of a start.
    private const int DecadesBelow = 7;
    private const int DecadesAbove = 4;

    private const int LevelsPerDecade = 24;
    private const int LevelsSkippedAfterFailure = 12;
    private const int MostHalvingsAtEdge = 8;
    private const int MostNarrowings = 44;

    /// <summary>An imbalance of this size may be rounding.</summary>
    private const double Rounding = 1e-13;

    private static readonly double Spacing = Math.Log(10) / LevelsPerDecade;

    private readonly int _state = equations.Active[place];

    public IEnumerable<double[]> Equilibria()
    {
        foreach (List<Point> curve in Curves())
        {
            for (int i = 1; i < curve.Count; i++)
            {
                if (Crossing(curve[i - 1], curve[i]) is { } root)
                    yield return root;
                if (i + 1 == curve.Count || !IsDip(curve[i - 1], curve[i], curve[i + 1]))
                    continue;
                foreach (double[] hidden in InDip(curve[i - 1], curve[i], curve[i + 1]))
                    yield return hidden;
            }
        }
    }

    /// <summary>The stretches of levels over which the other states have a positive rest.</summary>
    private IEnumerable<List<Point>> Curves()
    {
        double[] start = StartingPoints.For(equations).First();
        double largest = Math.Log(equations.Active.Max(state => start[state]));
        List<Point> curve = [];
        int step = -DecadesBelow * LevelsPerDecade;
        while (step <= DecadesAbove * LevelsPerDecade)
        {
            double level = largest + step * Spacing;
            Point? next = At(level, curve.Count > 0 ? Extrapolate(curve) : start);
            step += next is null ? LevelsSkippedAfterFailure : 1;
            if (next is not null && curve.Count == 0)
                curve.AddRange(TowardsEdge(next, level - LevelsSkippedAfterFailure * Spacing).Reverse());
            if (next is not null)
            {
                curve.Add(next);
            }
            else if (curve.Count > 0)
            {
                yield return [.. curve, .. TowardsEdge(curve[^1], level)];
                curve = [];
            }
        }

        yield return curve;
    }

    /// <summary>Further points from one end of a curve, up to where the rest ceases to exist.</summary>
    private IEnumerable<Point> TowardsEdge(Point end, double beyond)
    {
        for (int halving = 0; halving < MostHalvingsAtEdge; halving++)
        {
            double level = (end.Level + beyond) / 2;
            if (At(level, end.States) is { } nearer)
            {
                end = nearer;
                yield return nearer;
            }
            else
            {
                beyond = level;
            }
        }
    }

    private static double[] Extrapolate(List<Point> curve)
    {
        Point last = curve[^1];
        if (curve.Count < 2)
            return last.States;
        Point before = curve[^2];
        double reach = Math.Min(1, Spacing / (last.Level - before.Level));
        return [.. last.States.Select((value, state) => value * Math.Pow(value / before.States[state], reach))];
    }

    private Point? At(double level, double[] guess)
    {
        double[] start = [.. guess];
        start[_state] = Math.Exp(level);
        if (newton.SolveHolding(start, place) is not { } states)
            return null;
        double imbalance = newton.Imbalances(states)[place];
        return double.IsNaN(imbalance) ? null : new Point(level, states, imbalance);
    }

    /// <summary>The root between two points, by bisection. Null where the sign stays, or changes by a jump.</summary>
    private double[]? Crossing(Point low, Point high)
    {
        if (low.Falls == high.Falls || Math.Max(low.Size, high.Size) <= Rounding)
            return null;

        for (int narrowing = 0; narrowing < MostNarrowings && low.Size > Rounding; narrowing++)
        {
            if (At((low.Level + high.Level) / 2, low.States) is not { } middle)
                break;
            if (middle.Falls == low.Falls)
                low = middle;
            else
                high = middle;
        }

        return newton.Solve(low.States) ?? (low.Size <= Rounding ? low.States : null);
    }

    /// <summary>
    /// A parabola that touches zero between the outer points is at most a quarter as high in the middle.
    /// </summary>
    private static bool IsDip(Point low, Point middle, Point high)
    {
        bool keepsSign = low.Falls == middle.Falls && middle.Falls == high.Falls;
        double higher = Math.Max(low.Size, high.Size);
        return keepsSign
            && middle.Size <= Math.Min(low.Size, high.Size)
            && middle.Size < higher / 2
            && higher > Rounding;
    }

    /// <summary>Follows a dip down: it holds two roots, a double one, or none.</summary>
    private List<double[]> InDip(Point low, Point middle, Point high)
    {
        for (int narrowing = 0; narrowing < 2 * MostNarrowings && Math.Max(low.Size, high.Size) > Rounding; narrowing++)
        {
            bool triesBelow = middle.Level - low.Level > high.Level - middle.Level;
            Point outer = triesBelow ? low : high;
            if (At((middle.Level + outer.Level) / 2, middle.States) is not { } trial)
                break;
            if (trial.Falls != middle.Falls && trial.Size > Rounding)
                return [.. new[] { Crossing(low, trial), Crossing(high, trial) }.OfType<double[]>()];

            if (trial.Size < middle.Size)
                (low, middle, high) = triesBelow ? (low, trial, middle) : (middle, trial, high);
            else if (triesBelow)
                low = trial;
            else
                high = trial;
        }

        return middle.Size <= Rounding ? [middle.States] : [];
    }

    /// <param name="Level">The logarithm of the held state.</param>
    /// <param name="Imbalance">Its ln(outflow/inflow).</param>
    private sealed record Point(double Level, double[] States, double Imbalance)
    {
        public bool Falls => Imbalance > 0;

        public double Size => Math.Abs(Imbalance);
    }
}
