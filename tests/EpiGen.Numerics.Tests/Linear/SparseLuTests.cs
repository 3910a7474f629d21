using EpiGen.Numerics.Linear;

namespace EpiGen.Numerics.Tests.Linear;

public class SparseLuTests
{
    private const double Shift = 10;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Solutions_of_random_sparse_systems_leave_no_residual(bool isTransposed)
    {
        var random = new Random(1);
        for (int size = 1; size < 40; size++)
        {
            SparsePattern pattern = RandomPattern(size, random);
            double[] entries = [.. pattern.Columns.Select(_ => random.NextDouble() - 0.5)];
            double[] right = [.. Enumerable.Range(0, size).Select(_ => random.NextDouble())];
            double[] x = [.. right];

            var factors = new SparseLu(pattern);
            factors.Factor(Shift, entries);
            if (isTransposed)
                factors.SolveTransposed(x);
            else
                factors.Solve(x);

            double[] image = Multiply(pattern, entries, x, isTransposed);
            Assert.All(right, (value, i) => Assert.Equal(value, image[i], 1e-13));
        }
    }

    [Fact]
    public void A_state_that_meets_all_others_is_eliminated_last_and_causes_no_fill()
    {
        IEnumerable<int[]> spokes = Enumerable.Range(1, 99).Select(i => new[] { 0, i });
        var arrow = SparsePattern.Of([Enumerable.Range(0, 100), .. spokes]);

        Assert.Equal(arrow.Columns.Length, EliminationPlan.Sparsest(arrow).Factors.Columns.Length);
        Assert.Equal(100 * 100, EliminationPlan.InRowOrder(arrow).Factors.Columns.Length);
    }

    /// <summary>The leading minors of the second difference are 2, 3 and 4.</summary>
    [Fact]
    public void Pivots_in_row_order_are_the_ratios_of_the_leading_minors()
    {
        var pattern = new SparsePattern([0, 1, 3, 4], [1, 0, 2, 1]);
        var factors = new SparseLu(pattern, EliminationPlan.InRowOrder(pattern));

        factors.Factor(2, [1, 1, 1, 1]);

        Assert.All([0, 1, 2], row => Assert.Equal((row + 2.0) / (row + 1), factors.PivotOf(row), 1e-15));
    }

    [Fact]
    public void Factoring_and_solving_allocate_nothing()
    {
        SparsePattern pattern = RandomPattern(30, new Random(2));
        var factors = new SparseLu(pattern);
        double[] entries = new double[pattern.Columns.Length];
        double[] x = new double[pattern.Size];

        long before = GC.GetAllocatedBytesForCurrentThread();
        factors.Factor(Shift, entries);
        factors.Solve(x);

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    private static SparsePattern RandomPattern(int size, Random random)
    {
        List<int[]> rows = [];
        for (int row = 0; row < size; row++)
            rows.Add([.. Enumerable.Range(0, size).Where(_ => random.Next(6) == 0)]);
        return SparsePattern.Of(rows);
    }

    private static double[] Multiply(SparsePattern pattern, double[] entries, double[] x, bool isTransposed)
    {
        double[] image = Array.ConvertAll(x, value => Shift * value);
        for (int row = 0; row < pattern.Size; row++)
        {
            for (int entry = pattern.RowStarts[row]; entry < pattern.RowStarts[row + 1]; entry++)
            {
                int column = pattern.Columns[entry];
                (int to, int from) = isTransposed ? (column, row) : (row, column);
                image[to] -= entries[entry] * x[from];
            }
        }

        return image;
    }
}
