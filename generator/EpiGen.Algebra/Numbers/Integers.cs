using System.Numerics;

namespace EpiGen.Algebra;

internal static class Integers
{
    /// <summary>The number of binary digits of the absolute value.</summary>
    public static long BitLength(this BigInteger value)
    {
        if (value >= -long.MaxValue && value <= long.MaxValue)
            return BitLengthOfWord((ulong)Math.Abs((long)value));

        // The bytes come lowest first, and end in a zero where the top bit would otherwise read as a minus sign.
        byte[] bytes = BigInteger.Abs(value).ToByteArray();
        int top = bytes[^1] == 0 ? bytes.Length - 2 : bytes.Length - 1;
        return 8L * top + BitLengthOfWord(bytes[top]);
    }

    /// <summary>
    /// The largest integer whose power of this degree is at most the nonnegative value, by Newton's method.
    /// </summary>
    public static BigInteger FloorRoot(this BigInteger value, int degree)
    {
        if (value <= 1 || degree == 1)
            return value;

        // From a start above the root, the steps fall until they reach it.
        BigInteger root = BigInteger.One << (int)((value.BitLength() + degree - 1) / degree);
        while (true)
        {
            BigInteger next = ((degree - 1) * root + value / BigInteger.Pow(root, degree - 1)) / degree;
            if (next >= root)
                return root;
            root = next;
        }
    }

    public static BigInteger LeastCommonMultiple(BigInteger a, BigInteger b) =>
        a / BigInteger.GreatestCommonDivisor(a, b) * b;

    /// <summary>
    /// A positive number as a product of powers of small primes, and of what is left of its numerator and denominator,
    /// which need not be prime.
    /// </summary>
    public static IEnumerable<(BigInteger Prime, int Count)> PrimePowers(Rational positive)
    {
        foreach ((BigInteger prime, int count) in TrialDivision(positive.Numerator))
            yield return (prime, count);
        foreach ((BigInteger prime, int count) in TrialDivision(positive.Denominator))
            yield return (prime, -count);
    }

    /// <summary>Divides a nonzero number by a divisor above one as often as that goes, and says how often.</summary>
    public static int DivideOut(ref BigInteger number, int divisor)
    {
        int count = 0;
        while ((number % divisor).IsZero)
        {
            number /= divisor;
            count++;
        }

        return count;
    }

    private static IEnumerable<(BigInteger Prime, int Count)> TrialDivision(BigInteger number)
    {
        const int LargestDivisor = 200;
        for (int divisor = 2; divisor <= LargestDivisor && !number.IsOne; divisor++)
        {
            int count = DivideOut(ref number, divisor);
            if (count > 0)
                yield return (divisor, count);
        }

        if (!number.IsOne)
            yield return (number, 1);
    }

    private static int BitLengthOfWord(ulong word)
    {
        int bits = 0;
        while (word != 0)
        {
            word >>= 1;
            bits++;
        }

        return bits;
    }
}
