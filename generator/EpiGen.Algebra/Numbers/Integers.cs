using System.Numerics;

namespace EpiGen.Algebra;

internal static class Integers
{
    /// <summary>The number of binary digits of the absolute value.</summary>
    public static long BitLength(this BigInteger value)
    {
        long bits = 0;
        ulong top;
        if (value >= -long.MaxValue && value <= long.MaxValue)
        {
            top = (ulong)Math.Abs((long)value);
        }
        else
        {
            byte[] bytes = BigInteger.Abs(value).ToByteArray();
            int last = bytes.Length - (bytes[bytes.Length - 1] == 0 ? 2 : 1);
            bits = 8L * last;
            top = bytes[last];
        }

        for (; top != 0; top >>= 1)
            bits++;
        return bits;
    }

    /// <summary>The largest integer whose power of this degree is at most the nonnegative value, by Newton's method.</summary>
    public static BigInteger FloorRoot(this BigInteger value, int degree)
    {
        if (value <= 1 || degree == 1)
            return value;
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
}
