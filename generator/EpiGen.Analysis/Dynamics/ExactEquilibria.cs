using EpiGen.Numerics.Roots;
using EpiGen.Systems;

namespace EpiGen.Analysis.Dynamics;

/// <summary>
/// The positive equilibria at the file's exact values, where the polynomial gives them all. Sturm's theorem counts its
/// roots, and intervals tell at which of them every state is positive.
/// </summary>
internal sealed class ExactEquilibria(FrozenSystem system, EndemicPolynomial polynomial)
{
    private const int HighestDegree = 24;
    private const int DigitsOfDouble = 17;
    private const int MostHalvings = 100;
    private const long CostOfHalving = 200;

    /// <summary>How far a root may be from its estimate, as a share.</summary>
    private static readonly Rational Reach = Rational.Parse("1e-9");

    /// <summary>By state, with NaN for a counter. Null where their number is not settled.</summary>
    public List<double[]>? Find()
    {
        if (!polynomial.Guards.All(guard => system.AtFileValues.SignOf(guard) == Sign.Positive))
            return null;
        if (Coefficients() is not { } coefficients)
            return null;

        var sturm = new SturmSequence(coefficients.Select(coefficient => coefficient.Midpoint));
        double[] rounded = [.. coefficients.Select(coefficient => coefficient.ToDouble())];
        bool isRational = coefficients.TrueForAll(coefficient => coefficient.IsExact);
        if (!isRational && PositiveRoots.TouchesAxis(rounded))
            return null;

        List<Interval> roots = [.. PositiveRoots.Of(rounded).Select(Around).Where(range => sturm.RootsIn(range) == 1)];
        bool areApart = roots.Zip(roots.Skip(1), (low, high) => low.Upper < high.Lower).All(isApart => isApart);
        if (!areApart || roots.Count != sturm.PositiveRoots)
            return null;

        List<double[]> equilibria = [];
        foreach (Interval root in roots)
        {
            if (StatesOfKnownSign(root, sturm) is not { } states)
                return null;
            if (states.TrueForAll(value => value.Sign == Sign.Positive))
                equilibria.Add(ByState(states));
        }

        return equilibria;
    }

    /// <summary>Null unless the sign of each is known, and some are not zero.</summary>
    private List<Interval>? Coefficients()
    {
        List<Interval> values = [];
        foreach (Expr coefficient in polynomial.Coefficients)
        {
            Interval? value = system.AtFileValues.Evaluate(coefficient);
            if (value is not { Sign: Sign.Positive or Sign.Negative or Sign.Zero })
                return null;
            values.Add(value.Value);
        }

        bool isUsable = values.Count <= HighestDegree + 1 && values.Exists(value => value.Sign != Sign.Zero);
        return isUsable ? values : null;
    }

    private static Interval Around(double estimate)
    {
        Rational centre = Rational.FromDouble(estimate, DigitsOfDouble);
        return new Interval(centre - centre * Reach, centre + centre * Reach);
    }

    /// <summary>Narrows a root until every state is surely positive there, or one is surely not.</summary>
    private List<Interval>? StatesOfKnownSign(Interval root, SturmSequence sturm)
    {
        for (int halving = 0; halving < MostHalvings; halving++)
        {
            List<Interval?> states = StatesAt(root);
            if (states.Find(value => value?.Sign.Implies(Sign.Nonpositive) == true) is { } notPositive)
                return [notPositive];
            if (states.TrueForAll(value => value?.Sign == Sign.Positive))
                return states.ConvertAll(value => value!.Value);

            system.Pool.Budget.Spend(CostOfHalving * polynomial.Coefficients.Length);
            var lower = new Interval(root.Lower, root.Midpoint);
            root = sturm.RootsIn(lower) == 1 ? lower : new Interval(root.Midpoint, root.Upper);
        }

        return null;
    }

    private List<Interval?> StatesAt(Interval root)
    {
        var point = new IntervalEvaluator(symbol =>
            symbol == polynomial.Force ? root : system.AtFileValues.Evaluate(symbol)
        );
        return [.. polynomial.States.Select(state => point.Evaluate(state.Value))];
    }

    private double[] ByState(List<Interval> active)
    {
        double[] values = [.. Enumerable.Repeat(double.NaN, system.States.Length)];
        for (int i = 0; i < active.Count; i++)
            values[polynomial.States[i].State.Index] = active[i].ToDouble();
        return values;
    }
}
