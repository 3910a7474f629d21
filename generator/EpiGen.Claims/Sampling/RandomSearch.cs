namespace EpiGen.Claims;

/// <summary>
/// Draws points and moves them along some axes, within their bounds. The seed follows from the origin, so runs repeat.
/// </summary>
internal sealed class RandomSearch
{
    private const int CostOfDrawPerAxis = 12;
    private const int CostOfStepPerAxis = 4;

    private const int DrawsWithoutEnds = 2;
    private const double ChanceOfClosedEnd = 0.15;
    private const double SpreadOfBoundedAxis = 0.8;

    private const double ChanceOfSingleAxis = 0.5;
    private const double MeanAxesMoved = 6;
    private const double LargestShareMoved = 0.7;
    private const double StepGrowth = 1.6;
    private const double StepDecay = 0.86;
    private const double LargestStep = 4;
    private const double SmallestStep = 1e-9;

    // About twelve decades.
    private const double FarthestPosition = 28;

    private static readonly double[] s_decadesToEachSide = [1, 1.5, 2, 2.5, 1, 1.5, 4, 6];

    private readonly Budget _budget;
    private readonly SamplePoint _origin;
    private readonly SearchAxis[] _axes;
    private readonly SplitMix64 _random;
    private int _drawn;

    public RandomSearch(SearchRegion region, IReadOnlyList<int> axes, SamplePoint origin)
    {
        _budget = region.Space.Pool.Budget;
        _origin = origin;
        _axes = SearchAxis.Of(region, axes);

        ulong seed = 1;
        foreach (int axis in axes)
            seed = unchecked(seed * 31 + (ulong)BitConverter.DoubleToInt64Bits(origin[axis]));
        _random = new SplitMix64(seed);
    }

    /// <summary>
    /// A point with two-digit values: in turn near the origin and near 1, over two to twelve decades.
    /// </summary>
    public SamplePoint Draw()
    {
        bool nearOrigin = _drawn % 2 == 0;
        double spread = s_decadesToEachSide[_drawn % s_decadesToEachSide.Length] * Math.Log(10);
        _drawn++;
        _budget.Spend((long)CostOfDrawPerAxis * _axes.Length);
        return _origin.With(_axes.Select(axis => (axis.Index, DrawValue(axis, nearOrigin, spread))));
    }

    /// <summary>
    /// A (1 + 1) evolution strategy (Rechenberg, 1973) that stops once the score is positive. A score of NaN forbids a
    /// point.
    /// </summary>
    public SamplePoint? Climb(SamplePoint start, Func<SamplePoint, double> score, int steps)
    {
        SamplePoint parent = start;
        double parentScore = score(start);
        double stepSize = 1;
        for (int i = 0; i < steps; i++)
        {
            if (parentScore > 0 || _axes.Length == 0)
                break;

            _budget.Spend((long)CostOfStepPerAxis * _axes.Length);
            SamplePoint child = parent.With(Mutations(parent, stepSize));
            double childScore = score(child);
            bool parentIsForbidden = double.IsNaN(parentScore);
            bool isBetter = childScore > parentScore || (parentIsForbidden && !double.IsNaN(childScore));
            bool isTied = childScore == parentScore;
            if (!isTied)
                stepSize = Adapt(stepSize, isBetter);

            // Accepting a tie lets the search drift over a plateau.
            if (isBetter || isTied || parentIsForbidden)
            {
                parent = child;
                parentScore = childScore;
            }
        }

        return parentScore > 0 ? parent : null;
    }

    /// <summary>The step grows after a success and shrinks after a failure. One that has died starts afresh.</summary>
    private static double Adapt(double stepSize, bool succeeded)
    {
        double adapted = Math.Min(LargestStep, stepSize * (succeeded ? StepGrowth : StepDecay));
        return adapted < SmallestStep ? 1 : adapted;
    }

    private double DrawValue(SearchAxis axis, bool nearOrigin, double spread)
    {
        if (axis.ClosedEnd is { } end && _drawn > DrawsWithoutEnds)
        {
            double chance = _random.Next();
            if (chance < ChanceOfClosedEnd)
                return end;
        }

        double width = axis.IsBounded ? SpreadOfBoundedAxis * spread : spread;
        double offset = 2 * _random.Next() - 1;
        double value = axis.FromLine(Centre(axis, nearOrigin) + width * offset);

        // Near an end of the range, two digits may round onto it.
        for (int digits = 2; digits <= SamplePoint.Digits + 1; digits++)
        {
            double rounded = PointRounding.ToDigits(value, digits);
            if (axis.Contains(rounded))
                return rounded;
        }

        return axis.FromLine(0);
    }

    private double Centre(SearchAxis axis, bool nearOrigin)
    {
        if (nearOrigin)
        {
            double origin = axis.ToLine(_origin[axis.Index]);
            if (double.IsFinite(origin))
                return origin;
        }

        return axis.IsBounded ? 0 : -1;
    }

    /// <summary>New values for one axis, and in half of the steps for a few others too.</summary>
    private IEnumerable<(int Axis, double Value)> Mutations(SamplePoint point, double stepSize)
    {
        bool movesOne = _random.Next() < ChanceOfSingleAxis;
        double share = movesOne ? 0 : Math.Min(LargestShareMoved, MeanAxesMoved / _axes.Length);
        int chosen = (int)(_random.Next() * _axes.Length);
        for (int i = 0; i < _axes.Length; i++)
        {
            bool moves = i == chosen || _random.Next() < share;
            if (moves)
                yield return (_axes[i].Index, Mutate(_axes[i], point[_axes[i].Index], stepSize));
        }
    }

    private double Mutate(SearchAxis axis, double value, double stepSize)
    {
        double from = axis.ToLine(value);
        if (!double.IsFinite(from))
            from = 0;

        // Twice a centred sum of three uniform numbers is near to a standard normal one.
        double deviate = _random.Next() + _random.Next() + _random.Next() - 1.5;
        double to = from + 2 * stepSize * deviate;
        if (Math.Abs(to) >= FarthestPosition)
            return value;
        double moved = axis.FromLine(to);
        return axis.Contains(moved) ? moved : value;
    }
}
