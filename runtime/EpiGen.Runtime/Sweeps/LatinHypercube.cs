namespace EpiGen.Sweeps;

/// <summary>
/// Points in the unit cube with exactly one in each of <paramref name="count"/> equal slices of every axis (McKay et
/// al. 1979).
/// </summary>
internal readonly struct LatinHypercube(long count, long seed)
{
    private readonly KeyedRandom _random = new KeyedRandom(0).Stream(seed);

    public double this[long sample, int axis]
    {
        get
        {
            long slice = _random.Stream(2 * axis).Shuffle(sample, count);
            double withinSlice = _random.Stream((2 * axis) + 1).Uniform(sample);
            return (slice + withinSlice) / count;
        }
    }
}
