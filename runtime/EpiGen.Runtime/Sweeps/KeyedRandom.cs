using System.Numerics;

namespace EpiGen.Sweeps;

/// <summary>
/// Randomness as a pure function of a key and a position, so that no sample depends on which others were drawn.
/// </summary>
internal readonly struct KeyedRandom(ulong key)
{
    private const int Rounds = 8;

    /// <summary>An independent stream for each label.</summary>
    public KeyedRandom Stream(long label) => new(Bits(label));

    /// <summary>Uniform on the open interval (0, 1).</summary>
    public double Uniform(long position) => ((Bits(position) >> 12) + 0.5) / (1L << 52);

    /// <summary>
    /// Where <paramref name="index"/> goes in a shuffle of 0 … count − 1, in constant memory: a Feistel network over
    /// the next power of two, applied until it lands in range (Black and Rogaway 2002, "Ciphers with arbitrary finite
    /// domains").
    /// </summary>
    public long Shuffle(long index, long count)
    {
        // Halves of fewer than three bits mix too little to make every order about as likely.
        int bits = Math.Max(6, BitOperations.Log2((ulong)count | 1) + 1);
        int lowBits = bits / 2;
        ulong lowMask = (1UL << lowBits) - 1;
        ulong highMask = (1UL << (bits - lowBits)) - 1;
        ulong low = (ulong)index & lowMask;
        ulong high = (ulong)index >> lowBits;
        do
        {
            for (ulong round = 0; round < Rounds; round += 2)
            {
                high ^= Bits((long)((low * Rounds) + round)) & highMask;
                low ^= Bits((long)((high * Rounds) + round + 1)) & lowMask;
            }

            index = (long)((high << lowBits) | low);
        } while (index >= count);
        return index;
    }

    /// <summary>SplitMix64 (Steele, Lea and Flood 2014), with Stafford's "Mix13" finaliser.</summary>
    private ulong Bits(long position)
    {
        ulong z = key + (((ulong)position + 1) * 0x9E3779B97F4A7C15);
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }
}
