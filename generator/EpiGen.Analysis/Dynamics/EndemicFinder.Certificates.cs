using MathNet.Numerics.LinearAlgebra;

namespace EpiGen.Analysis.Dynamics;

internal sealed partial class EndemicFinder
{
    private const int LargestCertified = 40,
        LargestByRouth = 16;

    private ExprMatrix Slopes => field ??= Reduced.System.JacobianOf(Reduced.Equations, _active);

    /// <summary>
    /// Intervals of about 30 digits that surely hold an equilibrium, by Krawczyk's test (1969); null where the test fails.
    /// A counter gets zero.
    /// </summary>
    /// <param name="parameters">The exact values of the parameters.</param>
    public Interval[]? Certify(IntervalEvaluator parameters, double[] values)
    {
        int n = _active.Count;
        Rational[] scale = [.. _active.Select(state => Rational.FromDouble(values[state.Index], 17))];
        Interval[] x = Array.ConvertAll(scale, value => (Interval)value);
        if (n > LargestCertified || ApproximateInverse(At(parameters, x), scale) is not { } inverse)
            return null;

        Interval[]? Correction(Interval[] point) =>
            Reduced.Equations.ConvertAll(At(parameters, point).Evaluate) is var residuals && !residuals.Contains(null)
                ?
                [
                    .. inverse.Select(row =>
                        Enumerable.Range(0, n).Aggregate((Interval)0, (sum, j) => sum + residuals[j]!.Value * row[j])
                    ),
                ]
                : null;
        Rational radius = Rational.Parse("1e-32");
        Interval[]? correction = Correction(x);
        for (int step = 0; step < 8 && correction?.Any(change => change.Magnitude * 4 > radius) == true; step++)
        {
            x = [.. x.Select((value, i) => (Interval)(value - correction[i] * scale[i]).Round().Lower)];
            correction = Correction(x);
        }

        // The map x − Y f(x) must take the box into itself: |Y f| + |I − Y J| r < r, in relative units.
        Interval[] box = [.. x.Select((value, i) => value.Widen(radius * scale[i]))];
        if (
            correction is null
            || Array.Exists(box, value => value.Sign != Sign.Positive)
            || Contraction(At(parameters, box), inverse, scale) is not { } shrink
        )
        {
            return null;
        }

        if (Enumerable.Range(0, n).Any(i => correction[i].Magnitude + shrink[i] * radius >= radius))
            return null;
        return [.. Reduced.System.States.Select(state => _active.IndexOf(state) is >= 0 and var i ? box[i] : 0)];
    }

    /// <summary>Whether a certified equilibrium is surely stable or surely unstable; null where that is not shown.</summary>
    public bool? IsStable(IntervalEvaluator parameters, Interval[] equilibrium) =>
        Reduced.Kept.Count > LargestByRouth
            ? null
            : Hurwitz.IsStable(
                Reduced.Jacobian,
                At(parameters, [.. _active.Select(state => equilibrium[state.Index])])
            );

    private IntervalEvaluator At(IntervalEvaluator parameters, Interval[] active) =>
        new(symbol =>
            Reduced.System.StateOf(symbol) is { } state ? active[_active.IndexOf(state)] : parameters.Evaluate(symbol)
        );

    private Rational[][]? ApproximateInverse(IntervalEvaluator point, Rational[] scale)
    {
        Matrix<double> slopes = Matrix<double>.Build.Dense(scale.Length, scale.Length);
        foreach ((int row, int column, Expr value) in Slopes.Entries)
            slopes[row, column] = (point.Evaluate(value)?.ToDouble() ?? double.NaN) * scale[column].ToDouble();
        Vector<double> sizes = slopes.RowNorms(1);
        Matrix<double> inverse = slopes
            .MapIndexed((i, _, value) => value / sizes[i], Zeros.Include)
            .Inverse()
            .MapIndexed((_, j, value) => value / sizes[j], Zeros.Include);
        return inverse.ForAll(double.IsFinite)
            ? [.. inverse.ToRowArrays().Select(row => Array.ConvertAll(row, Rational.FromDouble))]
            : null;
    }

    /// <summary>The row sums of |I − Y J| over the box.</summary>
    private Rational[]? Contraction(IntervalEvaluator box, Rational[][] inverse, Rational[] scale)
    {
        List<(MatrixEntry Place, Interval? Value)> entries =
        [
            .. Slopes.Entries.Select(entry => (entry, box.Evaluate(entry.Value) * scale[entry.Column])),
        ];
        if (entries.Exists(entry => entry.Value is null))
            return null;
        _pool.Budget.Spend(20L * scale.Length * entries.Count);
        return Array.ConvertAll([.. Enumerable.Range(0, scale.Length)], (int i) =>
        {
            Interval[] row = [.. scale.Select((_, j) => (Interval)(i == j ? 1 : 0))];
            entries.ForEach(entry => row[entry.Place.Column] -= entry.Value!.Value * inverse[i][entry.Place.Row]);
            return row.Aggregate((Interval)0, (sum, entry) => sum + entry.Magnitude).Upper;
        });
    }
}
