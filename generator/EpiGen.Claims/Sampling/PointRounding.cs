using System.Globalization;

namespace EpiGen.Claims;

/// <summary>Cuts the values of a point short along some axes, as far as the point keeps a property.</summary>
internal sealed class PointRounding(SearchRegion region, IEnumerable<int> axes)
{
    private const int MostAxesShortened = 60;

    private readonly ClaimSpace _space = region.Space;
    private readonly SearchAxis[] _axes = SearchAxis.Of(region, axes);

    public static double ToDigits(double value, int digits) =>
        double.Parse(value.ToString($"E{digits - 1}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    /// <summary>The point with all values cut to as few digits as keep the property.</summary>
    public SamplePoint Round(SamplePoint point, Func<SamplePoint, bool> keeps)
    {
        for (int digits = 2; digits <= SamplePoint.Digits; digits++)
        {
            SamplePoint rounded = point.With(_axes.Select(axis => (axis.Index, Cut(axis, point[axis.Index], digits))));
            if (keeps(rounded))
                return rounded;
        }

        return point;
    }

    /// <summary>The point with each value in turn cut as short as keeps the property.</summary>
    /// <param name="towardsFile">Whether the file's value is tried first, or 1 for what is no parameter.</param>
    public SamplePoint Shorten(SamplePoint point, Func<SamplePoint, bool> keeps, bool towardsFile = false)
    {
        point = Round(point, keeps);
        foreach (SearchAxis axis in _axes.Take(MostAxesShortened))
            point = ShortenAlong(axis, point, keeps, towardsFile);
        return point;
    }

    private SamplePoint ShortenAlong(
        SearchAxis axis,
        SamplePoint point,
        Func<SamplePoint, bool> keeps,
        bool towardsFile
    )
    {
        double value = point[axis.Index];
        foreach (double simpler in SimplestFirst(axis, value, towardsFile))
        {
            if (simpler == value)
                break;
            if (!axis.Contains(simpler))
                continue;
            SamplePoint shortened = point.With(axis.Index, simpler);
            if (keeps(shortened))
                return shortened;
        }

        return point;
    }

    private IEnumerable<double> SimplestFirst(SearchAxis axis, double value, bool towardsFile)
    {
        if (towardsFile)
            yield return _space.IsParameter(_space.Axes[axis.Index]) ? _space.FileValues[axis.Index] : 1;
        for (int digits = 1; digits <= SamplePoint.Digits; digits++)
            yield return Cut(axis, value, digits);
    }

    /// <summary>The file's own value is kept whole, and so is one that would leave its range.</summary>
    private double Cut(SearchAxis axis, double value, int digits)
    {
        if (value == _space.FileValues[axis.Index])
            return value;
        double cut = ToDigits(value, digits);
        return axis.Contains(cut) ? cut : value;
    }
}
