using System.Globalization;

namespace EpiGen.Claims;

/// <summary>
/// Draws points and moves them along some axes, within their bounds. Each axis is stretched over the whole line, logarithmically
/// towards each end, so that a step means the same for a rate of 10⁻⁵ and one of 10³. The seed follows from the origin, so runs repeat.
/// </summary>
internal sealed class Walker
{
    private const int MostDigits = 15,
        MostAxesTidied = 60;
    private const double Farthest = 28;

    private readonly ClaimSpace _space;
    private readonly SamplePoint _origin;
    private readonly Axis[] _axes;
    private ulong _state;
    private int _drawn;

    public Walker(Region region, IReadOnlyList<int> axes, SamplePoint origin)
    {
        _space = region.Space;
        _origin = origin;
        _axes = [.. axes.Select(axis => new Axis(axis, region.BoundsOf(axis)))];
        _state = axes.Aggregate(1UL, (seed, axis) =>
            unchecked(seed * 31 + (ulong)BitConverter.DoubleToInt64Bits(origin[axis]))
        );
    }

    /// <summary>A point with two-digit values: in turn near the origin and near 1, over two to twelve decades.</summary>
    public SamplePoint Draw()
    {
        ReadOnlySpan<double> decades = [1, 1.5, 2, 2.5, 1, 1.5, 4, 6];
        (bool nearOrigin, double spread) = (_drawn % 2 == 0, decades[_drawn++ % decades.Length] * Math.Log(10));
        _space.Pool.Budget.Spend(12L * _axes.Length);
        return _origin.With(
            _axes.Select(axis =>
            {
                if (axis.ClosedEnd is { } end && _drawn > 2 && Next() < 0.15)
                    return (axis.Index, end);
                double centre =
                    nearOrigin && axis.Stretch(_origin[axis.Index]) is var own && double.IsFinite(own) ? own
                    : axis.IsFinite ? 0
                    : -1;
                double value = axis.Shrink(centre + (axis.IsFinite ? 0.8 : 1) * spread * (2 * Next() - 1));
                return (
                    axis.Index,
                    Enumerable
                        .Range(2, MostDigits)
                        .Select(digits => Rounded(value, digits))
                        .Where(axis.Contains)
                        .DefaultIfEmpty(axis.Shrink(0))
                        .First()
                );
            })
        );
    }

    /// <summary>A (1 + 1) evolution strategy (Rechenberg, 1973) that stops once the score is positive. A score of NaN forbids a point.</summary>
    public SamplePoint? Climb(SamplePoint start, Func<SamplePoint, double> score, int steps)
    {
        (SamplePoint best, double height, double stride) = (start, score(start), 1);
        for (int i = 0; i < steps && !(height > 0) && _axes.Length > 0; i++)
        {
            _space.Pool.Budget.Spend(4L * _axes.Length);
            double share = Next() < 0.5 ? 0 : Math.Min(0.7, 6.0 / _axes.Length);
            int chosen = (int)(Next() * _axes.Length);
            SamplePoint moved = best.With(
                _axes
                    .Where((_, k) => k == chosen || Next() < share)
                    .Select(axis => (axis.Index, Step(axis, best[axis.Index], stride)))
            );
            double found = score(moved);
            bool isBetter = found > height || (double.IsNaN(height) && !double.IsNaN(found));
            stride = found == height ? stride : Math.Min(4, stride * (isBetter ? 1.6 : 0.86));
            stride = stride < 1e-9 ? 1 : stride;
            (best, height) = isBetter || found == height || double.IsNaN(height) ? (moved, found) : (best, height);
        }

        return height > 0 ? best : null;
    }

    /// <summary>The point with all values cut to as few digits as keep a property.</summary>
    public SamplePoint Round(SamplePoint point, Func<SamplePoint, bool> keeps) =>
        Enumerable
            .Range(2, MostDigits - 1)
            .Select(digits => point.With(_axes.Select(axis => (axis.Index, Cut(axis, point[axis.Index], digits)))))
            .FirstOrDefault(keeps)
        ?? point;

    /// <summary>The point with each value, as far as a property is kept, put back to the file's or cut short.</summary>
    public SamplePoint Shorten(SamplePoint point, Func<SamplePoint, bool> keeps, bool towardsFile = false)
    {
        point = Round(point, keeps);
        foreach (Axis axis in _axes.Take(MostAxesTidied))
        {
            double value = point[axis.Index],
                own = _space.Anchors[axis.Index];
            double[] simplest =
                !towardsFile ? []
                : _space.IsParameter(_space.Axes[axis.Index]) ? [own]
                : [1];
            IEnumerable<double> simpler = simplest.Concat(
                Enumerable.Range(1, MostDigits).Select(digits => Cut(axis, value, digits))
            );
            point = simpler
                .TakeWhile(other => other != value)
                .Where(axis.Contains)
                .Select(other => point.With(axis.Index, other))
                .FirstOrDefault(keeps)
                ?? point;
        }

        return point;
    }

    private static double Rounded(double value, int digits) =>
        double.Parse(value.ToString($"E{digits - 1}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    private double Cut(Axis axis, double value, int digits) =>
        value != _space.Anchors[axis.Index] && Rounded(value, digits) is var cut && axis.Contains(cut) ? cut : value;

    private double Step(Axis axis, double value, double stride)
    {
        double from = axis.Stretch(value),
            to = (double.IsFinite(from) ? from : 0) + 2 * stride * (Next() + Next() + Next() - 1.5);
        return Math.Abs(to) < Farthest && axis.Shrink(to) is var moved && axis.Contains(moved) ? moved : value;
    }

    /// <summary>Uniform on [0, 1), by SplitMix64 (Steele, Lea and Flood, 2014).</summary>
    private double Next()
    {
        unchecked
        {
            ulong z = _state += 0x9E3779B97F4A7C15UL;
            z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9UL;
            z = (z ^ (z >> 27)) * 0x94D049BB133111EBUL;
            return ((z ^ (z >> 31)) >> 11) / (double)(1UL << 53);
        }
    }

    private sealed class Axis(int index, Bounds bounds)
    {
        private readonly double _lower = bounds.Lower?.ToDouble() ?? double.NegativeInfinity,
            _upper = bounds.Upper?.ToDouble() ?? double.PositiveInfinity;

        public int Index => index;

        public bool IsFinite => bounds is { Lower: not null, Upper: not null };

        public double? ClosedEnd =>
            bounds is { IncludesLower: true, Lower: not null } ? _lower
            : bounds is { IncludesUpper: true, Upper: not null } ? _upper
            : null;

        public bool Contains(double value) =>
            double.IsFinite(value)
            && (value > _lower || (bounds.IncludesLower && value == _lower))
            && (value < _upper || (bounds.IncludesUpper && value == _upper));

        public double Stretch(double value) =>
            (bounds.Lower, bounds.Upper) is (null, null)
                ? Math.Sign(value) * Math.Log(1 + Math.Abs(value))
                : (bounds.Lower is null ? 0 : Math.Log(value - _lower))
                    - (bounds.Upper is null ? 0 : Math.Log(_upper - value));

        public double Shrink(double place) =>
            (bounds.Lower, bounds.Upper) switch
            {
                (null, null) => Math.Sign(place) * (Math.Exp(Math.Abs(place)) - 1),
                (_, null) => _lower + Math.Exp(place),
                (null, _) => _upper - Math.Exp(-place),
                _ => _lower + (_upper - _lower) / (1 + Math.Exp(-place)),
            };
    }
}
