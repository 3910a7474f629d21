namespace EpiGen.Analysis.Threshold;

/// <summary>The spectral radius of an irreducible nonnegative matrix, where its structure gives a closed form.</summary>
internal static class SpectralRadius
{
    private const int LargestOfRankTwo = 8;

    public static (BlockForm Form, Expr? Radius) Of(ExprMatrix k, NormalForm algebra)
    {
        if (k.Rows == 1)
            return (BlockForm.Trace, k[0, 0]);
        if (CyclicClasses(k) is { Count: > 1 } classes)
        {
            // One turn of the cycle, from its smallest class back to itself.
            int start = classes.IndexOf(classes.OrderBy(members => members.Count).First()),
                period = classes.Count;
            ExprMatrix turn = Enumerable
                .Range(start, period)
                .Select(i => k.Submatrix(classes[i % period], classes[(i + 1) % period]))
                .Aggregate((a, b) => a * b);
            return Of(turn, algebra).Radius is { } power
                ? (BlockForm.Cycle, algebra.Simplify(power).Pow(new Rational(1, period)))
                : (BlockForm.Numeric, null);
        }

        if (HasRankOne(k, algebra))
            return (BlockForm.Trace, k.Trace());
        if (k.Rows == 2)
            return Quadratic(k.Trace(), (k[0, 0] - k[1, 1]).Pow(2) + 4 * k[0, 1] * k[1, 0]);
        if (
            k.Rows <= LargestOfRankTwo
            && k.CharacteristicPolynomial() is var c
            && c.Take(k.Rows - 2).All(algebra.IsZero)
        )
            return Quadratic(k.Trace(), k.Trace().Pow(2) - 4 * algebra.Simplify(c[k.Rows - 2]));
        return (BlockForm.Numeric, null);
    }

    private static (BlockForm, Expr) Quadratic(Expr trace, Expr discriminant) =>
        (BlockForm.Quadratic, (trace + discriminant.Sqrt()) / 2);

    private static bool HasRankOne(ExprMatrix k, NormalForm algebra) =>
        k.Entries.Count() == k.Rows * k.Rows
        && k.Entries.All(entry => algebra.AreEqual(entry.Value * k[0, 0], k[entry.Row, 0] * k[0, entry.Column]));

    /// <summary>Classes such that every entry leads from one class to the next. An aperiodic matrix has one.</summary>
    private static List<List<int>> CyclicClasses(ExprMatrix k)
    {
        int[] levels = [0, .. Enumerable.Repeat(-1, k.Rows - 1)];
        int period = 0;
        for (Queue<int> pending = new([0]); pending.Count > 0; )
        {
            foreach (MatrixEntry entry in k.Row(pending.Dequeue()))
            {
                if (levels[entry.Column] < 0)
                {
                    levels[entry.Column] = levels[entry.Row] + 1;
                    pending.Enqueue(entry.Column);
                }

                period = (int)
                    System.Numerics.BigInteger.GreatestCommonDivisor(
                        period,
                        levels[entry.Row] + 1 - levels[entry.Column]
                    );
            }
        }

        return
        [
            .. Enumerable
                .Range(0, k.Rows)
                .GroupBy(i => levels[i] % period)
                .OrderBy(members => members.Key)
                .Select(members => members.ToList()),
        ];
    }
}
