namespace EpiGen.Claims;

/// <summary>Writes the side of a relation as numbers.</summary>
internal static class ValueWording
{
    public const int UsualDigits = 7;

    /// <summary>The most rows and columns of a matrix that is printed.</summary>
    public const int LargestMatrix = 12;

    private const int DigitsInMatrix = 5;
    private const int MostEigenvalues = 16;

    /// <summary>As many digits as tell two numbers apart, and at least seven.</summary>
    public static int DigitsBetween(double a, double b)
    {
        if (a == b)
            return UsualDigits;
        double size = Math.Max(Math.Abs(a), Math.Abs(b));
        double shared = Math.Ceiling(Math.Log10(size / Math.Abs(a - b)));
        return (int)Math.Max(UsualDigits, Math.Min(SamplePoint.Digits, shared + 2));
    }

    public static bool IsPrintable(ExprMatrix matrix) =>
        matrix is { Rows: <= LargestMatrix, Columns: <= LargestMatrix };

    /// <summary>The value at a point.</summary>
    public static Prose Numbers(ClaimValue value, SamplePoint point) =>
        value switch
        {
            ScalarValue scalar => Prose.Math($"{point.Exact.Evaluate(scalar.Value)?.ToDouble() ?? double.NaN}"),
            MatrixValue matrix => OfMatrix(matrix.Matrix, point),
            MultisetValue multiset => OfSpectrum(Spectrum.Of(multiset, point)),
            _ => throw Unhandled.Case(value),
        };

    private static Prose OfMatrix(ExprMatrix matrix, SamplePoint point)
    {
        if (!IsPrintable(matrix))
            return $"a matrix of {matrix.Rows} by {matrix.Columns}";
        return Prose.Math($"{matrix.Select(entry => Rounded(entry, point))}");
    }

    private static Expr Rounded(Expr entry, SamplePoint point)
    {
        if (point.Exact.Evaluate(entry) is not { } value)
            return entry.Pool.Undefined;
        if (value.Sign.May(Sign.Zero))
            return entry.Pool.Zero;
        return entry.Pool.Number(Rational.FromDouble(value.ToDouble(), DigitsInMatrix));
    }

    /// <summary>From the smallest real part up, with each complex pair once.</summary>
    private static Prose OfSpectrum(Spectrum? spectrum)
    {
        if (spectrum is null)
            return $"undefined";
        IEnumerable<Eigenvalue> upperHalf = spectrum.Items.Where(item => item.Value.Imaginary >= -item.Error);
        List<Prose> values = [.. upperHalf.OrderBy(item => item.Value.Real).Select(OfEigenvalue)];
        if (values.Count <= MostEigenvalues)
            return Prose.Math($"{{{Prose.Join(", ", values)}}}");
        return $"{spectrum.Items.Count} values from {Prose.Math(values[0])} to {Prose.Math(values[values.Count - 1])}";
    }

    private static Prose OfEigenvalue(Eigenvalue item)
    {
        double real = Math.Abs(item.Value.Real) <= item.Error ? 0 : item.Value.Real;
        if (item.Value.Imaginary > item.Error)
            return $"{real} ± {item.Value.Imaginary}i";
        return $"{real}";
    }
}
