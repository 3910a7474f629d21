namespace EpiGen.Claims;

/// <summary>Proposes intervals that isolate the positive zeros of a function at one point.</summary>
internal static class RootBisection
{
    private const int MostHalvings = 200;
    private const int MostPieces = 600;
    private const int FarthestDoubling = 120;
    private const int DoublingsAtOnce = 4;
    private const int HalvingsForPrinting = 30;
    private const int HighestDegree = 24;
    private const long CostOfSturmTerm = 100;

    /// <summary>An interval for each positive root of a polynomial, on which the states have known signs if that can be had.</summary>
    public static ImmutableArray<Interval> Isolate(RootIsolation isolation)
    {
        if (isolation.Reduction.Coefficients.Count > HighestDegree + 1)
            throw new Impasse($"the polynomial has a degree above {HighestDegree}");

        SturmSequence sturm = isolation.Sturm;
        Point point = isolation.Region.Point!;
        List<Rational> values = [.. isolation.Reduction.Coefficients.Select(each => point.ValueOf(each)!.Value.Lower)];
        int degree = values.FindLastIndex(each => !each.IsZero);
        List<Rational> c = [.. values.Take(degree + 1).SkipWhile(each => each.IsZero)];
        if (sturm.PositiveRoots == 0)
            return [];
        if (c is [var constant, var slope])
            return [-constant / slope];

        // Cauchy's bounds, for the polynomial and for its reverse.
        Rational largest = c.Select(each => each.Abs()).Max();
        var all = new Interval(
            PowerOfTwoAbove(1 + largest / c[0].Abs()).Pow(-1),
            PowerOfTwoAbove(1 + largest / c[c.Count - 1].Abs())
        );
        int RootsIn(Interval range)
        {
            point.Space.Pool.Budget.Spend(CostOfSturmTerm * c.Count * c.Count);
            return sturm.RootsIn(range);
        }

        return [.. Separate(all, RootsIn).Select(root => Narrow(root, RootsIn, isolation))];
    }

    /// <summary>The upper ends of intervals from zero on, each of which holds one equilibrium or none.</summary>
    /// <exception cref="Impasse">There may be equilibria far out, or a zero could not be isolated.</exception>
    public static ImmutableArray<Rational> Cover(RootIsolation isolation)
    {
        IEnumerable<Rational> ends = Enumerable
            .Range(0, FarthestDoubling / DoublingsAtOnce)
            .Select(k => Rational.One.TimesPowerOfTwo(k * DoublingsAtOnce));
        List<Rational> last = [.. ends.Where(isolation.HasNoneBeyond).Take(1)];
        if (last.Count == 0)
            throw new Impasse($"no bound on the equilibria was found");

        List<Rational> covered = [];
        Stack<Interval> pending = new([new Interval(0, last[0])]);
        for (int tried = 0; pending.Count > 0; tried++)
        {
            if (tried > MostPieces)
                throw new Impasse($"a zero could not be isolated, as happens where it is multiple");

            Interval piece = pending.Pop();
            if (isolation.HoldsEquilibrium(piece) is not null)
            {
                covered.Add(piece.Upper);
                continue;
            }

            // A cut off the middle is unlikely to hit a zero that is a round number.
            Rational cut = piece.Lower + (piece.Upper - piece.Lower) * new Rational(31, 64);
            pending.Push(piece with { Lower = cut });
            pending.Push(piece with { Upper = cut });
        }

        return [.. covered];
    }

    private static Rational PowerOfTwoAbove(Rational value) =>
        Rational.One.TimesPowerOfTwo((int)(value.Numerator.BitLength() - value.Denominator.BitLength()) + 2);

    /// <summary>Halves the logarithm of a wide interval, and the length of a narrow one.</summary>
    private static Rational Middle(Interval range)
    {
        Rational ratio = range.Upper / range.Lower;
        int doublings = (int)(ratio.Numerator.BitLength() - ratio.Denominator.BitLength());
        return doublings > 2 ? range.Lower.TimesPowerOfTwo(doublings / 2) : range.Midpoint;
    }

    /// <summary>Neither end of the range is a root, and nor is an end of any interval that is returned.</summary>
    private static IEnumerable<Interval> Separate(Interval range, Func<Interval, int> rootsIn)
    {
        int count = rootsIn(range);
        if (count <= 1)
            return count == 1 ? [range] : [];

        Rational cut = Middle(range);
        while (rootsIn(cut) > 0)
            cut = (cut + range.Upper) / 2;
        return Separate(range with { Upper = cut }, rootsIn).Concat(Separate(range with { Lower = cut }, rootsIn));
    }

    /// <summary>It moves both ends, so that neighbouring intervals do not touch.</summary>
    private static Interval Narrow(Interval root, Func<Interval, int> rootsIn, RootIsolation isolation)
    {
        Interval start = root;
        for (int step = 0; step < MostHalvings; step++)
        {
            bool hasMoved = root.Lower > start.Lower && root.Upper < start.Upper;
            bool isNarrow = (root.Upper - root.Lower).TimesPowerOfTwo(HalvingsForPrinting) < root.Lower;
            if (hasMoved && isNarrow && isolation.AreStatesPositive(root) is not null)
                break;

            Rational cut = Middle(root);
            if (rootsIn(cut) > 0)
                return cut;
            root = rootsIn(root with { Upper = cut }) > 0 ? root with { Upper = cut } : root with { Lower = cut };
        }

        return root;
    }
}
