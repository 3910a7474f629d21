using System.Numerics;

namespace EpiGen.Analysis.Threshold;

/// <summary>
/// The spectral radius of an irreducible nonnegative matrix, where its structure gives a closed form.
/// </summary>
internal static class SpectralRadius
{
    private const int LargestOfRankTwo = 8;

    public static (BlockForm Form, Expr? Radius) Of(ExprMatrix k, NormalForm algebra)
    {
        if (k.Rows == 1)
            return (BlockForm.Trace, k[0, 0]);

        List<List<int>> classes = CyclicClasses(k);
        if (classes.Count > 1)
            return OfCycle(k, classes, algebra);
        if (HasRankOne(k, algebra))
            return (BlockForm.Trace, k.Trace());
        if (k.Rows == 2)
            return LargerRoot(k.Trace(), (k[0, 0] - k[1, 1]).Pow(2) + 4 * k[0, 1] * k[1, 0]);
        if (k.Rows > LargestOfRankTwo)
            return (BlockForm.Numeric, null);

        // With at most two nonzero eigenvalues, the characteristic polynomial is a power of x times a quadratic.
        Expr[] coefficients = k.CharacteristicPolynomial();
        int zeroRoots = k.Rows - 2;
        if (!coefficients.Take(zeroRoots).All(algebra.IsZero))
            return (BlockForm.Numeric, null);
        return LargerRoot(k.Trace(), k.Trace().Pow(2) - 4 * algebra.Simplify(coefficients[zeroRoots]));
    }

    /// <summary>The n-th root of the radius of one turn through n classes, from the smallest back to itself.</summary>
    private static (BlockForm Form, Expr? Radius) OfCycle(ExprMatrix k, List<List<int>> classes, NormalForm algebra)
    {
        int period = classes.Count;
        int smallest = classes.IndexOf(classes.OrderBy(members => members.Count).First());
        ExprMatrix turn = StepFrom(smallest);
        for (int step = 1; step < period; step++)
            turn *= StepFrom(smallest + step);

        if (Of(turn, algebra).Radius is not { } radiusOfTurn)
            return (BlockForm.Numeric, null);
        return (BlockForm.Cycle, algebra.Simplify(radiusOfTurn).Pow(new Rational(1, period)));

        ExprMatrix StepFrom(int i) => k.Submatrix(classes[i % period], classes[(i + 1) % period]);
    }

    private static (BlockForm Form, Expr Radius) LargerRoot(Expr trace, Expr discriminant) =>
        (BlockForm.Quadratic, (trace + discriminant.Sqrt()) / 2);

    private static bool HasRankOne(ExprMatrix k, NormalForm algebra)
    {
        bool isFull = k.Entries.Count() == k.Rows * k.Rows;
        return isFull && k.Entries.All(MinorWithCornerVanishes);

        bool MinorWithCornerVanishes(MatrixEntry entry) =>
            algebra.AreEqual(entry.Value * k[0, 0], k[entry.Row, 0] * k[0, entry.Column]);
    }

    /// <summary>Classes such that every entry leads from one class to the next. An aperiodic matrix has one.</summary>
    /// <remarks>
    /// A breadth-first search gives each row a level. An entry that does not lead just one level on misses that by a
    /// multiple of the period, so the period is the greatest common divisor of these misses.
    /// </remarks>
    private static List<List<int>> CyclicClasses(ExprMatrix k)
    {
        const int Unvisited = -1;
        int[] levels = [0, .. Enumerable.Repeat(Unvisited, k.Rows - 1)];
        int period = 0;
        Queue<int> pending = new([0]);
        while (pending.Count > 0)
        {
            int row = pending.Dequeue();
            foreach ((_, int column, _) in k.Row(row))
            {
                if (levels[column] == Unvisited)
                {
                    levels[column] = levels[row] + 1;
                    pending.Enqueue(column);
                }

                period = (int)BigInteger.GreatestCommonDivisor(period, levels[row] + 1 - levels[column]);
            }
        }

        var byPhase = Enumerable.Range(0, k.Rows).GroupBy(row => levels[row] % period);
        return [.. byPhase.OrderBy(members => members.Key).Select(members => members.ToList())];
    }
}
