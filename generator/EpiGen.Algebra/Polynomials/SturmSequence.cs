using System.Numerics;

namespace EpiGen.Algebra;

/// <summary>Counts the distinct real roots of a polynomial with rational coefficients in an interval, exactly (Sturm, 1829).</summary>
internal sealed class SturmSequence
{
    /// <summary>Each has whole coefficients from the constant one up, and a leading one that is not zero.</summary>
    private readonly List<Rational[]> _polynomials;

    /// <param name="coefficients">From the constant one up. Not all are zero.</param>
    public SturmSequence(IEnumerable<Rational> coefficients)
    {
        // Dividing by the common factor of the polynomial and its derivative leaves each root once.
        Rational[] polynomial = Primitive(Trimmed(coefficients));
        List<Rational[]> remainders = Remainders(polynomial);
        Rational[] common = remainders[remainders.Count - 1];
        _polynomials = common.Length == 1 ? remainders : Remainders(Primitive(Divide(polynomial, common).Quotient));
    }

    public int PositiveRoots => Changes(each => each[0].Sign) - Changes(each => each[each.Length - 1].Sign);

    /// <summary>Both ends count.</summary>
    public int RootsIn(Interval range)
    {
        int atLowerEnd = SignAt(_polynomials[0], range.Lower) == 0 ? 1 : 0;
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
            next = Primitive(Array.ConvertAll(remainder, coefficient => -coefficient));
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

    /// <summary>The positive multiple with whole coefficients and no common factor. Only signs matter, and it keeps the numbers short.</summary>
    private static Rational[] Primitive(Rational[] polynomial)
    {
        BigInteger content = BigInteger.Zero;
        BigInteger multiple = BigInteger.One;
        foreach (Rational coefficient in polynomial)
        {
            content = BigInteger.GreatestCommonDivisor(content, coefficient.Numerator);
            multiple *= coefficient.Denominator / BigInteger.GreatestCommonDivisor(multiple, coefficient.Denominator);
        }

        return Array.ConvertAll(polynomial, each => (Rational)(each.Numerator / content * (multiple / each.Denominator)));
    }

    /// <summary>Horner's rule times a power of the denominator, so that no fraction has to be reduced.</summary>
    private static int SignAt(Rational[] polynomial, Rational x)
    {
        BigInteger sum = BigInteger.Zero;
        BigInteger scale = BigInteger.One;
        foreach (Rational coefficient in Enumerable.Reverse(polynomial))
        {
            sum = sum * x.Numerator + coefficient.Numerator * scale;
            scale *= x.Denominator;
        }

        return sum.Sign;
    }

    private int ChangesAt(Rational x) => Changes(each => SignAt(each, x));

    private int Changes(Func<Rational[], int> signOf)
    {
        List<int> signs = [.. _polynomials.Select(signOf).Where(sign => sign != 0)];
        return Enumerable.Range(1, signs.Count - 1).Count(i => signs[i] != signs[i - 1]);
    }
}
