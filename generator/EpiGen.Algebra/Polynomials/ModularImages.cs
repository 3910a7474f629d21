using System.Numerics;

namespace EpiGen.Algebra;

/// <summary>
/// A polynomial's image keeps one variable, puts fixed numbers for the others, and is taken modulo a prime. It is a
/// list of coefficients from the constant one up.
/// </summary>
internal static class ModularImages
{
    // Below 2³¹, so that a product of two residues fits in a long.
    private const long Prime = 2_147_483_629;

    /// <summary>True only where no common divisor holds the variable. False says nothing.</summary>
    /// <remarks>
    /// A common divisor's image divides both images. Where they keep their degrees so does it, because its leading
    /// coefficient divides theirs. So where the images have no common factor, its degree in the variable is zero.
    /// </remarks>
    public static bool AreCoprimeIn(Expr variable, Polynomial a, Polynomial b)
    {
        List<long> x = Image(a, variable);
        List<long> y = Image(b, variable);
        bool keepTheirDegrees = x[^1] != 0 && y[^1] != 0;
        if (!keepTheirDegrees)
            return false;

        // Euclid's algorithm, which leaves the greatest common divisor in x.
        while (y.Count > 0)
        {
            ReduceToRemainder(x, y, a.Pool.Budget);
            (x, y) = (y, x);
        }

        return x.Count == 1;
    }

    private static void ReduceToRemainder(List<long> dividend, List<long> divisor, Budget budget)
    {
        // By Fermat's little theorem.
        long inverseOfLeading = PowerModulo(divisor[^1], Prime - 2);
        while (dividend.Count >= divisor.Count)
        {
            budget.Spend(divisor.Count);

            // Adding this multiple of the divisor cancels the leading coefficient.
            long scale = Prime - dividend[^1] * inverseOfLeading % Prime;
            int shift = dividend.Count - divisor.Count;
            for (int i = 0; i < divisor.Count; i++)
                dividend[i + shift] = (dividend[i + shift] + scale * divisor[i]) % Prime;
            while (dividend.Count > 0 && dividend[^1] == 0)
                dividend.RemoveAt(dividend.Count - 1);
        }
    }

    private static List<long> Image(Polynomial polynomial, Expr variable)
    {
        polynomial.Pool.Budget.Spend(2L * polynomial.Terms.Count + polynomial.Degree(variable));
        List<long> image = [.. new long[polynomial.Degree(variable) + 1]];
        foreach ((Monomial monomial, BigInteger coefficient) in polynomial.Terms)
        {
            long value = ((long)(coefficient % Prime) + Prime) % Prime;
            for (int i = 0; i < monomial.Count; i++)
            {
                int other = monomial.VariableAt(i);
                if (other != variable.Id)
                    value = value * PowerModulo(ValueOf(other), monomial.ExponentAt(i)) % Prime;
            }

            int exponent = monomial.ExponentOf(variable.Id);
            image[exponent] = (image[exponent] + value) % Prime;
        }

        return image;
    }

    /// <summary>Any residues would be sound. Scrambled ones, by SplitMix64's multipliers, are seldom unlucky.</summary>
    private static long ValueOf(int variable)
    {
        ulong spread = unchecked(((ulong)variable + 1) * 0x9E3779B97F4A7C15UL);
        ulong mixed = unchecked((spread ^ (spread >> 31)) * 0xBF58476D1CE4E5B9UL);
        long thirtyBits = (long)(mixed >> 34);
        return thirtyBits + 2;
    }

    private static long PowerModulo(long value, long exponent)
    {
        long result = 1;
        while (exponent > 0)
        {
            if ((exponent & 1) != 0)
                result = result * value % Prime;
            value = value * value % Prime;
            exponent >>= 1;
        }

        return result;
    }
}
