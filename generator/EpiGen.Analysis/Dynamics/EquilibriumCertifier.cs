using EpiGen.Systems;

namespace EpiGen.Analysis.Dynamics;

/// <summary>Confirms an equilibrium that was found in double precision, and its stability, with intervals.</summary>
internal sealed class EquilibriumCertifier(ReducedSystem reduced)
{
    private const int LargestCertified = 40;
    private const int LargestByRouth = 16;
    private const int DigitsOfDouble = 17;
    private const int MostRefinements = 8;
    private const long CostOfProduct = 20;

    /// <summary>Half the width of the box, as a share of each state.</summary>
    private static readonly Rational Radius = Rational.Parse("1e-32");

    private readonly List<State> _active = reduced.Active;

    private ExprMatrix Slopes => field ??= reduced.System.JacobianOf(reduced.Equations, _active);

    /// <summary>
    /// Intervals of about 30 digits that surely hold an equilibrium, by Krawczyk's test (1969); null where the test
    /// fails. A counter gets zero.
    /// </summary>
    /// <remarks>
    /// With Y near the inverse of the Jacobian J, the map x − Y f(x) must take the box into itself:
    /// |Y f| + |I − Y J| r &lt; r. All of these are in units of the states' own sizes.
    /// </remarks>
    /// <param name="parameters">The exact values of the parameters.</param>
    public Interval[]? Certify(IntervalEvaluator parameters, double[] values)
    {
        if (_active.Count > LargestCertified)
            return null;
        Rational[] scale = [.. _active.Select(state => Rational.FromDouble(values[state.Index], DigitsOfDouble))];
        Interval[] centre = Array.ConvertAll(scale, value => (Interval)value);
        if (ApproximateInverse(At(parameters, centre), scale) is not { } inverse)
            return null;

        Interval[]? correction = Correction(At(parameters, centre), inverse);
        for (int step = 0; step < MostRefinements && correction is not null && IsLarge(correction); step++)
        {
            centre = Corrected(centre, correction, scale);
            correction = Correction(At(parameters, centre), inverse);
        }

        Interval[] box = [.. centre.Select((value, i) => value.Widen(Radius * scale[i]))];
        if (correction is null || Array.Exists(box, value => value.Sign != Sign.Positive))
            return null;
        if (Contraction(At(parameters, box), inverse, scale) is not { } contraction)
            return null;

        var byState = Enumerable.Repeat((Interval)0, reduced.System.States.Length).ToArray();
        for (int i = 0; i < box.Length; i++)
        {
            if (correction[i].Magnitude + contraction[i] * Radius >= Radius)
                return null;
            byState[_active[i].Index] = box[i];
        }

        return byState;
    }

    /// <summary>
    /// Whether a certified equilibrium is surely stable or surely unstable; null where that is not shown.
    /// </summary>
    public bool? IsStable(IntervalEvaluator parameters, Interval[] equilibrium)
    {
        if (reduced.Kept.Count > LargestByRouth)
            return null;
        Interval[] active = [.. _active.Select(state => equilibrium[state.Index])];
        return Hurwitz.IsStable(reduced.Jacobian, At(parameters, active));
    }

    private static bool IsLarge(Interval[] correction) =>
        Array.Exists(correction, change => change.Magnitude * 4 > Radius);

    private static Interval[] Corrected(Interval[] centre, Interval[] correction, Rational[] scale) =>
        [.. centre.Select((value, i) => (Interval)(value - correction[i] * scale[i]).Round().Lower)];

    private IntervalEvaluator At(IntervalEvaluator parameters, Interval[] active) =>
        new(symbol =>
            reduced.System.StateOf(symbol) is { } state ? active[_active.IndexOf(state)] : parameters.Evaluate(symbol)
        );

    /// <summary>Y f, which is Newton's step; null where an equation is undefined.</summary>
    private Interval[]? Correction(IntervalEvaluator point, Rational[][] inverse)
    {
        List<Interval?> residuals = reduced.Equations.ConvertAll(point.Evaluate);
        if (residuals.Contains(null))
            return null;

        var correction = new Interval[inverse.Length];
        for (int i = 0; i < inverse.Length; i++)
        {
            correction[i] = 0;
            for (int j = 0; j < inverse.Length; j++)
                correction[i] += residuals[j]!.Value * inverse[i][j];
        }

        return correction;
    }

    /// <summary>
    /// Y, by rows. The Jacobian's rows are brought to one size first, so that pivoting can compare them.
    /// </summary>
    private Rational[][]? ApproximateInverse(IntervalEvaluator point, Rational[] scale)
    {
        int size = scale.Length;
        var factors = new DenseLu(size);
        Span<double> slopes = factors.Reset(size);
        slopes.Clear();
        foreach ((int row, int column, Expr value) in Slopes.Entries)
            slopes[row * size + column] = (point.Evaluate(value)?.ToDouble() ?? double.NaN) * scale[column].ToDouble();

        double[] rowSizes = new double[size];
        for (int row = 0; row < size; row++)
            rowSizes[row] = DivideByNorm(slopes.Slice(row * size, size));
        if (factors.Factor() == 0)
            return null;

        Rational[][] inverse = Array.ConvertAll(scale, _ => new Rational[size]);
        for (int column = 0; column < size; column++)
        {
            double[] solution = new double[size];
            solution[column] = 1;
            factors.Solve(solution);
            for (int row = 0; row < size; row++)
            {
                double entry = solution[row] / rowSizes[column];
                if (!double.IsFinite(entry))
                    return null;
                inverse[row][column] = Rational.FromDouble(entry);
            }
        }

        return inverse;
    }

    /// <summary>Divides a row by the sum of its absolute values, and gives that sum.</summary>
    private static double DivideByNorm(Span<double> row)
    {
        double norm = 0;
        foreach (double value in row)
            norm += Math.Abs(value);
        foreach (ref double value in row)
            value /= norm;
        return norm;
    }

    /// <summary>The row sums of |I − Y J| over the box.</summary>
    private Rational[]? Contraction(IntervalEvaluator box, Rational[][] inverse, Rational[] scale)
    {
        List<MatrixEntry> places = [.. Slopes.Entries];
        List<Interval?> slopes = places.ConvertAll(place => box.Evaluate(place.Value) * scale[place.Column]);
        if (slopes.Exists(slope => slope is null))
            return null;
        reduced.System.Pool.Budget.Spend(CostOfProduct * scale.Length * places.Count);

        var sums = new Rational[scale.Length];
        for (int i = 0; i < sums.Length; i++)
        {
            Interval[] row = [.. Enumerable.Repeat((Interval)0, scale.Length)];
            row[i] = 1;
            for (int k = 0; k < places.Count; k++)
                row[places[k].Column] -= slopes[k]!.Value * inverse[i][places[k].Row];
            sums[i] = row.Aggregate((Interval)0, (sum, entry) => sum + entry.Magnitude).Upper;
        }

        return sums;
    }
}
