using EpiGen.Solvers.Stiff;

namespace EpiGen.Runtime.Tests.Solvers;

public class SparseLuTests
{
    [Fact]
    public void Solutions_of_random_sparse_systems_leave_no_residual()
    {
        var random = new Random(1);
        for (int size = 1; size < 40; size++)
        {
            int[][] rows =
            [
                .. Enumerable
                    .Range(0, size)
                    .Select(_ => Enumerable.Range(0, size).Where(_ => random.Next(6) == 0).ToArray()),
            ];
            var pattern = SparsePattern.Of(rows);
            double[] entries = [.. pattern.Columns.Select(_ => random.NextDouble() - 0.5)],
                b = [.. rows.Select(_ => random.NextDouble())],
                x = [.. b];
            var factors = new SparseLu(pattern);
            factors.Factor(10, entries);
            factors.Solve(x);
            Assert.All(rows, (row, i) =>
                Assert.Equal(
                    b[i],
                    10 * x[i] - row.Select((j, k) => entries[pattern.RowStarts[i] + k] * x[j]).Sum(),
                    1e-13
                )
            );
        }
    }

    [Fact]
    public void A_state_that_meets_all_others_is_eliminated_last_and_causes_no_fill()
    {
        var arrow = SparsePattern.Of([
            Enumerable.Range(0, 100),
            .. Enumerable.Range(1, 99).Select(i => new[] { 0, i }),
        ]);
        Assert.Equal(arrow.Columns.Length, Elimination.Plan(arrow).Factors.Columns.Length);
    }
}
