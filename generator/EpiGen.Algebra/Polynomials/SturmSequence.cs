namespace EpiGen.Algebra;

/// <summary>Counts the distinct real roots of a polynomial with rational coefficients in an interval, exactly (Sturm, 1829).</summary>
internal sealed class SturmSequence
{
    /// <summary>Each from the constant coefficient up, and with a leading one that is not zero.</summary>
    private readonly List<Rational[]> _polynomials;

    /// <param name="coefficients">From the constant one up. Not all are zero.</param>
    public SturmSequence(IEnumerable<Rational> coefficients)
    {
        // Dividing by the common factor of the polynomial and its derivative leaves each root once.
        Rational[] polynomial = Trimmed(coefficients);
        List<Rational[]> remainders = Remainders(polynomial);
        _polynomials = Remainders(Divide(polynomial, remainders[remainders.Count - 1]).Quotient);
    }

    public int PositiveRoots => Changes(each => each[0].Sign) - Changes(each => each[each.Length - 1].Sign);

    /// <summary>Both ends count.</summary>
    public int RootsIn(Interval range)
    {
        int atLowerEnd = ValueAt(_polynomials[0], range.Lower).IsZero ? 1 : 0;
        return atLowerEnd + ChangesAt(range.Lower) - ChangesAt(range.Upper);
    }

    private static List<Rational[]> Remainders(Rational[] polynomial)
    {
        List<Rational[]> sequence = [polynomial];
        Rational[] next = [.. polynomial.Skip(1).Select((coefficient, k) => coefficient * (k + 1))];
        while (next.Length > 0)
        {
            Rational[] remainder = Divide(sequence[sequence.Count - 1], next).Remainder;
            sequence.Add(next);
            next = Array.ConvertAll(remainder, coefficient => -coefficient);
        }

        return sequence;
    }

    private static (Rational[] Quotient, Rational[] Remainder) Divide(Rational[] dividend, Rational[] divisor)
    {
        Rational[] rest = [.. dividend];
        var quotient = new Rational[dividend.Length - divisor.Length + 1];
        for (int k = quotient.Length - 1; k >= 0; k--)
        {
            quotient[k] = rest[k + divisor.Length - 1] / divisor[divisor.Length - 1];
            for (int j = 0; j < divisor.Length; j++)
                rest[k + j] -= quotient[k] * divisor[j];
        }

        return (quotient, Trimmed(rest));
    }

    private static Rational[] Trimmed(IEnumerable<Rational> coefficients) =>
        [.. coefficients.Reverse().SkipWhile(coefficient => coefficient.IsZero).Reverse()];

    private static Rational ValueAt(Rational[] polynomial, Rational x) =>
        Enumerable.Reverse(polynomial).Aggregate(Rational.Zero, (sum, coefficient) => sum * x + coefficient);

    private int ChangesAt(Rational x) => Changes(each => ValueAt(each, x).Sign);

    private int Changes(Func<Rational[], int> signOf)
    {
        List<int> signs = [.. _polynomials.Select(signOf).Where(sign => sign != 0)];
        return Enumerable.Range(1, signs.Count - 1).Count(i => signs[i] != signs[i - 1]);
    }
}
