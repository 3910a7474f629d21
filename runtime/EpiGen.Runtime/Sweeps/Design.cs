namespace EpiGen.Sweeps;

/// <summary>The points of a sweep, each a pure function of its number.</summary>
internal abstract class Design(long count)
{
    public long Count { get; } = count;

    public abstract void Fill(long sample, Span<double> point);
}

/// <summary>
/// Every combination of the lists, the last changing fastest, and for each the same Latin hypercube over the ranges.
/// </summary>
internal sealed class CrossedDesign(Values[] factors, long samples, long seed)
    : Design(factors.Aggregate(samples, (count, factor) => checked(count * (factor.Listed?.Length ?? 1))))
{
    private readonly LatinHypercube _cube = new(samples, seed);

    public override void Fill(long sample, Span<double> point)
    {
        (long combination, long draw) = Math.DivRem(sample, samples);
        for (int i = factors.Length - 1; i >= 0; i--)
        {
            if (factors[i].Listed is { } listed)
            {
                (combination, long position) = Math.DivRem(combination, listed.Length);
                point[i] = listed[position];
            }
            else
            {
                point[i] = factors[i].At(_cube[draw, i]);
            }
        }
    }
}

/// <summary>
/// The first value of every list, then the second of every list, and so on, and for each the same Latin hypercube over
/// the ranges.
/// </summary>
internal sealed class PairedDesign(Values[] factors, long samples, long seed)
    : Design(checked(samples * factors.Max(factor => factor.Listed?.Length ?? 1)))
{
    private readonly LatinHypercube _cube = new(samples, seed);

    public override void Fill(long sample, Span<double> point)
    {
        (long position, long draw) = Math.DivRem(sample, samples);
        for (int i = 0; i < factors.Length; i++)
            point[i] = factors[i].Listed?[position] ?? factors[i].At(_cube[draw, i]);
    }
}

/// <summary>
/// Groups of k + 2 points: A, B, then A with each of its k coordinates in turn taken from B (Saltelli et al. 2010).
/// </summary>
internal sealed class SaltelliDesign(Values[] factors, long samples, long seed)
    : Design(checked(samples * (factors.Length + 2)))
{
    private readonly LatinHypercube _cube = new(samples, seed);

    public override void Fill(long sample, Span<double> point)
    {
        (long draw, long member) = Math.DivRem(sample, factors.Length + 2);
        for (int i = 0; i < factors.Length; i++)
        {
            // A is the first k axes of the hypercube, and B the next k.
            bool isFromB = member == 1 || member == i + 2;
            int axis = isFromB ? factors.Length + i : i;
            point[i] = factors[i].At(_cube[draw, axis]);
        }
    }
}
