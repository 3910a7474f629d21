using EpiGen.Analysis.Threshold;
using EpiGen.Systems;

namespace EpiGen.Analysis.Dynamics;

internal static class Eigenvalues
{
    private const int LargestFactored = 4;

    public static DiseaseFreeSpectrum? AtDiseaseFree(ThresholdAnalysis threshold)
    {
        if (threshold is not { DiseaseFree: { } rest, Linearization: { } matrices })
            return null;
        FrozenSystem system = threshold.System;
        var algebra = new NormalForm(system.Pool, threshold.Domain);
        Substitution at = rest.At(system);

        // The infected block is F − V, and reads best as the report has just printed it.
        var jacobian = new ExprMatrix(system.Pool, system.States.Length, system.States.Length, (i, j) =>
            (threshold.Infected.IndexOf(system.States[i]), threshold.Infected.IndexOf(system.States[j]))
                is (>= 0 and var row, >= 0 and var column)
                ? matrices.F[row, column] - matrices.V[row, column]
                : algebra.Simplify(PowersOfZero.Resolve(at.Apply(system.Jacobian[i, j]), system, null), 20_000)
        );
        if (NumericEigenvalues.Of(jacobian.Evaluate(threshold.FileValue)) is not { } values)
            return null;

        var blocks = jacobian
            .Blocks()
            .OrderBy(block => block[0])
            .Select(block => (Rows: block, Closed: InClosedForm(jacobian.Submatrix(block, block), algebra)))
            .ToList();
        IEnumerable<ImmutableArray<State>> open = blocks
            .Where(block => block.Closed is null)
            .Select(block => block.Rows.Select(i => system.States[i]).ToImmutableArray());
        return new(jacobian, [.. blocks.SelectMany(block => block.Closed ?? [])], [.. open], [.. values]);
    }

    /// <summary>The eigenvalues, where the characteristic polynomial of each block splits into linear and quadratic factors.</summary>
    public static List<Expr>? InClosedForm(ExprMatrix matrix, NormalForm algebra)
    {
        List<List<Expr>?> blocks =
        [
            .. matrix
                .Blocks()
                .OrderBy(block => block[0])
                .Select(block => OfBlock(matrix.Submatrix(block, block), algebra)),
        ];
        return blocks.Contains(null) ? null : [.. blocks.SelectMany(block => block!)];
    }

    private static List<Expr>? OfBlock(ExprMatrix block, NormalForm algebra)
    {
        if (block.Rows == 1)
            return [block[0, 0]];
        List<Expr>? factored =
            block.Rows <= LargestFactored ? block.Pool.Budget.Try(60_000, () => ByFactors(block, algebra)) : null;
        if (
            block.Rows > 2
            || factored?.Nodes().Exists(node => node is Power { Exponent: Number { Value.IsInteger: false } }) == false
        )
            return factored;
        Expr root = ((block[0, 0] - block[1, 1]).Pow(2) + 4 * block[0, 1] * block[1, 0]).Sqrt();
        return [(block.Trace() + root) / 2, (block.Trace() - root) / 2];
    }

    private static List<Expr>? ByFactors(ExprMatrix block, NormalForm algebra)
    {
        Symbol x = block.Pool.Symbol("x");
        List<Expr> roots = [];
        foreach (
            Factor factor in algebra
                .Of((x * ExprMatrix.Identity(block.Pool, block.Rows) - block).Determinant())
                ?.Factors
                ?? []
        )
        {
            List<Expr> c =
            [
                .. factor.Base.Coefficients(x).Select(coefficient => algebra.ToExpr(Fraction.Of(coefficient))),
            ];
            roots.AddRange(
                Enumerable.Repeat(PolynomialSystem.Roots(c), Math.Max(0, factor.Exponent)).SelectMany(each => each)
            );
        }

        return roots.Count == block.Rows ? roots : null;
    }
}
