namespace EpiGen.Claims;

/// <summary>
/// An axis whose range is stretched over the whole line, logarithmically towards each end, so that a step means the
/// same for a rate of 10⁻⁵ and one of 10³.
/// </summary>
internal sealed class SearchAxis(int index, Bounds bounds)
{
    private readonly double _lower = bounds.Lower?.ToDouble() ?? double.NegativeInfinity;
    private readonly double _upper = bounds.Upper?.ToDouble() ?? double.PositiveInfinity;

    public int Index => index;

    public bool IsBounded => HasLower && HasUpper;

    /// <summary>An end that belongs to the range.</summary>
    public double? ClosedEnd
    {
        get
        {
            if (HasLower && bounds.IncludesLower)
                return _lower;
            return HasUpper && bounds.IncludesUpper ? _upper : null;
        }
    }

    private bool HasLower => bounds.Lower is not null;

    private bool HasUpper => bounds.Upper is not null;

    public static SearchAxis[] Of(SearchRegion region, IEnumerable<int> axes) =>
        [.. axes.Select(axis => new SearchAxis(axis, region.BoundsOf(axis)))];

    public bool Contains(double value) =>
        double.IsFinite(value)
        && (value > _lower || (bounds.IncludesLower && value == _lower))
        && (value < _upper || (bounds.IncludesUpper && value == _upper));

    /// <summary>The position of a value on the line. It is infinite at an end of the range.</summary>
    public double ToLine(double value)
    {
        if (!HasLower && !HasUpper)
            return Math.Sign(value) * Math.Log(1 + Math.Abs(value));
        double fromLower = HasLower ? Math.Log(value - _lower) : 0;
        double fromUpper = HasUpper ? Math.Log(_upper - value) : 0;
        return fromLower - fromUpper;
    }

    public double FromLine(double position)
    {
        if (IsBounded)
            return _lower + (_upper - _lower) / (1 + Math.Exp(-position));
        if (HasLower)
            return _lower + Math.Exp(position);
        if (HasUpper)
            return _upper - Math.Exp(-position);
        return Math.Sign(position) * (Math.Exp(Math.Abs(position)) - 1);
    }
}
